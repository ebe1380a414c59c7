#> solve --set which=1 => status=error line=12 says='stock is -1' says='>= 0'
#> solve --set which=2 => status=error line=13 says='outside its bounds'
#> solve --set which=3 => status=error line=14 says='found none' says=infeasible
#> solve --set which=4 --time-limit 0.2 => status=unknown
#> solve --set which=5 --time-limit 0.2 => status=error says='time limit'
param which;
param stock >= 0, default 1;
var x >= 0, <= 5;
minimize z: x;
s.t. enough: x >= stock;

if which = 1 then let stock := -1;
if which = 2 then fix x := 6;
if which = 3 then { let stock := 9; solve; display x; }
if which = 4 then repeat { let stock := 1; }
if which = 5 then repeat { solve; }
