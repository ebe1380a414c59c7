# For sweeps of the model as published: of omega, and of how much each side's price sways the other's demand.

import competitive_planning_linear;

# At 0 the demand curves are the paper's (1) and (2), without competition. At 1 they are its (5) and (6).
param competition >= 0, default 1;

let{i in PRODUCTS, j in PLANTS, t in PERIODS} cross_slope[i,j,t] := competition * cross_slope[i,j,t];
let{i in PRODUCTS, r in RIVALS, t in PERIODS} rival_cross_slope[i,r,t] := competition * rival_cross_slope[i,r,t];

solve;

param expected_loss := expect(loss);
param excess := expect(sum{i in PRODUCTS, t in PERIODS} within_market[i,t].violation);
param firm_revenue := expect(revenue);
param rivals_revenue := rival_revenue;
param mean_price :=
    sum{i in PRODUCTS, j in PLANTS, t in PERIODS} price[i,j,t] / card(PRODUCTS cross PLANTS cross PERIODS);
