# In the first scenario no row uses y, but its bounds hold all the same. With room, y[2] = 20 costs 0.5 * 20.
#> solve => status=infeasible
#> solve --set room=40 => objective=10
scenario S := 1..2;
param room default 25;
param need{s in S} := 40 - 10 * s;
param price{s in S} := s - 1;
var y >= need, <= room, stage 2;
minimize z: price * y;
