# In the third scenario the event reads 0.3 >= 0.1 * 3, which holds but for rounding. The second needs x >= 0.5.
#> solve => objective=0.5
scenario S := 1..3;
param yield{s in S} := if s = 3 then 0 else 1;
param lots{s in S} := if s = 2 then 8 else s;
var x >= 0, <= 5;
s.t. always: prob(yield * x + 0.3 >= 0.1 * lots) >= 1;
minimize z: x;
