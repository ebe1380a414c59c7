# One customer outweighs the rest of each group, so the depots stand at (0, 0) and (90, 90): 5 + 10 + 5 + 13.
#> solve --time-limit 20 => objective=33
set CUSTOMERS;
param east{CUSTOMERS};
param north{CUSTOMERS};
param load{CUSTOMERS};
var x{1..2} >= 0, <= 100;
var y{1..2} >= 0, <= 100;
var serves{CUSTOMERS, 1..2} binary;
minimize travel: sum{c in CUSTOMERS, d in 1..2} load[c] * serves[c,d] * sqrt((x[d] - east[c])^2 + (y[d] - north[c])^2);
s.t. served{c in CUSTOMERS}: sum{d in 1..2} serves[c,d] = 1;
data;
param : CUSTOMERS : east north load := a 0 0 3  b 3 4 1  c 8 6 1  d 90 90 3  e 86 93 1  f 85 78 1;
