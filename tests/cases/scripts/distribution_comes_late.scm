# A scenario set's size may rest on a distribution that is declared below it: 0.8 * 10 + 0.2 * 20, and then 0.5 * 10 + 0.5 * 20.
#> solve => prints='12 12 | 15 15'
scenario MOOD := 1..2;
scenario DAY := 1..2;
param demand{d in DAY} := 10 * d;
param usual := expect(demand);
scenario CUSTOMER := 1..round(usual);
param calm default 0.8;
param given{m in MOOD, d in DAY} probability := if m = d then 1 else 0;
param prior{m in MOOD} probability := if m = 1 then calm else 1 - calm;
printf "%g %d | ", expect(demand), card(CUSTOMER);
let calm := 0.5;
printf "%g %d\n", usual, card(CUSTOMER);
