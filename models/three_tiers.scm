# A chain of three: a supplier, a maker and a retailer set their prices in turn.
#
# The data are synthetic. Each asks for the middle between its cost and the price at which nothing is sold, which is 40.
#> solve => objective=192 part=24 wholesale=32 price=36 maker.objective=96 retailer.objective=48
param unit_cost := 8;

var sold = 120 - 3 * price;

leader {
    var part >= 0;
    maximize supplier_profit: (part - unit_cost) * sold;
}

follower maker {
    var wholesale >= 0;
    maximize maker_profit: (wholesale - part) * sold;
}

follower retailer after maker {
    var price >= 0;
    maximize retailer_profit: (price - wholesale) * sold;
}
