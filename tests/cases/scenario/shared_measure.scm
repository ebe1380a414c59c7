# Every scenario's copy of the row shares one `highest` for each i, so there are 2 * 30 + 2 columns.
# By hand: y[i] = max(i * d, 30 * i - 10), whose mean is (20 * 20 + 255) / 30 for i = 1 and (25 * 50 + 280) / 30 for i = 2.
#> solve => objective=72.8333 size.columns=62
scenario S := 1..30;
param d{s in S} := s;
var y{i in 1..2} >= i * d, stage 2;
s.t. near_the_top{i in 1..2}: y[i] >= highest(y[i]) - 10;
minimize z: y[1] + y[2];
