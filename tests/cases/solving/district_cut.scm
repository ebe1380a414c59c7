# The cut keeps the optimum where the near plant is smaller than one demand and larger than the other:
# 20 + (50 + (100 + 5 * 50)) / 2. At the mean demand it is just enough, for 10 + 100.
#> solve => objective=220
#> vss => ev=110
import emission_trading_cuts;
import "two_plants.dat";
