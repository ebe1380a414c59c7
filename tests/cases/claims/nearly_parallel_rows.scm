# Subtracting the rows gives y = x - 1 + s for a whole s from 3 to 7, and so x = 1 + 999998 (s - 1). The least is at s = 3.
#> solve => objective=1999997
var x integer >= 0, <= 1e7;
var y integer >= 0, <= 1e7;
minimize least: x;
s.t. line: 999999 * x - 999998 * y = 1;
s.t. strip: 2.5 <= 999998 * x - 999997 * y <= 7.5;
