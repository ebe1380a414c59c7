# A member that no row uses reads as the value at which it is fixed, and so does all that is computed from it.
#> solve => prints='1 2 3 | 4 8 9 | 1 2 3 |'
var x >= 0;
var idle >= 1;
var twice = 2 * idle;
minimize z: x;
solve;
param more := twice + 1;
for {step in 1..3} {
    if step = 2 then fix idle := 4;
    if step = 3 then unfix idle;
    printf "%g %g %g | ", idle, twice, more;
}
