# Paper: a green chain sells online and through retail, under fuzzy demand.
#
# Rezakhanlou, Amoozad Khalili and Mirzapour Al-e-Hashem's model, on synthetic data. Other data may be named after this
# file.
#> solve => prints=235028.5

import dual_channel;

solve;

printf "%-10s %10s %13s\n", "Objective", "value", "satisfaction";
printf "%-10s %10.1f %13.3f\n", "profit", profit, profit.satisfaction;
printf "%-10s %10.1f %13.3f\n", "emissions", emissions, emissions.satisfaction;

printf "\n%-10s %10s %8s %8s\n", "Channel", "price", "demand", "sold";
printf "%-10s %10.2f %8.0f %8.0f\n", "online", online_price, sum{k in ONLINE} demand[k], sum{k in ONLINE} sold[k];
printf "%-10s %10.2f %8.0f %8.0f\n", "retail", retail_price, sum{k in RETAIL} demand[k], sum{k in RETAIL} sold[k];

printf "\nOpen:";
printf{i in PLANTS: plant[i] > 0.5} " %s", i;
printf{j in DEPOTS: depot[j] > 0.5} " %s", j;
printf "\n";

printf "\n%-8s %-8s %-8s %6s %6s\n", "From", "to", "vehicle", "trips", "units";
printf{(a,b) in LANES, l in VEHICLES: trips[a,b,l] > 0.5} "%-8s %-8s %-8s %6.0f %6.0f\n",
    a, b, l, trips[a,b,l], ship[a,b,l];

printf "\n%-16s %10.0f\n", "Revenue", online_price * sum{k in ONLINE} sold[k] + retail_price * sum{k in RETAIL} sold[k];
printf "%-16s %10.0f\n",
    "Sites", sum{i in PLANTS} plant_cost[i] * plant[i] + sum{j in DEPOTS} depot_cost[j] * depot[j];
printf "%-16s %10.0f\n", "Production", sum{i in PLANTS} production_cost[i] * made[i];
printf "%-16s %10.0f\n", "Trips", sum{(a,b) in LANES, l in VEHICLES} trip_cost[l] * trips[a,b,l];
printf "%-16s %10.0f\n", "Distance", sum{(a,b) in LANES, l in VEHICLES} distance_cost[l] * distance[a,b] * trips[a,b,l];
printf "%-16s %10.0f\n", "Lost sales", sum{k in MARKETS} lost_sale_cost[k] * max(0, demand[k] - sold[k]);

import "channel_case.dat";
