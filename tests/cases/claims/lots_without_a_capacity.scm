# 20 a period, 50 a setup and 1 to hold. A lot for 1, 2, 3 or 4 periods costs 50, 70, 110 or 170: two of two are best.
#> solve => objective=140
#> solve --solver cbc => objective=140
#> solve --skip large_m => objective=140
var make{1..4} >= 0;
var stock{0..4} >= 0;
var setup{1..4} binary;
minimize cost: sum{t in 1..4} (50 * setup[t] + stock[t]);
s.t. empty: stock[0] = 0;
s.t. balance{t in 1..4}: stock[t - 1] + make[t] = 20 + stock[t];
s.t. link{t in 1..4}: make[t] <= 1e9 * setup[t];
