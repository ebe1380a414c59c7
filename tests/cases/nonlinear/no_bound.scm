# The product grows without end along x = y.
#> solve => status=unbounded
var x >= 0;
var y >= 0;
maximize z: x * y;
s.t. near: x - y <= 3;
