# A row's bound takes in the variables that its problem holds, whichever problem was solved since: 10 - 1, and then 12 - 3.
# The third solve must see 9 - 2 in both of its rows.
#> solve => prints='9 9 9' x=7 copy=7
param hours default 10;
var x >= 0;
var copy >= 0;
var y >= 0, <= 3, := 1;
s.t. oven: x + y <= hours;
param left := oven.ub;
s.t. same: copy <= left;
maximize most: x + copy;
maximize rest: y;
problem first: x, copy, oven, same, most;
problem second: y, rest;
solve first;
printf "%g ", left;
solve second;
printf "%g ", oven.ub;
let hours := 12;
printf "%g\n", left;
fix y := 2;
check: left = 10;
let hours := 9;
solve first;
