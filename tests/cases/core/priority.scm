# No priority changes the answer. Of the 16 loads, items 2 and 4 are the best that fits: 40 + 50.
#> solve => objective=90 take[1]=0 take[2]=1 take[3]=0 take[4]=1
#> solve --set urgency=0 => objective=90
#> solve --set urgency=-0.25 => objective=90
#> solve --set urgency=1e300 => objective=90
param urgency default 1;
param size{1..4};
param worth{1..4};
var take{i in 1..4} binary, priority urgency * size[i];
maximize load: sum{i in 1..4} worth[i] * take[i];
s.t. room: sum{i in 1..4} size[i] * take[i] <= 10;
data;
param : size worth := 1 5 10  2 4 40  3 6 30  4 3 50;
