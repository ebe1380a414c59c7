# The followers answer u = 0, v = n / 3 and w = 4. Then n = 3 and x = 9/5 are best. An option sends the model
# straight to CBC, whose preprocessing finds only 18.667.
#> solve --solver-option cuts=on => objective=18.8
#> solve --solver-option preprocess=on => objective=18.8
leader {
    var n integer, >= 0, <= 3;
    var x >= 0, <= 2;
    maximize z: x - 4 * u + v + 4 * w;
    s.t. c0: 4 * n + 5 * x <= 21;
}
follower f0 {
    var u >= 0, <= 8;
    var v >= 0, <= 4;
    maximize g0: -4 * u + 2 * v;
    s.t. r0_0: -u - x >= -15;
    s.t. r0_1: -3 * v + n >= 0;
    s.t. r0_2: 5 * v >= -13;
}
follower f1 {
    var w >= 1, <= 4;
    minimize g1: -w;
}
