# A table displaces what an earlier let gave the same members, and nothing else. --set wins over both.
#> solve => prints='3 11 | 2 7 3'
#> solve --set 'cost[b]=100' => prints='3 109 | 2 103 3'
set ITEMS;
param cost{{"a", "b", "c"}} default 2;
param total := sum{i in ITEMS} cost[i];
let ITEMS := {"a", "b", "c"};
let cost["a"] := 6;
let cost["c"] := 3;
printf "%d %g | ", card(ITEMS), total;
table costs IN "CSV" "table_after_let.csv": ITEMS <- [item], cost;
printf "%d %g %g\n", card(ITEMS), total, cost["c"];
