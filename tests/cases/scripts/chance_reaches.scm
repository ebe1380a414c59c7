# A probability reaches what never names it: through a conditional distribution, and a random bound.
# P(high) is 0.5 * 0.8 + 0.5 * 0.2, and then 0.8. Without "bad" and "low", the cap is 20 and the least price is 7.
#> solve => prints='15 0.5 1 10 3 | 18 0.8 1 10 7 | 20 1 0 20 7'
scenario FORECAST := {"good", "bad"};
scenario DEMAND := {"high", "low"};
param hope default 0.5;
param skill default 0.8;
param prior{f in FORECAST} probability := if f = "good" then hope else 1 - hope;
param given{f in FORECAST, d in DEMAND} probability := if (f,d) in {("good","high"), ("bad","low")} then skill else 1 - skill;
param demand{d in DEMAND} := if d = "high" then 20 else 10;
param price{f in FORECAST} := if f = "good" then 7 else 3;
var stock >= 0, <= demand;
param usual := expect(demand);
param busy := prob(demand >= 15);
set LEAN := {k in {10}: lowest(demand) <= k};
param cap := stock.ub;
param least := lowest(price);
for {step in 1..3} {
    if step = 2 then let hope := 1;
    if step = 3 then let skill := 1;
    printf "%g %g %d %g %g %s", usual, busy, card(LEAN), cap, least, if step < 3 then "| " else "";
}
