# Each x rests on its bound: 1 + 2.
#> solve => objective=3
var x{priority in 1..2} integer >= priority priority priority;
minimize z: sum{priority in 1..2} x[priority];
