# One more unit of need takes 1/0.001 more of y, at 500 each, so its dual is 500000 whatever x is.
#> solve => objective=500002 y=2 need.dual=500000
leader {
    var x >= 0, <= 3;
    minimize z: need.dual + y;
}
follower {
    var y >= 0;
    minimize cost: 500 * y;
    s.t. need: 0.001 * y + 0.001 * x >= 0.005;
}
