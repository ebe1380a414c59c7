# A pessimistic follower: a carrier is paid the same by rail as by road, so the shipper cannot tell which it will use.
#
# The data are synthetic. At worst the first 40 tonnes go by road and lose 1 each, and the 60 that fit on the train earn 4.
# An optimist would send 60 tonnes and expect 240, which may turn out to be 40.
#> solve => objective=200 tonnes=100 by_rail=60 by_road=40
leader {
    var tonnes >= 0, <= 100;
    maximize profit: 4 * by_rail - by_road;
}

follower carrier pessimistic {
    var by_rail >= 0, <= 60;
    var by_road >= 0, <= 40;
    maximize fees: 2 * (by_rail + by_road);
    s.t. load: by_rail + by_road <= tonnes;
}
