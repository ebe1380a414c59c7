# Each period lacks one unit. Hiring it costs 50.001 and going short 1000, so the optimum is 120 * 50.001.
#> solve => objective=6000.12
#> solve --solver cbc => objective=6000.12
set T := 1..120;
var own{T} >= 0, <= 2000000;
var hired{T} >= 0;
var short{T} >= 0;
var open{T} binary;
minimize cost: sum{t in T} (50 * open[t] + 1000 * short[t] + 0.001 * hired[t]);
s.t. demand{t in T}: own[t] + hired[t] + short[t] >= 2000001;
s.t. door{t in T}: hired[t] <= 1e9 * open[t];
