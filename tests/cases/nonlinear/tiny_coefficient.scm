# A value of 1.5e-12 is no noise if the objective depends on it. The residuals are then 0.
#> solve => objective<=0.001
var a >= 0, <= 10;
minimize error: sum{k in 2..6} (a * (10000 * k)^3 - 1.5 * k^3)^2;
