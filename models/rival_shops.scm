# An integer follower: a chain opens one or two shops, and then a rival opens its own. Each town buys at the nearest.
#
# The data are synthetic. The optimum is by enumeration of both players' choices.
#> solve => objective=50
set SITES;
set TOWNS;

param rent{SITES} > 0;
param spending{TOWNS} > 0;
param miles{TOWNS, SITES} > 0;

leader {
    var ours{SITES} binary;
    maximize profit: sum{t in TOWNS} spending[t] * (1 - sum{s in SITES} lost[t,s]) - sum{s in SITES} rent[s] * ours[s];
    s.t. shops: 1 <= sum{s in SITES} ours[s] <= 2;
}

follower rival {
    var theirs{SITES} binary;
    var lost{TOWNS, SITES} binary;      # the town buys at the rival's shop on that site
    maximize gain: sum{t in TOWNS, s in SITES} spending[t] * lost[t,s] - sum{s in SITES} rent[s] * theirs[s];
    s.t. vacant{s in SITES}: ours[s] + theirs[s] <= 1;
    s.t. once{t in TOWNS}: sum{s in SITES} lost[t,s] <= 1;
    s.t. is_open{t in TOWNS, s in SITES}: lost[t,s] <= theirs[s];
    s.t. nearer{t in TOWNS, s in SITES, o in SITES: miles[t,o] < miles[t,s]}: lost[t,s] + ours[o] <= 1;
}

data;

param: SITES: rent := A 30  B 25  C 35  D 20;
param: TOWNS: spending := north 60  east 45  south 50  west 40;
param miles:  A  B  C  D :=
    north     1  4  6  7
    east      5  2  3  8
    south     7  6  1  4
    west      3  8  5  2;
