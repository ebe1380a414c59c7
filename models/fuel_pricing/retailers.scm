# For a sweep of the number of retailers, who are all alike. The data are synthetic: the middle of the paper's ranges.

import fuel_pricing;

param retailers integer, > 0, default 4;
param market_growth >= 0, default 0;    # with each retailer beyond four

let RETAILERS := 1..retailers;
let market := market + market_growth * (retailers - 4);

import study;

data;

set RETAILERS := 1;
set SITES := site1 site2 site3 site4 site5;
set LIKE_SITES := site1 site2 site3 site4 site5;
param: SIZES: capacity := small 150  medium 250  large 500;

param build_cost:
           small medium large :=
    site1   3000   5000 10000
    site2   3000   5000 10000
    site3   3000   5000 10000
    site4   3000   5000 10000
    site5   3000   5000 10000;

param production_cost default 8;
param holding_cost default 0.8;
param transport_cost default 1.3;
param market := 1000;
param own_slope default 3.5;
param cross_slope default 0.025;

end;
