# Every point is within 1e-6 of these optima. The likelihood peaks at 24 / 60. The utility is -(0.4 / (w + 0.5 x)^2 +
# 0.35 / (w + 0.05 x)^2 + 0.25 / (w - 0.6 x)^2) / 2, whose slope vanishes at 115722.7, by bisection.
#> solve --set goal=likelihood => status=optimal|local|feasible p=0.4
#> solve --set goal=utility => x=115722.7
var p >= 0, <= 1;
var x >= 0, <= 1e6;
param goal symbolic;
maximize worth:
    if goal = 'likelihood' then p^24 * (1 - p)^36 else
    if goal = 'utility' then -(0.4 / (1e6 + 0.5 * x)^2 + 0.35 / (1e6 + 0.05 * x)^2 + 0.25 / (1e6 - 0.6 * x)^2) / 2;
