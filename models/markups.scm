# Smooth followers: a maker sells through shops whose customers have a constant price elasticity.
#
# The data are synthetic. At the elasticity e, each seller multiplies its cost by e / (e - 1).
#> solve => objective=1200 wholesale[town]~16 price[town]~32 wholesale[mall]~12 price[mall]~18
set SHOPS;

param unit_cost > 0;
param market{SHOPS} > 0;
param elasticity{SHOPS} > 1;

leader {
    var wholesale{SHOPS} >= unit_cost, <= 5 * unit_cost;
    maximize profit: sum{s in SHOPS} (wholesale[s] - unit_cost) * sold[s];
}

follower shop{s in SHOPS} {
    var price >= unit_cost, <= 20 * unit_cost;
    var sold = market[s] * price^(-elasticity[s]);
    maximize margin: (price - wholesale[s]) * sold;
}

data;

param unit_cost := 8;
param: SHOPS: market elasticity := town 102400 2  mall 583200 3;
