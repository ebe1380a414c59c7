# Of the 180 points, enumeration leaves -87 as the least.
#> solve --solver cbc => objective=-87
var a integer >= 0, <= 2;
var b integer >= 0, <= 4;
var c integer >= 0, <= 2;
var d binary;
var e binary;
minimize cost: -19 * a - 17 * b - 16 * c - 13 * d + 14 * e;
s.t. first: 30503775530 * a + 45603457770 * b - 71990068759 * c + d + 76624978899 * e <= 53837786852;
s.t. second: -1000000003 * a - 999999996 * b + 3000000005 * c + 1999999996 * d - 1000000000 * e <= 3000000011;
s.t. third: -7 * a + 1004 * b + 1002 * c - 2005 * d + 5 * e <= 2997;
