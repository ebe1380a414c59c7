# Robust production planning and pricing against rivals, as published.
#
# The problem of competitive_planning, with each product of price and sales replaced by an `income` inside a linear
# envelope. That is a relaxation: an income can exceed the true revenue. The demand curves hold for every pair of a
# plant and a rival, which ties the prices of each side together.
#
# After M. Saidi-Mehrabad and A. Aazami.

import "parts/production_plan.scm";

# Without a rival there would be no demand curve.
check: card(RIVALS) > 0;

# The paper has the rivals' demand on its curve in (19), but anywhere below it in (46), from which it derives its KKT
# conditions. Under the inequality the rivals can turn customers away, and need not raise their price to do so.
param rival_demand_form symbolic in {"equality", "inequality"}, default "equality";

# Two things make the inequality provable in time. Of its rows for the several plants, only the cheapest plant's can
# bind. And the rivals have no random data, so one answer of theirs serves in every scenario.
set CAPPED_MARKETS := {i in PRODUCTS, t in PERIODS: rival_demand_form = "inequality"};
param rival_stage := if rival_demand_form = "inequality" then 1 else 2;
param cheapest_min{(i,t) in CAPPED_MARKETS} := min{j in PLANTS} min_price[i,j,t];
param cheapest_max{(i,t) in CAPPED_MARKETS} := min{j in PLANTS} max_price[i,j,t];

leader {
    var demand{PRODUCTS, PLANTS, PERIODS} >= 0, stage 2;
    var income{PRODUCTS, PLANTS, PERIODS} >= 0, stage 2;
    var revenue = sum{i in PRODUCTS, j in PLANTS, t in PERIODS} income[i,j,t];

    s.t. demand_curve{i in PRODUCTS, j in PLANTS, r in RIVALS, t in PERIODS}:
        demand[i,j,t] = base[i,j,t] - own_slope[i,j,t] * price[i,j,t] + cross_slope[i,j,t] * rival_price[i,r,t];

    s.t. income_by_price{i in PRODUCTS, j in PLANTS, t in PERIODS}: income[i,j,t] <= market[i,t].nominal * price[i,j,t];
    s.t. least_income{i in PRODUCTS, j in PLANTS, t in PERIODS}: income[i,j,t] >= min_price[i,j,t] * sales[i,j,t];
    s.t. most_income{i in PRODUCTS, j in PLANTS, t in PERIODS}: income[i,j,t] <= max_price[i,j,t] * sales[i,j,t];

    var cheapest_asks{(i,t) in CAPPED_MARKETS} >= cheapest_min[i,t], <= cheapest_max[i,t];
    var is_cheapest{CAPPED_MARKETS, PLANTS} binary;

    s.t. one_cheapest{(i,t) in CAPPED_MARKETS}: sum{j in PLANTS} is_cheapest[i,t,j] = 1;
    s.t. least_of_all{(i,t) in CAPPED_MARKETS, j in PLANTS}: cheapest_asks[i,t] <= price[i,j,t];
    s.t. least_is_asked{(i,t) in CAPPED_MARKETS, j in PLANTS}:
        cheapest_asks[i,t] >= price[i,j,t] - (max_price[i,j,t] - cheapest_min[i,t]) * (1 - is_cheapest[i,t,j]);
    # This follows from those, and tightens their relaxation.
    s.t. least_is_near{(i,t) in CAPPED_MARKETS}:
        cheapest_max[i,t] - cheapest_asks[i,t] <= sum{j in PLANTS} (max_price[i,j,t] - price[i,j,t]);
}

follower rivals {
    var rival_demand{PRODUCTS, RIVALS, PERIODS} >= 0, stage rival_stage;
    var rival_sales{PRODUCTS, RIVALS, PERIODS} >= 0, stage rival_stage;
    var rival_income{PRODUCTS, RIVALS, PERIODS} >= 0, stage rival_stage;

    maximize rival_revenue: sum{i in PRODUCTS, r in RIVALS, t in PERIODS} rival_income[i,r,t];

    s.t. rival_demand_curve{i in PRODUCTS, j in PLANTS, r in RIVALS, t in PERIODS: rival_demand_form = "equality"}:
        rival_demand[i,r,t] =
            rival_base[i,r,t] - rival_own_slope[i,r,t] * rival_price[i,r,t] + rival_cross_slope[i,r,t] * price[i,j,t];
    s.t. rival_below_curve{(i,t) in CAPPED_MARKETS, r in RIVALS}:
        rival_demand[i,r,t] <=
            rival_base[i,r,t] - rival_own_slope[i,r,t] * rival_price[i,r,t]
          + rival_cross_slope[i,r,t] * cheapest_asks[i,t];
    s.t. rival_within_demand{i in PRODUCTS, r in RIVALS, t in PERIODS}: rival_sales[i,r,t] <= rival_demand[i,r,t];

    s.t. rival_income_by_price{i in PRODUCTS, r in RIVALS, t in PERIODS}:
        rival_income[i,r,t] <= rival_capacity[i,t] * rival_price[i,r,t];
    s.t. rival_least_income{i in PRODUCTS, r in RIVALS, t in PERIODS}:
        rival_income[i,r,t] >= rival_min_price[i,r,t] * rival_sales[i,r,t];
    s.t. rival_most_income{i in PRODUCTS, r in RIVALS, t in PERIODS}:
        rival_income[i,r,t] <= rival_max_price[i,r,t] * rival_sales[i,r,t];
}
