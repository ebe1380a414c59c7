# Items 2 and 6 weigh 1 too much, and so do 4, 5 and 6. Of the pairs that fit, 5 and 6 are worth most.
#> solve --solver cbc => objective=1.2e-8 take[5]=1 take[6]=1
param worth{1..7};
param weight{1..7};
var take{1..7} binary;
maximize value: sum{i in 1..7} worth[i] * take[i];
s.t. room: sum{i in 1..7} weight[i] * take[i] <= 30000002;
data;
param worth := 1 1.9e-9, 2 9.2e-9, 3 9.8e-9, 4 2.3e-9, 5 3.1e-9, 6 8.9e-9, 7 5.5e-9;
param weight := 1 23000000, 2 23000001, 3 29000003, 4 6000001, 5 17000000, 6 7000002, 7 26000003;
