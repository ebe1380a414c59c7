# The follower needs its van only if the product exceeds 999,995, as 1000 * 1000 does.
#> solve => objective=-1
leader {
    var rows integer >= 0, <= 1001;
    var seats integer >= 0, <= 1000;
    minimize cost: -van;
    s.t. hall: rows * seats <= 1000000;
}
follower carrier { var van binary; minimize hire: van; s.t. room: rows * seats <= 999995 + 10 * van; }
