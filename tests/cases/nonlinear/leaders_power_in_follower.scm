# To the follower x^n is a number, and it answers y = x^n / 2.
#> solve => objective=4 x=2 n=3
leader {
    var x >= 0, <= 2;
    var n integer >= 1, <= 3;
    maximize sales: y;
}
follower buyer {
    var y >= 0;
    maximize surplus: x^n * y - y^2;
}
