#> check => says=after line=3
leader { var a >= 0, <= 1; maximize first: a; }
leader { var b >= 0, <= 1; maximize second: b; }
