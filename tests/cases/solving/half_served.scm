# No cut in the library outlives a constraint that a script drops. Both plants are still built: 20 + (25 + 75) / 2.
#> solve => objective=70
import emission_trading;
import "two_plants.dat";

s.t. half{i in PRODUCTS, j in CUSTOMERS}: sum{(a,j) in LANES, k in MODES} ship[i,a,j,k] >= demand[i,j] / 2;

drop served;
solve;
