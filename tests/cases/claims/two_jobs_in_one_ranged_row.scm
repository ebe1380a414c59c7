# The order decides which side of the row binds. The short job first ends at 0.1 and 0.4; the other order gives 0.7.
#> solve => objective=0.5 first=1
param M := 1e12;
var short_starts >= 0, <= 10;
var long_starts >= 0, <= 10;
var first binary;
minimize ends: short_starts + 0.1 + long_starts + 0.3;
s.t. apart: 0.1 - M <= long_starts - short_starts - M * first <= -0.3;
