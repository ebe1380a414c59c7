# For sweeps of both channels' slopes together, and of the online truck's cost.

import dual_channel;

# The paper's Tables 6 and 7 give the channels the same slopes. At 0, each keeps its own.
param own_slope >= 0, default 0;
param cross_slope >= 0, default 0;

if own_slope > 0 then { let online_slope := own_slope; let retail_slope := own_slope; }
if cross_slope > 0 then { let online_cross := cross_slope; let retail_cross := cross_slope; }

solve;

param online_sold := sum{k in ONLINE} sold[k];
param retail_sold := sum{k in RETAIL} sold[k];
param online_demanded := sum{k in ONLINE} demand[k];
param retail_demanded := sum{k in RETAIL} demand[k];

# The cost of transport for each unit sold.
param lane_cost{(a,b) in LANES} := sum{l in VEHICLES} (trip_cost[l] + distance_cost[l] * distance[a,b]) * trips[a,b,l];
param online_freight := sum{(a,b) in LANES: b in ONLINE} lane_cost[a,b] / max(1, online_sold);
param retail_freight := sum{(a,b) in LANES: b not in ONLINE} lane_cost[a,b] / max(1, retail_sold);
