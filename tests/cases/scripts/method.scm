# The method's last fit and its game, against formulas and enumeration. The run counts are the paper's.
#> solve --set months=1 --set replications=2 --set repeats=2 => prints='54 runs of 6 factors' prints='24 runs of 21 factors'
import "../../../models/pricing_inventory/method.scm";

# In an orthogonal design, least squares gives the mean and the contrasts.
check: abs(profit_constant - sum{r in RUNS} response[r] / 24) < 0.01;
check{(f,j) in RETAIL_FACTORS}:
    abs(profit_linear[f,j] - sum{r in RUNS} screening[r,retail_column[f,j]] * response[r] / 24) < 0.01;

# No point of a grid, with orders large enough for the retailers, costs less.
param grid{n in 0..3^6 - 1, (f,i) in WHOLESALE_FACTORS} :=
    max(axial * (n div 3^(wholesale_column[f,i] - 1) mod 3 - 1),
        if f = "Q" then -card({j in RETAILERS: supplier[j] = i}) else -axial);
check{n in 0..3^6 - 1}: cost * (1 - 1e-6) <= cost_constant + sum{(f,i) in WHOLESALE_FACTORS} grid[n,f,i]
    * (cost_linear[f,i] + sum{(g,k) in WHOLESALE_FACTORS} cost_quadratic[f,i,g,k] * grid[n,g,k]);

# Validation draws new demands each time.
check{p in POLICIES}: seen[p,"cost",1] <> seen[p,"cost",2];
