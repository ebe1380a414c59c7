# The follower answers y = (3 - 3 n - 3 x) / 4, so z grows by 2 for each unit of x. Only one branch of the pairs shows it.
#> solve => status=unbounded
leader {
    var n integer, >= 0, <= 3;
    var x >= -5;
    maximize z: 5 * x + 4 * y - n;
}
follower {
    var y;
    minimize cost: 40000 * y;
    s.t. cap: 30000 * y + 10000 * x <= 140000;
    s.t. band: -9000 <= -4000 * y - 3000 * n - 3000 * x <= -3000;
    s.t. top: 3 * y <= 5;
}
