# A message shows the expression, and not the name of a column that stands for it.
#> compile -o m.lp => status=error says='cost is not linear'
leader {
    var t >= 0, <= 3;
    var u >= 0, <= 3;
    maximize gain: y - t;
}
follower buyer {
    var y >= 0;
    minimize cost: (y - (t + 1) * (u + 1) * (t - u))^2;
}
