# A green supply chain that sells online and through retail, with fuzzy data and two objectives.
#
# Plants sell straight to online markets, and through depots to retail markets. The firm chooses sites, vehicles, whole
# shipments and one price for each channel, for the most profit and the least CO2. The fuzzy data are treated by
# Jiménez's method, and the objectives are combined by Torabi and Hassini's.
#
# After M. Rezakhanlou, H. Amoozad Khalili and S. M. J. Mirzapour Al-e-Hashem.

set PLANTS;      # where a plant may be opened
set DEPOTS;      # where a depot may be opened
set ONLINE;      # markets
set RETAIL;      # markets
set VEHICLES;    # kinds of vehicle
set MARKETS := ONLINE union RETAIL;
set DELIVERIES := (PLANTS cross ONLINE) union (DEPOTS cross RETAIL);
set LANES := DELIVERIES union (PLANTS cross DEPOTS);

# A lane is known by its ends, so each place needs a name of its own.
check: card(PLANTS union DEPOTS union MARKETS) = card(PLANTS) + card(DEPOTS) + card(ONLINE) + card(RETAIL);

param online_base fuzzy triangular;                        # an online market's demand if both prices were 0
param retail_base fuzzy triangular;                        # a retail market's
param lead_time{DELIVERIES, VEHICLES} fuzzy triangular;    # of a delivery
param production_emission{PLANTS} fuzzy triangular;        # per unit made
param vehicle_emission{VEHICLES} fuzzy triangular;         # per unit of distance

param online_slope > 0;                        # the online demand lost for each unit of the online price
param retail_slope > 0;                        # the retail demand lost for each unit of the retail price
param online_cross >= 0;                       # the online demand gained for each unit of the retail price
param retail_cross >= 0;                       # the retail demand gained for each unit of the online price
param plant_cost{PLANTS} >= 0;                 # to open
param depot_cost{DEPOTS} >= 0;                 # to open
param plant_capacity{PLANTS} >= 0;             # the most that it can make
param depot_capacity{DEPOTS} >= 0;             # the most that it can receive
param production_cost{PLANTS} >= 0;            # per unit
param trip_cost{VEHICLES} >= 0;                # per trip
param distance_cost{VEHICLES} >= 0;            # per unit of distance
param payload{VEHICLES} integer, > 0;          # the units that one trip can carry
param fleet{LANES, VEHICLES} integer, >= 0;    # the most trips on a lane
param distance{LANES} >= 0;                    # from end to end
param deadline{MARKETS} >= 0;                  # the longest lead time that a market accepts
param lost_sale_cost{MARKETS} >= 0;            # per unit of demand that is not met

param alpha >= 0, <= 1;            # the degree to which the fuzzy constraints must hold
param gamma >= 0, <= 1;            # the weight of the less satisfied objective
param profit_weight >= 0, <= 1;    # of profit's satisfaction; the rest goes to that of emissions

# To leave a channel out, also set the cross effect of its price to 0, or that price has no limit.

# Otherwise both prices could rise for ever and lose no demand.
check: online_slope * retail_slope > online_cross * retail_cross;

var plant{PLANTS} binary, priority 2;
var depot{DEPOTS} binary, priority 2;
var use{LANES, VEHICLES} binary, priority -1;    # whether that kind of vehicle serves the lane
var trips{LANES, VEHICLES} integer, >= 0, priority -1;
var ship{LANES, VEHICLES} integer, >= 0, priority -2;
var online_price >= 0;
var retail_price >= 0;
var demand{MARKETS} >= 0;

# What leaves each plant, and what reaches each other place. A branch on one lane only hands its fraction to the next,
# so the search branches on the sites first, on these sums next, and on the lanes' trips and units last.
var place_units{PLANTS union DEPOTS union MARKETS} integer, >= 0;
var place_trips{PLANTS union DEPOTS union MARKETS} integer, >= 0;

var made{i in PLANTS} = sum{(i,b) in LANES, l in VEHICLES} ship[i,b,l];
var sold{k in MARKETS} = sum{(a,k) in LANES, l in VEHICLES} ship[a,k,l];
var received{j in DEPOTS} = sum{i in PLANTS, l in VEHICLES} ship[i,j,l];

maximize profit:
    online_price * sum{k in ONLINE} sold[k] + retail_price * sum{k in RETAIL} sold[k]
  - sum{i in PLANTS} (plant_cost[i] * plant[i] + production_cost[i] * made[i])
  - sum{j in DEPOTS} depot_cost[j] * depot[j]
  - sum{(a,b) in LANES, l in VEHICLES} (trip_cost[l] + distance_cost[l] * distance[a,b]) * trips[a,b,l]
  - sum{k in MARKETS} lost_sale_cost[k] * (demand[k] - sold[k]);

minimize emissions:
    sum{i in PLANTS} production_emission[i] * made[i]
  + sum{(a,b) in LANES, l in VEHICLES} vehicle_emission[l] * distance[a,b] * trips[a,b,l];

objective compromise gamma: profit weight profit_weight, emissions weight 1 - profit_weight;
feasibility alpha;

# The paper's fuzzy retail equation has the online price twice; these follow its crisp model.
s.t. online_demand{k in ONLINE}: demand[k] = online_base - online_slope * online_price + online_cross * retail_price;
s.t. retail_demand{k in RETAIL}: demand[k] = retail_base - retail_slope * retail_price + retail_cross * online_price;

s.t. within_demand{k in MARKETS}: sold[k] <= demand[k];
s.t. depot_balance{j in DEPOTS}: sum{k in RETAIL, l in VEHICLES} ship[j,k,l] <= received[j];
s.t. plant_limit{i in PLANTS}: made[i] <= plant_capacity[i] * plant[i];
s.t. depot_limit{j in DEPOTS}: received[j] <= depot_capacity[j] * depot[j];

s.t. on_time{(a,k) in DELIVERIES, l in VEHICLES}: lead_time[a,k,l] * use[a,k,l] <= deadline[k];
s.t. within_fleet{(a,b) in LANES, l in VEHICLES}: trips[a,b,l] <= fleet[a,b,l] * use[a,b,l];
s.t. really_used{(a,b) in LANES, l in VEHICLES}: trips[a,b,l] >= use[a,b,l];
s.t. within_payload{(a,b) in LANES, l in VEHICLES}: ship[a,b,l] <= payload[l] * trips[a,b,l];
s.t. no_empty_trip{(a,b) in LANES, l in VEHICLES}: ship[a,b,l] >= payload[l] * (trips[a,b,l] - 1) + 1;

s.t. place_units_sum{p in PLANTS union DEPOTS union MARKETS}:
    place_units[p] = sum{(a,b) in LANES, l in VEHICLES: p = (if p in PLANTS then a else b)} ship[a,b,l];
s.t. place_trips_sum{p in PLANTS union DEPOTS union MARKETS}:
    place_trips[p] = sum{(a,b) in LANES, l in VEHICLES: p = (if p in PLANTS then a else b)} trips[a,b,l];

import "parts/channel_cuts.scm";
