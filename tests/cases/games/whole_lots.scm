# A lot of 7 is as good as one of 8 from 100/7 - 100/8 = 1 + fee on, so the fee is 11/14. A lot of 6 needs a fee above 1.
# The bounds allow a lot of 0, where the cost has no value.
#> solve => objective=7.785714 lot=7
leader { var fee >= 0, <= 1; minimize cost: fee + lot; }
follower shop { var lot integer >= 0, <= 20; minimize stock: 100 / lot + (1 + fee) * lot; }
