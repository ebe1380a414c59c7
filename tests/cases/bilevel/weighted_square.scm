# The follower's objective is a square for every a, so it makes a x + w = 2, and z is (x - 1)^2 + (2 - w) / x.
# That is least at w = 1 and the root x = 1.297157 of 2 x^2 (x - 1) = 1. With a greater cross term it is no longer convex.
#> solve => objective=0.859219 w=1
#> compile --set extra=0.1 -o m.nl => status=error says='not shown to be convex'
# Then the follower takes w = 0 and x = 2 / a, and z is least at the root of a^3 + 4 a = 8.
#> solve --set extra=0.1 => objective=1.581412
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
