# Random numbers are drawn again only if what they are drawn from changes: not by another set's probability, by a solve
# that leaves a bound as it is, or by fixing a variable that keeps its value.
#> solve => status=optimal
scenario DAY := 1..2;
scenario YEAR := 1..2;
param chance{YEAR} probability default 0.5;
param demand{d in DAY} := 10 * d;
var x >= 0, <= 5;
s.t. room: x <= 4;
s.t. luck: x >= Uniform01();
maximize z: x;
param noise := Normal(expect(demand), 1) + Uniform(0, x.ub) + Uniform(0, room.ub);
param before;
let before := noise;
let{y in YEAR} chance[y] := y / 3;
solve;
check: noise = before;

param pick := Uniform(0, x) + luck.lb;
let before := pick;
fix x := 2;
unfix x;
check: pick = before and luck.lb = luck.lb;
