# a^2 + x a b + b^2 is convex for |x| <= 2. The follower takes a = b = 3 / (2 + x), which is largest at x = -1.
#> solve => objective=6 x=-1
#> compile --set most=2.1 -o m.nl => status=error says=convex
param most default 2;
var x >= -1, <= most;
var weight >= 0;
follower {
    var a;
    var b;
    minimize cost: a^2 + x * a * b + b^2 + weight * (a - b)^2 - 3 * (a + b);
}
maximize total: a + b;
s.t. light: weight <= 5;
