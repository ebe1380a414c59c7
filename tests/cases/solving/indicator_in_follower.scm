# Opening costs 1, and spares the follower its 2.
#> solve => objective=1 open=1
#> compile -o m.mps => status=error says=convex line=12
leader {
    var open binary;
    minimize top: y + open;
}

follower {
    var y >= 0;
    minimize own: y;
    s.t. served: open = 0 ==> y >= 2;
}
