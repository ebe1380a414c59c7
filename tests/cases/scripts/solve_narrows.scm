# Data outside a domain that a solve has narrowed wait, as they do after a let.
#> solve => prints='30 10'
var x{1..2} >= 0;
s.t. least{i in 1..2}: x[i] >= 1;
minimize z: x[1] + x[2];
solve;
set USED := {i in 1..2: x[i] > 0};
param note{USED};
let{i in USED} note[i] := 10 * i;
printf "%g ", sum{i in USED} note[i];
drop least[2];
solve;
printf "%g\n", sum{i in USED} note[i];
