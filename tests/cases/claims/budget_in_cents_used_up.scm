# The first two projects cost exactly the budget, in decimal. Together they are worth 20, and any other choice at most 11.
#> solve => objective=20
#> solve --skip large_m => objective=20
#> solve --solver cbc => objective=20
var take{1..3} binary;
maximize worth: 10 * take[1] + 10 * take[2] + take[3];
s.t. budget: 11217514.64 * take[1] + 26742160.77 * take[2] + 5 * take[3] <= 37959675.41;
