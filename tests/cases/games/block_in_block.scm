#> check => status=error line=5 says=after
follower maker {
    var wholesale >= 0;
    maximize profit: wholesale * (10 - price);
    follower shop {
        var price >= 0;
        maximize margin: (price - wholesale) * (10 - price);
    }
}
