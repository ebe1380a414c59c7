# x = -4 misses `small` by 1e-8, which is within the solvers' tolerance and yet 0.01 in x.
#> solve => status=infeasible
#> solve --set level=-4 => objective=-4
param level default -3.99;
var x integer, >= -4, <= 2;
maximize z: x;
s.t. large: 1e5 * x <= -4e5;
s.t. small: 1e-6 * x >= 1e-6 * level;
