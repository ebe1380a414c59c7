# A simulation of one maker, its wholesalers, their retailers and the public. method.scm runs it.
#
# Set `coded`, then read `simulated_cost` and `simulated_profit`. Each `let` has them computed again, on new demands.
# Time passes in trips. A trip is 300 minutes, in which any truck loads, delivers and returns.

import pricing_inventory;

set SITES := {"maker"} union WHOLESALERS union RETAILERS;
set SETTINGS := {"R", "Q"} cross {"maker"} union WHOLESALE_FACTORS union RETAIL_FACTORS;

param months integer, > 0;                        # the length of one simulation
param trips_a_month := 30 * 24 / 5;
param low{SETTINGS} >= 0;
param high{(f,s) in SETTINGS} >= low[f,s];
param fleet{SITES diff RETAILERS} > 0;            # what a site's trucks carry in one trip
param storage{SITES} default Infinity;            # the most that a site can hold
param holding_cost{SITES diff {"maker"}} >= 0;    # of a unit, for a month
param order_cost >= 0;                            # of a unit
param shortage_cost >= 0;                         # of a lost sale, or of a unit that is a trip late

set TRIPS := 1..months * trips_a_month;

# The policy. A site orders Q whenever its stock, with what it has on order, falls to R. It starts with R + Q,
# and never holds more.

param coded{SETTINGS} default 0;
param setting{(f,s) in SETTINGS} := (low[f,s] + high[f,s]) / 2 + coded[f,s] * (high[f,s] - low[f,s]) / 2;
param lot{s in SITES} := round(setting["Q",s]), > 0;
param opening{s in SITES} := round(setting["R",s]) + lot[s], <= storage[s];

param demand{TRIPS, j in RETAILERS} := Poisson((1650 - 5 * setting["P",j]) / trips_a_month);

# The network. Each retailer has a public of its own, and a site serves its clients in the order of their names.

set PUBLIC := setof{j in RETAILERS} "public of " & j;
param source{c in SITES diff {"maker"} union PUBLIC} symbolic :=
    if c in WHOLESALERS then "maker" else if c in RETAILERS then supplier[c] else substr(c, length("public of ") + 1);

set CLIENTS{s in SITES} := {c in SITES diff {"maker"} union PUBLIC: source[c] = s};
set AHEAD{c in WHOLESALERS union RETAILERS} := {k in CLIENTS[source[c]]: k < c};
set BEHIND{c in WHOLESALERS union RETAILERS} := {k in CLIENTS[source[c]]: k > c};

# The whole state is what each has received by the end of trip t. A site orders a lot for each lot that has left it.

param received{t in 0..card(TRIPS), c in SITES union PUBLIC} :=
    if t = 0 then 0
    else if c = "maker" then lot[c] * ((sum{k in CLIENTS[c]} received[t-1,k]) div lot[c])
    else if c in PUBLIC then min(
        received[t-1,c] + demand[t,source[c]],                           # what it wants,
        opening[source[c]] + received[t-1,source[c]])                    # if that is on the shelf
    else min(
        lot[c] * ((sum{k in CLIENTS[c]} received[t-1,k]) div lot[c]),    # what it has ordered,
        received[t-1,c] + fleet[source[c]]                               # if the trucks have room
          - sum{k in AHEAD[c]} (received[t,k] - received[t-1,k]),
        opening[source[c]] + received[t-1,source[c]]                     # and its source has the goods
          - sum{k in AHEAD[c]} received[t,k] - sum{k in BEHIND[c]} received[t-1,k]);

param sent{t in 0..card(TRIPS), s in SITES} := sum{c in CLIENTS[s]} received[t,c];
param stock{t in TRIPS, s in SITES} := opening[s] + received[t,s] - sent[t,s];
param late{t in TRIPS, j in RETAILERS} := lot[j] * (sent[t-1,j] div lot[j]) - received[t,j];

# The accounts, for an average month.

param upkeep{s in SITES diff {"maker"}} :=
    holding_cost[s] * (sum{t in TRIPS} stock[t,s]) / trips_a_month + order_cost * received[card(TRIPS),s];
param sold{j in RETAILERS} := sent[card(TRIPS),j];
param lost{j in RETAILERS} := sum{t in TRIPS} demand[t,j] - sold[j];

param simulated_cost :=
    (sum{i in WHOLESALERS} upkeep[i] + shortage_cost * sum{t in TRIPS, j in RETAILERS} late[t,j]) / months;
param simulated_profit :=
    (sum{j in RETAILERS} (setting["P",j] * sold[j] - upkeep[j] - shortage_cost * lost[j])) / months;
