# The left side is a multiple of 0.2, whatever the integers are.
#> solve => status=infeasible conflict='total'
#> solve --set level=0.8 => objective=0
param level default 0.7;
var x integer;
var y integer;
s.t. total: 0.6 * x - 1.4 * y = level;
