# Copies keep their values when a let takes an earlier scenario set away, and the report outlives the loss of another.
#> solve => prints='20 20'
set WEEKS default 1..2;
scenario NEWS{WEEKS} stage 3 := {"slow", "busy"};
scenario DAY := {"slow", "busy"};
param need{d in DAY} := if d = "busy" then 20 else 10;
param extra{w in WEEKS, n in NEWS[w]} := if n = "busy" then 1 else 0;
var buy >= 0, stage 2;
var rush >= 0, stage 3;
s.t. today: buy >= need;
s.t. later{w in WEEKS}: rush >= extra[w];
minimize cost: buy + rush;
solve;
printf "%g ", buy["busy"];
let WEEKS := {};
printf "%g\n", buy["busy"];
