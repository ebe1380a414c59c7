# Projects 1 and 2 together cost one more than the budget. Of the pairs that fit, 1 and 3 gain the most: 9 + 5.
#> solve => objective=14
#> solve --solver cbc => objective=14
param cost{p in 1..3} := if p = 1 then 60000001 else if p = 2 then 40000000 else 30000000;
param gain{p in 1..3} := if p = 1 then 9 else if p = 2 then 7 else 5;
var fund{1..3} binary;
var spend{1..3} >= 0;
maximize total: sum{p in 1..3} gain[p] * fund[p];
s.t. price{p in 1..3}: spend[p] = cost[p] * fund[p];
s.t. budget: sum{p in 1..3} spend[p] <= 1e8;
