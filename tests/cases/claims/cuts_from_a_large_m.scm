# By Smith's rule the jobs run in rising order of hours over weight, 5 1 2 3 4, and end at 96, 204, 363, 558 and 783.
#> solve => objective=14241
set JOBS;
param hours{JOBS};
param weight{JOBS};
param M := 1e7;
var first{i in JOBS, j in JOBS: i < j} binary;
s.t. apart{i in JOBS, j in JOBS: i < j}: hours[j] <= start[i] - start[j] + M * first[i,j] <= M - hours[i];
var start{JOBS} >= 0, <= 783;
minimize waiting: sum{j in JOBS} weight[j] * (start[j] + hours[j]);
data;
set JOBS := 3 4 5 2 1;
param: hours weight := 1 108 8, 2 159 8, 3 195 9, 4 225 5, 5 96 8;
