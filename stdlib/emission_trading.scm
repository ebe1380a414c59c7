# Green supply chain design with emission trading, in two stages.
#
# A firm chooses plants, warehouses and suppliers under a budget. Demand and the price of emission permits are then
# revealed, and it decides what to make, buy and ship. It buys permits for what it emits above its cap, and sells those
# that it does not need. It minimises the expected yearly cost.
#
# After A. Rezaee and F. Dehghanian.

set PRODUCTS;
set MATERIALS;
set SUPPLIERS;
set PLANTS;          # where a plant may be built
set WAREHOUSES;      # where a warehouse may be built
set CUSTOMERS;
set TECHNOLOGIES;    # of a plant
set SIZES;           # of a plant or a warehouse
set MODES;           # of transport
set LANES := (PLANTS cross WAREHOUSES) union (WAREHOUSES cross CUSTOMERS) union (PLANTS cross CUSTOMERS);

# A lane is known by its ends, so a plant, a warehouse and a customer in one city need three names.
check: card(PLANTS union WAREHOUSES union CUSTOMERS) = card(PLANTS) + card(WAREHOUSES) + card(CUSTOMERS);

scenario MARKET{PRODUCTS};    # the level of each product's demand
scenario CARBON;              # the level of the permit price

param market_chance{i in PRODUCTS, MARKET[i]} probability, default 1 / card(MARKET[i]);    # of each level of demand
param carbon_chance{CARBON} probability, default 1 / card(CARBON);                         # of each permit price
param demand{i in PRODUCTS, CUSTOMERS, MARKET[i]} >= 0;                                    # in units a year
param permit_price{CARBON} >= 0;                                                           # per unit emitted

param budget >= 0;                                                 # for plants and warehouses
param emission_cap >= 0;                                           # the permits that the firm is given
param plant_cost{PLANTS, TECHNOLOGIES, SIZES} >= 0;                # to build
param plant_annuity{PLANTS, TECHNOLOGIES} >= 0;                    # the share of that cost charged to one year
param plant_hours{PLANTS, TECHNOLOGIES, SIZES} >= 0;               # a plant's capacity
param warehouse_cost{WAREHOUSES, SIZES} >= 0;                      # to build
param warehouse_annuity{WAREHOUSES, SIZES} >= 0;                   # the share of that cost charged to one year
param warehouse_volume{WAREHOUSES, SIZES} >= 0;                    # a warehouse's capacity
param contract_cost{SUPPLIERS} >= 0;                               # of dealing with a supplier at all
param supply_limit{MATERIALS, SUPPLIERS} >= 0;                     # the most that a supplier can deliver
param hours{PRODUCTS} > 0;                                         # to make one unit
param volume{PRODUCTS} > 0;                                        # of one unit
param recipe{MATERIALS, PRODUCTS} >= 0;                            # the material in one unit
param material_cost{MATERIALS, SUPPLIERS, PLANTS} >= 0;            # per unit, delivered
param production_cost{PRODUCTS, PLANTS, TECHNOLOGIES} >= 0;        # per unit
param production_emission{PRODUCTS, PLANTS, TECHNOLOGIES} >= 0;    # per unit
param transport_cost{PRODUCTS, LANES, MODES} >= 0;                 # per unit
param transport_emission{PRODUCTS, LANES, MODES} >= 0;             # per unit
param min_load{LANES, MODES} >= 0;                                 # the least volume on a lane that is used
param max_load{LANES, MODES} >= 0;                                 # the most

check{(a,b) in LANES, k in MODES}: min_load[a,b,k] <= max_load[a,b,k];

# The first stage: the network.
var plant{PLANTS, TECHNOLOGIES, SIZES} binary;
var warehouse{WAREHOUSES, SIZES} binary;
var contract{SUPPLIERS} binary;

# The second stage: a year of running it.
var make{PRODUCTS, PLANTS, TECHNOLOGIES} >= 0, stage 2;
var buy{MATERIALS, SUPPLIERS, PLANTS} >= 0, stage 2;
var ship{PRODUCTS, LANES, MODES} >= 0, stage 2;
var use{LANES, MODES} binary, stage 2;
var permits stage 2;    # bought, or sold if negative

