# 1376401253.80 + 1655200225.88 = 3031601479.68, so 0.41 is left and all of it must be spent; of the smaller fund, nothing is.
#> solve => objective=0.41
param left := 37959675.41 - 11217514.64 - 26742160.77;
var spent >= 0.41;
var extra{1..2} >= 0;
maximize total: spent + extra[1] + extra[2];
s.t. large_fund: spent <= 3031601480.09 - 1376401253.80 - 1655200225.88;
s.t. small_fund: extra[1] + extra[2] <= left;
