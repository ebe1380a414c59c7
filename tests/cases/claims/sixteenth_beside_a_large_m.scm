# The short job goes first, so the other starts after exactly 0.0625. 1e12 - 0.0625 is exact, and has no rounding to allow for.
#> solve => objective=0.0625
var start{1..2} >= 0, <= 3;
var first binary;
minimize waiting: start[1] + start[2];
s.t. before: start[1] + 0.0625 <= start[2] + 1e12 * (1 - first);
s.t. behind: start[2] + 0.5 <= start[1] + 1e12 * first;
