# As written, the follower's multipliers are near 1e-8. It makes y as large as it can if x > 0, and as small if x < 0.
# The rows ask for 17 <= y + 4 w <= 18, y + 2 w <= 14 and 4 y - x + w >= 8. At x = 4 that is y = 4 and w = 13/4.
#> solve => objective=-8.25 x=4 y=4 w=3.25
#> solve --complementarity big-m => objective=-8.25
leader {
    var x >= -2, <= 4;
    var w >= -5, <= 4;
    maximize z: 3 * x - 5 * w - y;
}
follower {
    var y >= 0, <= 4;
    maximize gain: 0.0002 * x * y;
    s.t. a: 10000 * y + 20000 * w <= 140000;
    s.t. b: 10000 * y + 40000 * w >= 170000;
    s.t. c: 10000 * y + 40000 * w <= 180000;
    s.t. d: 40000 * y - 10000 * x + 10000 * w >= 80000;
}
