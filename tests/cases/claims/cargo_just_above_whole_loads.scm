# Two ships carry 200 million tonnes, and one tonne more needs a third.
#> solve => objective=1500 ships=3
#> solve --solver cbc => objective=1500 ships=3
var ships integer >= 0;
var cargo >= 200000001;
minimize hire: 500 * ships;
s.t. capacity: cargo <= 1e8 * ships;
