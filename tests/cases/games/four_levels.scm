# Each asks for the middle between its cost and 50, so 30, 40, 45 and 47.5 sell 5.
#> solve => objective=100 a=30 b=40 c=45 d=47.5
#> compile -o chain.nl => status=ok
var sold = 100 - 2 * d;
leader { var a >= 0; maximize mine: (a - 10) * sold; }
follower smelter { var b >= 0; maximize smelting: (b - a) * sold; }
follower maker after smelter { var c >= 0; maximize making: (c - b) * sold; }
follower shop after maker { var d >= 0; maximize selling: (d - c) * sold; }
