# What is computed from a solution is the same when a row is the first to ask for it. The stock misses a demand of 2 by less
# than a solver's tolerance, so it serves half of the days. Reading a violation of 4 - 2 does not soften the row that reads it.
#> solve => objective=102.5 a=0.5 b=2
scenario DAY := 1..4;
param demand{d in DAY} := d, robust penalty 0;
var stock >= 0;
s.t. bought: stock = 2 - 1e-8;
s.t. served: stock >= demand;
minimize cost: stock;
solve;
param share := prob(stock >= demand.nominal);
param short := highest(served.violation);
var a >= 0;
var b >= 0;
s.t. above_share: a >= share;
s.t. above_short: b >= short;
minimize total: 100 + a + b;
objective total;
solve;
