# Each x from 0 to 2 is efficient, whatever the fixed cost and the price.
#> pareto => points=3 status=optimal
#> pareto --set fixed=0 --set price=25000000 => points=3 status=optimal
# Here the large part is no constant, and a step of x is lost in it.
#> pareto --set fixed=0 --set toll=1e10 => status=feasible
param fixed default 1e10;
param price default 1;
param toll default 0;
var x integer >= 0, <= 2;
var trips integer >= 1, <= 2;
minimize cost: fixed + toll * trips + price * x;
minimize waste: fixed + toll * trips - price * x;
