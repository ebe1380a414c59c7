# emission_trading with cut-set inequalities. They remove no solution, and shorten its proofs.
#
# A customer's district is the customer itself, with the plant and the warehouse that deliver to it most cheaply. What
# the customer needs is made in the district or brought into it, and no plant counts for more than that need. Without
# this, the relaxation serves each customer from a sliver of a large plant next door.
#
# The cuts follow from served, plant_limit, plant_balance and warehouse_balance. A script that drops one of those must
# drop district_cut too, which is why emission_trading itself has no cuts.

import emission_trading;

param delivery_cost{a in PLANTS union WAREHOUSES, j in CUSTOMERS} :=
    sum{i in PRODUCTS, k in MODES} transport_cost[i,a,j,k];

set DISTRICT{j in CUSTOMERS} := {j}
    union {m in PLANTS: forall{a in PLANTS} delivery_cost[m,j] <= delivery_cost[a,j]}
    union {w in WAREHOUSES: forall{a in WAREHOUSES} delivery_cost[w,j] <= delivery_cost[a,j]};

param district_hours{j in CUSTOMERS} := sum{i in PRODUCTS} hours[i] * demand[i,j];

# It asks for a little less, so that it binds at no solution and leaves the duals to the model's own constraints.
s.t. district_cut{j in CUSTOMERS}:
    sum{m in PLANTS inter DISTRICT[j], h in TECHNOLOGIES, u in SIZES}
        min(plant_hours[m,h,u], district_hours[j]) * plant[m,h,u]
  + sum{i in PRODUCTS, (a,b) in LANES, k in MODES: a not in DISTRICT[j] and b in DISTRICT[j]} hours[i] * ship[i,a,b,k]
    >= 0.999 * district_hours[j];
