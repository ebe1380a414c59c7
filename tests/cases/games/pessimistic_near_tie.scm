# Without the fee the roads tie, and the carrier takes the one that costs the leader 10. A fee of 1 breaks the tie.
#> solve => objective=1 fee=1
leader { var fee binary; minimize cost: 10 * town + fee; }
follower carrier pessimistic {
    var town binary;
    var ring binary;
    minimize trip: (200000 + fee) * town + 200000 * ring;
    s.t. one: town + ring = 1;
}
