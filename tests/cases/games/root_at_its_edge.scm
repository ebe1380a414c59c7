# The shop spends (bonus / 2)^2, and nothing without a bonus, where the root has no slope. The leader likes that best.
#> solve => objective=0 bonus=0
leader { var bonus >= 0, <= 2; minimize cost: bonus + effort; }
follower shop { var effort >= 0, <= 9; maximize gain: bonus * sqrt(effort) - effort; }
