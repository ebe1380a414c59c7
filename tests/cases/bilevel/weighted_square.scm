# The follower's objective is a square for every a, so it makes a x + w = 2, and z is (x - 1)^2 + (2 - w) / x.
# That is least at w = 1 and the root x = 1.297157 of 2 x^2 (x - 1) = 1. With a greater cross term it is no longer convex.
#> solve => objective=0.859219 w=1
#> solve --set extra=0.1 => status=error says='not shown to be convex'
param extra default 0;
leader {
    var a >= 0.5, <= 3;
    minimize z: (x - 1)^2 + a;
}
follower {
    var w >= 0, <= 1;
    var x >= 0, <= 5;
    minimize miss: (x * a + w - 2)^2 + extra * a * x * w;
}
