# 0^0 is 1, as it is for numbers. In the first objective any other choice costs more; the second is at most 1.
#> solve --set goal=whole => objective=-1
#> solve --set goal=smooth => objective=1
var x >= 0, <= 1;
var n integer >= 0, <= 3;
var y >= 0, <= 3;
param goal symbolic;
maximize worth:
    if goal = 'whole' then -(x^n + x + 2 * n) else
    if goal = 'smooth' then x^y - x - y;
