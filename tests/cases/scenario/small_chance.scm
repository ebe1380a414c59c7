# Three of the four demands must be met. Each inequality is within 1e-7 of holding even at x = 0.
#> solve => objective=1.03
scenario S := 1..4;
param demand{s in S} := 1 + s / 100;
var x >= 0, <= 5;
s.t. service: prob(1e-8 * x >= 1e-8 * demand) >= 0.75;
minimize z: x;
