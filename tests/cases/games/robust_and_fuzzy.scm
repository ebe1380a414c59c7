# A crate may weigh 3, and the fuzzy limit counts as 10 more than the allowance: 4 crates need an allowance of 2, 5 of 5.
#> solve => objective=15 allowance=5 crates=5
param mass robust deviation 1 := 2;
param limit fuzzy triangular := (8, 10, 12);
leader { var allowance integer >= 0, <= 6; maximize gain: 4 * crates - allowance; }
follower carrier { var crates integer >= 0; maximize fees: crates; s.t. load: mass * crates <= limit + allowance; }
