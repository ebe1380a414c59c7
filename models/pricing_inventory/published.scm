# What the paper's own surfaces say of the solution in its Table 4, for which it reports 3090.7 and 3459.2.
#> solve => prints='costs 3499.8' prints='at most 2819.5'

import pricing_inventory;
import "inventory_case.dat";
import "table_4.scm";

# The paper's low and high levels.
param low{WHOLESALE_FACTORS};
param high{WHOLESALE_FACTORS};

fix{(f,i) in WHOLESALE_FACTORS} wholesale[f,i] :=
    (2 * table_4[f,"W" & i] - low[f,i] - high[f,i]) / (high[f,i] - low[f,i]);

problem its_point: wholesale, cost;
solve its_point;

printf "In coded units the paper's point is";
printf{i in WHOLESALERS, f in {"R", "Q"}} " %s%s = %.3f", f, i, wholesale[f,i];
printf ".\nOn the paper's surface it costs %.1f.\n", cost;
printf "Between the retailers' levels, the paper's plane gives a profit of at most %.1f.\n",
    profit_constant + sum{(f,j) in RETAIL_FACTORS} abs(profit_linear[f,j]);

data;

param low:   1    2    3 :=
    R      150  200  200
    Q      450  400  300;

param high:  1    2    3 :=
    R      200  300  250
    Q      500  700  600;

end;
