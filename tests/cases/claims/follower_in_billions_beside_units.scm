# Each agency spends all its budget up to its target or its limit. Only the third returns more than the budget costs, so it gets
# its limit of 3e9 and the others the least: 0.1 * 3e9 - (0.5 + 1.2 + 0.3) * 1e9 = -1.7e9.
#> solve => objective=-1700000000 spend[2]=1000000000
set AGENCIES := 1..4;
param target{AGENCIES};
param most{AGENCIES};
param good{AGENCIES};
var budget{AGENCIES} >= 1e9;
maximize benefit: sum{a in AGENCIES} (good[a] * spend[a] - budget[a]);
s.t. treasury: sum{a in AGENCIES} budget[a] <= 8.5e9;
follower agency{a in AGENCIES} {
    var spend >= 0, <= most[a];
    var waste >= 0, <= 1;
    minimize miss: (spend[a] / 1e9 - target[a] / 1e9)^2 + waste[a];
    s.t. funded: spend[a] + waste[a] <= budget[a];
}
data;
param: target most good := 1 3.8e9 9e9 0.5, 2 1.2e9 3e9 -0.2, 3 5.1e9 3e9 1.1, 4 6e9 4e9 0.7;
