# Each variable rests on the least whole number within its bound.
#> solve => objective=8 x=2.5 y=0 n=3 w=2.5
param priority := 2.5;
var x >= priority;
var y integer >= 0 priority priority;
var n priority -priority integer >= priority;
var w >= sum{i in 1..1} priority;
minimize z: x + y + n + w;
