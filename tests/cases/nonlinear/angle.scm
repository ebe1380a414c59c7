# The point nearest to (1, 0) at an angle of at least 1 lies on that ray, at the distance sin(1).
#> solve => objective=0.7080734
var x >= -2, <= 2;
var y >= 0.1, <= 2;
minimize distance: (x - 1)^2 + y^2;
s.t. bearing: atan2(y, x) >= 1;
