#> check --set fault=1 => status=error line=8 says='must be a finite number' says='priority of n[2]'
#> check --set fault=2 => status=error line=8 says='must be a finite number'
#> check --set fault=3 => status=error line=8 says=high
#> check --set fault=4 => status=error line=8 says=zero
#> solve => objective=3 line=9 line=10 says='x is not an integer variable, so its priority has no effect' says='sum is not an integer'
param fault default 0;
var n{i in 1..2} integer, >= 1,
    priority if fault = 1 and i = 2 then Infinity else if fault = 2 then -Infinity else if fault = 3 then "high" else 1 / (fault - 4);
var x >= 1, priority 1 / 0;
var sum priority 2, = n[1] + n[2] + x;
minimize z: sum;
