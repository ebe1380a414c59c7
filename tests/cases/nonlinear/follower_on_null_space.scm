# a b is not concave, but it is along a + b = x, where the follower takes a = b = x/2. Then x - x^2/4 is best at x = 2.
#> solve => objective=1 x~2 a~1
# With the other sign it takes a b = 0, and x is 10.
#> solve --set sign=-1 => objective=10
#> compile --set sign=-1 -o m.nl => status=error says=convex
param sign default 1;
var x >= 0, <= 10;
follower {
    var a >= 0;
    var b >= 0;
    maximize area: sign * a * b;
    s.t. fence: a + b = x;
}
maximize gain: x - a * b;
