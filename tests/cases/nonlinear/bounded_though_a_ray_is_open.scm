# Each objective is bounded, though rounding or a tolerance makes a leading term look positive.
#> solve --set goal=homogeneous --time-limit 2 => status=optimal|local|feasible objective~0.82617
#> solve --set goal=cosine --time-limit 2 => status=optimal|local|feasible objective~1
#> solve --set goal=tolerance --time-limit 2 => status=optimal|local|feasible|unknown
var K >= 1;
var L >= 1;
var a >= 0;
var b >= 0;
var margin;
param goal symbolic;
maximize worth:
    if goal = 'homogeneous' then K^0.1 * L^0.2 / (K + L)^0.3 else
    if goal = 'cosine' then K * cos(atan(K)) else
    if goal = 'tolerance' then (K - 1) * margin;
s.t. area: margin <= a * b - 25;
s.t. fence: a + b <= 10;
