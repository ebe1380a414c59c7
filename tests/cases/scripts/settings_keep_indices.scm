# A setting keeps the indices that it was made with. At degree 0.75 a job counts as 5 hours, and goal 2 pays 2 for each.
#> solve => objective=16 jobs=8
param hours fuzzy triangular := (1, 3, 9);
var jobs >= 0;
maximize goal{k in 1..3}: k * jobs;
s.t. week: hours * jobs <= 40;
for {degree in {0.75}} feasibility degree;
for {k in {2}} objective goal[k];
for {turn in {1}} solve;
