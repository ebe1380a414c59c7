# Jobs 1 and 4 go first, and end at 10 and 11. Job 2 follows the first and job 3 the other: 80 + 99 + 7 * 22 + 4 * 22 = 421.
#> solve => objective=421000000000
set JOBS;
param hours{JOBS};
param weight{JOBS};
param M := 1e7;
minimize waiting: 1e9 * sum{j in JOBS} weight[j] * (start[j] + hours[j]);
var first{i in JOBS, j in JOBS: i < j} binary;
s.t. before{i in JOBS, j in JOBS, m in 1..2: i < j}: start[i] + hours[i] <= start[j] + M * (3 - first[i,j] - on[i,m] - on[j,m]);
var start{JOBS} >= 0;
s.t. behind{i in JOBS, j in JOBS, m in 1..2: i < j}: start[j] + hours[j] <= start[i] + M * (2 + first[i,j] - on[i,m] - on[j,m]);
s.t. placed{j in JOBS}: sum{m in 1..2} on[j,m] = 1;
var on{JOBS, 1..2} binary;
data;
set JOBS := 4 2 3 1;
param: hours weight := 1 10 8, 2 12 7, 3 11 4, 4 11 9;