var load{(a,b) in LANES, k in MODES} = sum{i in PRODUCTS} volume[i] * ship[i,a,b,k];
var emitted =
    sum{i in PRODUCTS, (a,b) in LANES, k in MODES} transport_emission[i,a,b,k] * ship[i,a,b,k]
  + sum{i in PRODUCTS, m in PLANTS, h in TECHNOLOGIES} production_emission[i,m,h] * make[i,m,h];

var network_cost =
    sum{m in PLANTS, h in TECHNOLOGIES, u in SIZES} plant_annuity[m,h] * plant_cost[m,h,u] * plant[m,h,u]
  + sum{w in WAREHOUSES, v in SIZES} warehouse_annuity[w,v] * warehouse_cost[w,v] * warehouse[w,v]
  + sum{n in SUPPLIERS} contract_cost[n] * contract[n];
var running_cost =
    sum{i in PRODUCTS, (a,b) in LANES, k in MODES} transport_cost[i,a,b,k] * ship[i,a,b,k]
  + sum{i in PRODUCTS, m in PLANTS, h in TECHNOLOGIES} production_cost[i,m,h] * make[i,m,h]
  + sum{r in MATERIALS, n in SUPPLIERS, m in PLANTS} material_cost[r,n,m] * buy[r,n,m];

minimize cost: network_cost + running_cost + permit_price * permits;

s.t. within_budget:
    sum{m in PLANTS, h in TECHNOLOGIES, u in SIZES} plant_cost[m,h,u] * plant[m,h,u]
  + sum{w in WAREHOUSES, v in SIZES} warehouse_cost[w,v] * warehouse[w,v] <= budget;
s.t. one_plant{m in PLANTS}: sum{h in TECHNOLOGIES, u in SIZES} plant[m,h,u] <= 1;
s.t. one_warehouse{w in WAREHOUSES}: sum{v in SIZES} warehouse[w,v] <= 1;
# The paper compares hours with units here; the demand is turned into hours first.
s.t. enough_hours:
    sum{m in PLANTS, h in TECHNOLOGIES, u in SIZES} plant_hours[m,h,u] * plant[m,h,u]
    >= sum{i in PRODUCTS, j in CUSTOMERS} hours[i] * demand[i,j];
s.t. enough_material{r in MATERIALS}:
    sum{n in SUPPLIERS} supply_limit[r,n] * contract[n] >= sum{i in PRODUCTS, j in CUSTOMERS} recipe[r,i] * demand[i,j];

s.t. traded: permits = emitted - emission_cap;
s.t. plant_limit{m in PLANTS, h in TECHNOLOGIES}:
    sum{i in PRODUCTS} hours[i] * make[i,m,h] <= sum{u in SIZES} plant_hours[m,h,u] * plant[m,h,u];
s.t. warehouse_limit{w in WAREHOUSES}:
    sum{m in PLANTS, k in MODES} load[m,w,k] <= sum{v in SIZES} warehouse_volume[w,v] * warehouse[w,v];
s.t. supplier_limit{r in MATERIALS, n in SUPPLIERS}: sum{m in PLANTS} buy[r,n,m] <= supply_limit[r,n] * contract[n];
s.t. material_balance{r in MATERIALS, m in PLANTS}:
    sum{i in PRODUCTS, h in TECHNOLOGIES} recipe[r,i] * make[i,m,h] = sum{n in SUPPLIERS} buy[r,n,m];
s.t. plant_balance{i in PRODUCTS, m in PLANTS}:
    sum{h in TECHNOLOGIES} make[i,m,h] = sum{(m,b) in LANES, k in MODES} ship[i,m,b,k];
s.t. warehouse_balance{i in PRODUCTS, w in WAREHOUSES}:
    sum{(a,w) in LANES, k in MODES} ship[i,a,w,k] = sum{(w,b) in LANES, k in MODES} ship[i,w,b,k];
s.t. served{i in PRODUCTS, j in CUSTOMERS}: sum{(a,j) in LANES, k in MODES} ship[i,a,j,k] >= demand[i,j];
s.t. least_load{(a,b) in LANES, k in MODES}: load[a,b,k] >= min_load[a,b,k] * use[a,b,k];
s.t. most_load{(a,b) in LANES, k in MODES}: load[a,b,k] <= max_load[a,b,k] * use[a,b,k];
