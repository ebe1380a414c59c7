#> solve --set kind=1 => status=error says='affect each other'
#> solve --set kind=2 => status=error says='no .dual'
#> solve --set kind=3 => status=error says=foresee
#> solve --set kind=4 => status=error says='pessimistic follower'
param kind;
leader {
    var x >= 0, <= 1;
    minimize top: x + (if kind = 2 then most.dual) + (if kind = 4 then abs(w - 0.5));
}
follower a { var u binary; minimize one: u * (if kind = 1 then 1 - 2 * v else 1); s.t. most: u <= 1 + x; }
follower b { var v binary; minimize two: v; }
follower c after b { var z{1..1: kind = 3} binary; minimize three: sum{i in 1..1: kind = 3} z[i]; }
follower d pessimistic { var w >= 0, <= 1; minimize four: x * w; }
