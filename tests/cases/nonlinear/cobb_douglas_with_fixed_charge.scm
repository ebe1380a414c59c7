# The product of roots has no tangent at the origin. With the plant open, x = y = 6.25 earns 25 - 12.5 - 2.
#> solve => objective=10.5 x=6.25
var x >= 0;
var y >= 0;
var open binary;
maximize profit: 10 * x^0.25 * y^0.25 - x - y - 2 * open;
s.t. plant: x + y <= 100 * open;
