# The published minimum is -1.0316285. Near it the relaxation's errors are tiny, and the largest must still be cut.
#> solve --time-limit 20 => objective=-1.0316285
var x;
var y;
minimize camel: 4 * x^2 - 2.1 * x^4 + x^6 / 3 + x * y - 4 * y^2 + 4 * y^4;
