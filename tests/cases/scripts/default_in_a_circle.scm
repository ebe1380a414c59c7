# A default that rests on an earlier member by way of a row follows it: 1 + 2, and then 5 + 2.
#> solve => prints='3 7'
var x;
param level{t in 1..3} default if t = 1 then 1 else step[t - 1].ub;
s.t. step{t in 1..3}: x <= level[t] + 1;
printf "%g ", level[3];
let level[1] := 5;
printf "%g\n", level[3];
