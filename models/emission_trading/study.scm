# For sweeps of the budget, and of the mean permit price in dollars a tonne. Each point has its VSS too.

import emission_trading_cuts;

# As in the paper, every scenario's price moves by the same amount.
param mean_price >= 0, default 40;

# Without the rounding, a price of 0 could come out just below that.
let{s in CARBON} permit_price[s] := round(permit_price[s] - expect(permit_price) + mean_price / 1000, 12);

# The paper's (5) and (6) ask for enough hours and material at the highest demand. They bind the mean scenario's
# network too, which could otherwise fail in a real one.
param peak_hours;
param peak_material{MATERIALS};

let peak_hours := highest(sum{i in PRODUCTS, j in CUSTOMERS} hours[i] * demand[i,j]);
let{r in MATERIALS} peak_material[r] := highest(sum{i in PRODUCTS, j in CUSTOMERS} recipe[r,i] * demand[i,j]);

s.t. hours_at_peak: sum{m in PLANTS, h in TECHNOLOGIES, u in SIZES} plant_hours[m,h,u] * plant[m,h,u] >= peak_hours;
s.t. material_at_peak{r in MATERIALS}: sum{n in SUPPLIERS} supply_limit[r,n] * contract[n] >= peak_material[r];

# 1. The best network for the mean scenario.

set DEMAND_LEVELS{PRODUCTS};
set PRICE_LEVELS;
param mean_demand{PRODUCTS, CUSTOMERS};

let{i in PRODUCTS, j in CUSTOMERS} mean_demand[i,j] := expect(demand[i,j]);
let{i in PRODUCTS} DEMAND_LEVELS[i] := MARKET[i];
let PRICE_LEVELS := CARBON;

let{i in PRODUCTS} MARKET[i] := {"mean scenario"};
let CARBON := {"mean scenario"};
let{i in PRODUCTS, s in MARKET[i]} market_chance[i,s] := 1;
let{s in CARBON} carbon_chance[s] := 1;
let{i in PRODUCTS, j in CUSTOMERS, s in MARKET[i]} demand[i,j,s] := mean_demand[i,j];
let{s in CARBON} permit_price[s] := mean_price / 1000;
solve;
check: solve_result in {"optimal", "infeasible"};

let{i in PRODUCTS} MARKET[i] := DEMAND_LEVELS[i];
let CARBON := PRICE_LEVELS;

# 2. What that network costs in the real scenarios.

param eev default Infinity;

if solve_result = "optimal" then {
    fix plant; fix warehouse; fix contract;
    solve;
    check: solve_result in {"optimal", "infeasible"};
    if solve_result = "optimal" then let eev := cost;
    unfix plant; unfix warehouse; unfix contract;
}

# 3. The best network for the real scenarios.

solve;

param vss := eev - cost;
param emissions := expect(emitted);
param made_co2 := expect(sum{i in PRODUCTS, m in PLANTS, h in TECHNOLOGIES} production_emission[i,m,h] * make[i,m,h]);
param moved_co2 := emissions - made_co2;
param making := expect(sum{i in PRODUCTS, m in PLANTS, h in TECHNOLOGIES} production_cost[i,m,h] * make[i,m,h]);
param moving := expect(sum{i in PRODUCTS, (a,b) in LANES, k in MODES} transport_cost[i,a,b,k] * ship[i,a,b,k]);
param trading := expect(permit_price * permits);
param permits_bought := expect(permits);
param plants := sum{m in PLANTS, h in TECHNOLOGIES, u in SIZES} plant[m,h,u];
param warehouses := sum{w in WAREHOUSES, v in SIZES} warehouse[w,v];

# For each site in turn, the initial of its plant's technology and its hours, as in g200, or a dash.
param network symbolic, default "";

if solve_result in {"optimal", "feasible"} then for {m in PLANTS} {
    for {h in TECHNOLOGIES, u in SIZES: plant[m,h,u] > 0.5}
        let network := network & " " & substr(h, 1, 1) & plant_hours[m,h,u];
    if sum{h in TECHNOLOGIES, u in SIZES} plant[m,h,u] < 0.5 then let network := network & "    -";
}
