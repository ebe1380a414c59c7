# Pahlavani Qomi and Amiri's whole method: design, simulate, fit, optimise, and simulate again.
#
# Run it with --quiet. Try another --seed, or --set axial=1, which keeps the wholesalers between their two levels.
# --set replications=1 is a quick look.

import central_composite;
import plackett_burman;
import least_squares;
import pricing_inventory;
import chain;
import "chain.dat";
import "table_4.scm";

param replications integer, >= 1, default 50;    # of each run, as in the paper

problem fit: constant, linear, quadratic, squared_error;
problem game: wholesale, cost, within_output, retailers;

# Designs and fits number their factors.
param wholesale_column{(f,i) in WHOLESALE_FACTORS} := card({(g,k) in WHOLESALE_FACTORS: g & k <= f & i});
param retail_column{(f,j) in RETAIL_FACTORS} := card({(g,k) in RETAIL_FACTORS: g & k <= f & j});

# 1. The wholesalers' cost: a quadratic through a central composite design, with the retailers at their centre.

let composite_factors := card(WHOLESALE_FACTORS);
let half_fraction := 1;
let centre_runs := 10;
let star_distance := 2.366;

let RUNS := COMPOSITE_RUNS;
let FACTORS := 1..composite_factors;
let{r in RUNS, n in FACTORS} level[r,n] := composite[r,n];
let{r in RUNS} response[r] := 0;
for {r in RUNS, n in 1..replications} {
    let{(f,i) in WHOLESALE_FACTORS} coded[f,i] := level[r,wholesale_column[f,i]];
    let response[r] := response[r] + simulated_cost / replications;
}

for {d in 1..2} {
    let degree := d;
    solve fit;
    printf "Cost:   %d runs of %d factors, degree %d: R^2 = %.3f, residuals' skewness %.2f\n",
        card(RUNS), card(FACTORS), degree, r_squared,
        sqrt(card(RUNS)) * (sum{r in RUNS} residual[r]^3) / squared_error^1.5;
}

let cost_constant := constant;
let{(f,i) in WHOLESALE_FACTORS} cost_linear[f,i] := linear[wholesale_column[f,i]];
let{(f,i) in WHOLESALE_FACTORS, (g,k) in WHOLESALE_FACTORS: (wholesale_column[f,i], wholesale_column[g,k]) in PAIRS}
    cost_quadratic[f,i,g,k] := quadratic[wholesale_column[f,i], wholesale_column[g,k]];

# 2. The retailers' profit: a plane through a Plackett-Burman design, with the wholesalers at their centre.

let screening_factors := card(RETAIL_FACTORS);

let RUNS := SCREENING_RUNS;
let FACTORS := 1..screening_factors;
let{r in RUNS, n in FACTORS} level[r,n] := screening[r,n];
let{(f,i) in WHOLESALE_FACTORS} coded[f,i] := 0;
let{r in RUNS} response[r] := 0;
for {r in RUNS, n in 1..replications} {
    let{(f,j) in RETAIL_FACTORS} coded[f,j] := level[r,retail_column[f,j]];
    let response[r] := response[r] + simulated_profit / replications;
}

let degree := 1;
solve fit;
printf "Profit: %d runs of %d factors, degree 1: R^2 = %.3f\n", card(RUNS), card(FACTORS), r_squared;

let profit_constant := constant;
let{(f,j) in RETAIL_FACTORS} profit_linear[f,j] := linear[retail_column[f,j]];

printf "\n%-4s %8s %8s %8s    (linear effects)\n", "Site", "reorder", "order", "price";
printf{i in WHOLESALERS} "%-4s %8.0f %8.0f\n", i, cost_linear["R",i], cost_linear["Q",i];
printf{j in RETAILERS} "%-4s %8.0f %8.0f %8.0f\n", j, profit_linear["R",j], profit_linear["Q",j], profit_linear["P",j];

# 3. The game on the two surfaces.

solve game;

let{(f,i) in WHOLESALE_FACTORS} coded[f,i] := wholesale[f,i];
let{(f,j) in RETAIL_FACTORS} coded[f,j] := retail[f,j];

printf "\n%-4s %8s %8s %8s    (the optimum)\n", "Site", "reorder", "order", "price";
printf{i in WHOLESALERS} "%-4s %8.0f %8.0f\n", i, setting["R",i], setting["Q",i];
printf{j in RETAILERS} "%-4s %8.0f %8.0f %8.0f\n", j, setting["R",j], setting["Q",j], setting["P",j];

# 4. Validation: does the chain do what the surfaces promise?

param repeats integer, >= 2, default 10;
set OUTCOMES := {"cost", "profit"};
set POLICIES := {"centre", "optimum", "paper's point"};
param policy{p in POLICIES, (f,s) in WHOLESALE_FACTORS union RETAIL_FACTORS} :=
    if p = "centre" then 0
    else if p = "optimum" then (if s in WHOLESALERS then wholesale[f,s] else retail[f,s])
    else (2 * table_4[f,s] - low[f,s] - high[f,s]) / (high[f,s] - low[f,s]);

param promised{p in POLICIES, o in OUTCOMES} :=
    if o = "profit" then profit_constant + sum{(f,j) in RETAIL_FACTORS} profit_linear[f,j] * policy[p,f,j]
    else cost_constant + sum{(f,i) in WHOLESALE_FACTORS} policy[p,f,i]
        * (cost_linear[f,i] + sum{(g,k) in WHOLESALE_FACTORS} cost_quadratic[f,i,g,k] * policy[p,g,k]);
param seen{POLICIES, OUTCOMES, 1..repeats};
param average{p in POLICIES, o in OUTCOMES} := (sum{n in 1..repeats} seen[p,o,n]) / repeats;
param standard_error{p in POLICIES, o in OUTCOMES} :=
    sqrt((sum{n in 1..repeats} (seen[p,o,n] - average[p,o])^2) / (repeats - 1) / repeats);

for {p in POLICIES, n in 1..repeats} {
    let{(f,s) in WHOLESALE_FACTORS union RETAIL_FACTORS} coded[f,s] := policy[p,f,s];
    let seen[p,"cost",n] := simulated_cost;
    let seen[p,"profit",n] := simulated_profit;
}

printf "\n%-27s %8s %10s %15s\n", "A month's", "fitted", "simulated", "standard error";
printf{o in OUTCOMES, p in POLICIES} "%-27s %8.0f %10.0f %15.0f\n",
    o & " at the " & p, promised[p,o], average[p,o], standard_error[p,o];
