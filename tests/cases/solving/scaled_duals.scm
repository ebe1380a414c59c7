# The follower buys 4 at 3 each, and then the rest at 5. A unit of `need` is 1e6 of goods, and one of `stock` is 1e-6.
#> solve => objective=3 wanted=6 need.dual=5000000 price=5 saving=-2
var wanted >= 5, <= 6;
follower buyer {
    var cheap >= 0;
    var dear >= 0;
    minimize cost: 3 * cheap + 5 * dear;
    s.t. need: 1e-6 * cheap + 1e-6 * dear >= 1e-6 * wanted;
    s.t. stock: 1e6 * cheap <= 4e6;
}
var price;
var saving;
s.t. is_price: price = 1e-6 * need.dual;
s.t. is_saving: saving = 1e6 * stock.dual;
maximize z: wanted - price - saving;
