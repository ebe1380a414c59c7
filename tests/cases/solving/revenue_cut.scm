# The dual channel's cut keeps the best profit, which is found here by trying every pair of sales. With crisp data and
# no cost of a lost sale, the best prices are those at which demand equals sales. The cross slopes make the revenue
# concave, nearly singular, and not concave, where the cut must be left out.
#> solve => status=optimal
#> solve --set online_cross=0 --set retail_cross=0 => status=optimal
#> solve --set online_cross=0.44 --set retail_cross=0.44 => status=optimal
#> solve --set online_cross=1.5 --set retail_cross=0.01 => status=optimal
import dual_channel;

param determinant := online_slope * retail_slope - online_cross * retail_cross;
param best_profit := max{x in 0..20, y in 0..12: x + y <= 20} (
    x * (retail_slope * (30 - x) + online_cross * (40 - y)) / determinant
  + y * (retail_cross * (30 - x) + online_slope * (40 - y)) / determinant - 20 * (x + y));

solve;
check: abs(profit - best_profit) <= 1e-5 * best_profit;

data;

set PLANTS := works;
set DEPOTS := store;
set ONLINE := web;
set RETAIL := town;
set VEHICLES := van;

param alpha := 0.9;
param gamma := 0;
param profit_weight := 1;
param online_slope := 0.5;
param retail_slope := 0.4;
param online_cross := 0.3;
param retail_cross := 0.2;
param online_base := (30, 30, 30);
param retail_base := (40, 40, 40);
param plant_capacity default 20;
param depot_capacity default 12;
param production_cost default 20;
param production_emission default 1;
param payload default 20;
param fleet default 1;
param plant_cost default 0;
param depot_cost default 0;
param trip_cost default 0;
param distance_cost default 0;
param distance default 0;
param vehicle_emission default 0;
param lead_time default 0;
param deadline default 0;
param lost_sale_cost default 0;

end;
