# Nothing limits x. CBC calls this model infeasible.
#> solve => status=unbounded
leader {
    var n integer, >= 0, <= 3;
    var x >= 0;
    minimize z: 5 * y - 4 * n - 2 * x;
}
follower {
    var y >= 0;
    minimize cost: 5 * y;
    s.t. need: 4 * y + 5 * n >= 35;
}
