# The proven M of `tiny` is 1e-6, at which a solver would not see its binary. It is raised, and the optimum stays:
# either tiny = 0 and the worth is 10, or wide = 0 and it is 1.
#> explain => prints='0.001'
#> solve => objective=10
var tiny >= 0, <= 1e-6;
var wide >= 0, <= 10;
s.t. either: tiny >= 0 complements wide >= 0;
maximize worth: 1e6 * tiny + wide;
