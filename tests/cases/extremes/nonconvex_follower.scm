# The follower runs to the far end, which is -1 from x = 0.5 on.
#> solve => objective=-1
#> compile -o m.mps => status=error line=7 says=convex
var x >= 0, <= 1;
follower {
    var y >= -1, <= 2;
    maximize far: abs(y - x);
}
minimize z: y;
