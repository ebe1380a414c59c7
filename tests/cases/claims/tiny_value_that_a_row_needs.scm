# The first row limits x to 2e-4, and the second then needs y = 8.75e-13, which is no noise. The optimum is -400 + 9e-10.
#> solve => objective=-400
var x >= 0;
var y >= 0;
minimize cost: -2000000 * x + 1000 * y;
s.t. limit: 0.005 * x <= 0.000001;
s.t. cover: 0.002 * x - 8000000000 * y <= -0.007;
