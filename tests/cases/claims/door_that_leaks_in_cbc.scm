# Half a unit is lacking. Hiring it costs 50.0005 and going short 500. With its M as written, CBC takes 5e-10 for a closed door.
#> solve --solver cbc --skip large_m => objective=50.0005
var own >= 0, <= 1000000;
var hired >= 0;
var short >= 0;
var open binary;
minimize cost: 50 * open + 1000 * short + 0.001 * hired;
s.t. demand: own + hired + short >= 1000000.5;
s.t. door: hired <= 1e9 * open;
