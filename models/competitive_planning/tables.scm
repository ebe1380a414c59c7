# The paper's Tables 7 to 14, from the model as published: the first product, plant, rival and skill, in four periods.

import competitive_planning_linear;

solve;

# The rivals have no random data, so their sales and revenue are the same in every scenario.
set FIRST := {t in PERIODS: t <= 4};
set TABLES := {"9, sales", "10, rival's sales", "11, production", "12, stock", "13, excess"};

printf "The robust loss is %.0f.\n\n%-26s", robust_loss, "Table";
printf{t in FIRST} " %9s", "period " & t;
for {i in PRODUCTS} {
    printf "\n%-20s %-5s", "7, price", i;
    printf{t in FIRST} " %9.2f", price[i,"plant1",t];
}
for {i in PRODUCTS} {
    printf "\n%-20s %-5s", "8, rival's price", i;
    printf{t in FIRST} " %9.2f", rival_price[i,"rival1",t];
}
for {n in TABLES, s in ECONOMY} {
    printf "\n%-20s %-5s", n, s;
    printf{t in FIRST} " %9.0f",
        if n = "9, sales" then sales["book1","plant1",t,s]
        else if n = "10, rival's sales" then expect(rival_sales["book1","rival1",t])
        else if n = "11, production" then make["book1","plant1","grade1",t,s]
        else if n = "12, stock" then stock["book1","plant1",t,s]
        else within_market["book1",t,s].violation;
}

printf "\n\n%-8s %10s %10s %10s %8s %9s %8s %8s\n",
    "Table 14", "revenue", "rivals'", "production", "set-ups", "workforce", "stock", "wages";
printf{s in ECONOMY} "%-8s %10.0f %10.0f %10.0f %8.0f %9.0f %8.0f %8.0f\n", s,
    revenue[s],
    rival_revenue,
    sum{i in PRODUCTS, j in PLANTS, k in SKILLS, t in PERIODS} production_cost[i,j,k,t,s] * make[i,j,k,t,s],
    sum{i in PRODUCTS, j in PLANTS, t in PERIODS} setup_cost[i,j,t] * setup[i,j,t],
    sum{j in PLANTS, k in SKILLS, t in PERIODS} (hiring_cost[j,k,t] * hire[j,k,t] + firing_cost[j,k,t] * fire[j,k,t]),
    sum{i in PRODUCTS, j in PLANTS, t in PERIODS} holding_cost[i,j,t,s] * stock[i,j,t,s],
    sum{j in PLANTS, k in SKILLS, t in PERIODS} wage[j,k,t,s] * workers[j,k,t];
