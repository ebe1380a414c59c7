# x and y have no bounds, so their products with the integers' bits are pairs, far too many to decide one by one.
# By enumeration of l, m and n, one of the linear programs that are left is unbounded.
#> solve => status=unbounded
var l integer, >= -1, <= 3;
var m integer, >= 0, <= 2;
var n integer, >= -1, <= 0;
var x;
var y;
maximize z: 5 * l - m - 5 * n + x - 4 * y + (2 * l + 2 * m + 3 * n) * x;
s.t. a: -3 * l - 3 * m + 2 * n - 3 * x + 3 * y + (l + 2 * m + 3 * n - 3 * m * n) * x <= 1;
s.t. b: -3 * n - 2 * x + (4 * l + 2 * m + 3 * n) * y = 22;
s.t. c: -2 * m + 4 * n - 4 * x - 3 * y + (4 * l - 3 * m) * x <= 9;
