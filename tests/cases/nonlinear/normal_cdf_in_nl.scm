#> compile -o m.nl => status=error says=normal_cdf line=3
var x;
minimize loss: x^2 + normal_cdf(x);
