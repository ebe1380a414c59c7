# With x = -2, each of y = 1, 2 and 3 is efficient, and y = 1 beats y = 0; x = -1 is always worse.
# The solver's bound misses a whole number by rounding, which must not cost the proof.
#> pareto => status=optimal points=3
var x integer, >= -2, <= -1;
var y integer, >= 0, <= 3;
s.t. c: 3 * x + 3 * y <= 4;
maximize first: 25000000 * (y * y - 2 * x);
maximize second: 2 * y - y * y - 2 * x + 7;
minimize third: 1e10 - 3 * y + 7;
