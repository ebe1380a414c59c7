# For sweeps of either chain, against the market, all own slopes together, or all build costs together.

import fuel_pricing;

param chain symbolic in {"decentralised", "centralised"}, default "decentralised";
param slope_factor > 0, default 1;
param build_factor >= 0, default 1;

let{j in RETAILERS} own_slope[j] := slope_factor * own_slope[j];
let{i in SITES, c in SIZES} build_cost[i,c] := build_factor * build_cost[i,c];

# Of sites that are alike, only one order need be searched.
set LIKE_SITES within SITES, default {};
s.t. like_sites{i in LIKE_SITES, k in LIKE_SITES: i < k}: sum{c in SIZES} capacity[c] * (build[i,c] - build[k,c]) >= 0;

# In the centralised chain the refiner sets the retail prices and keeps all of them: this is fuel_pricing_centralised.
s.t. no_margin{j in RETAILERS: chain = "centralised"}: wholesale[j] = price[j];

problem one_owner: build, ship, wholesale, price, profit, one_size, within_capacity, supplied, no_margin, like_sites;

if chain = "centralised" then solve one_owner; else solve;

param mean_price := sum{j in RETAILERS} price[j] / card(RETAILERS);
param mean_wholesale := sum{j in RETAILERS} wholesale[j] / card(RETAILERS);
param mean_demand := sum{j in RETAILERS} demand[j] / card(RETAILERS);
param mean_margin := sum{j in RETAILERS} (price[j] - wholesale[j]) * demand[j] / card(RETAILERS);
param refineries := sum{i in SITES, c in SIZES} build[i,c];
param built := sum{i in SITES, c in SIZES} capacity[c] * build[i,c];
