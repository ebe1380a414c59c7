# A negative base has a power only at whole exponents, which are not searched here. (-3)^2 would be 9.
#> solve --time-limit 5 => status=local|feasible objective=4 says='only where its base is positive'
var x >= -3, <= 2;
var y >= 1, <= 2;
maximize reach: x^y;
