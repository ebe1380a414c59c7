# Neither word is reserved.
#> solve => objective=2 pessimistic.objective=2
param after := 2;
leader { maximize gain: y; }
follower pessimistic { var y >= 0; maximize own: y; s.t. most: y <= after; }
