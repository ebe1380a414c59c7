# Each unit sent round the loop earns a cent, however large the penalty whose dual stands beside it.
#> solve => status=unbounded
var out >= 0;
var back >= 0;
var short >= 0;
minimize cost: 0.03 * out - 0.04 * back + 1e13 * short;
s.t. depot: back - out + short = 5;
s.t. shop: out - back >= 0;
