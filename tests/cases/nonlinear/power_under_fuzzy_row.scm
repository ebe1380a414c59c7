# At degree 0 the row allows the upper end of the expected interval, 6, so n may be 8.
#> solve => objective=256
param hours fuzzy triangular := (1, 3, 9);
var x >= 0, <= 2;
var n integer >= 1, <= 20;
maximize reach: x^n;
s.t. time feasibility 0: n <= hours + 2;
