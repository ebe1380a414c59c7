# This looks like the normal loss function, which is convex, but z moves the argument and not the weight. Its least value
# is at x = -3, where pdf(a) - 3 cdf(a) falls for a > -3, so at a = 2: 0.0539910 - 3 * 0.9772499.
#> solve => objective=-2.877759
var x >= -3, <= 3;
var y >= 1, <= 1;
var z >= -5, <= 5, := 0;
minimize loss: normal_pdf(x + y * z) + x * normal_cdf(x + y * z);
