# Each x rests on its bound: 1 + 2.
#> solve => objective=3
set priority := 1..2;
var x{i in priority} integer >= i, priority card(priority);
minimize z: sum{i in priority} x[i];
