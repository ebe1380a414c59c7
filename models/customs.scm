# Interdiction: customs watch some goods, and a smuggler fills a boat with the best of the rest.
#
# The data are synthetic. The optimum is by enumeration of both players' choices.
#> solve => objective=20 watched[tobacco]=1 watched[lace]=1 watched[spice]=1
set GOODS;

param worth{GOODS} > 0;
param bulk{GOODS} > 0;
param officers{GOODS} > 0;
param staff > 0;
param hold > 0;

leader {
    var watched{GOODS} binary;
    minimize loss: sum{g in GOODS} worth[g] * carried[g];
    s.t. shifts: sum{g in GOODS} officers[g] * watched[g] <= staff;
}

follower smuggler {
    var carried{GOODS} binary;
    maximize haul: sum{g in GOODS} worth[g] * carried[g];
    s.t. boat: sum{g in GOODS} bulk[g] * carried[g] <= hold;
    s.t. unseen{g in GOODS}: carried[g] + watched[g] <= 1;
}

data;

param staff := 6;
param hold := 10;
param: GOODS: worth bulk officers :=
    brandy   12  5  4
    tobacco   9  4  3
    silk      8  3  3
    tea       7  3  2
    lace      6  2  2
    spice     4  1  1;
