# Valid inequalities for dual_channel. They remove no solution, and shorten its proofs.
#
# Let x hold the two channels' sales, and p their prices. By the demand curves, the prices that sell x fall as F x rises.
# For any list prices c, let m = c - F x - p be the markdown. Then the revenue is
#
#     p'x = c'x - m'x - x'F x,    where x'F x = w1 (x1 + k x2)^2 + w2 x2^2.
#
# The linear form of p'x is weak until all the bits of x are fixed. That of m'x is strong, since m is seldom far above
# its lower bound. So the cut keeps the identity, and puts tangents in the place of the two squares.

set CHANNEL_MARKETS{c in 1..2} := if c = 1 then ONLINE else RETAIL;

param slope_inverse{c in 1..2, d in 1..2} :=
    (if c = 1 then (if d = 1 then retail_slope else online_cross) else (if d = 1 then retail_cross else online_slope))
    / (online_slope * retail_slope - online_cross * retail_cross);
# A tenth below the prices at which demand ends. That keeps the lower bound of m clear of 0,
# where it would be too small a coefficient.
param cut_list_price{c in 1..2} :=
    0.9 * (slope_inverse[c,1] * online_base.expected + slope_inverse[c,2] * retail_base.expected);
param price_fall{c in 1..2, d in 1..2} := slope_inverse[c,d] / card(CHANNEL_MARKETS[d]);
param square_shift := (price_fall[1,2] + price_fall[2,1]) / (2 * price_fall[1,1]);
param square_weight{c in 1..2} := price_fall[c,c] - (if c = 2 then price_fall[1,1] * square_shift^2);

# Tangents bound x'F x from below only if it is convex.
set CUT_CHANNELS := {c in 1..2: card(ONLINE) > 0 and card(RETAIL) > 0 and square_weight[2] >= 0};
set TANGENT_POINTS{c in CUT_CHANNELS} :=
    setof{n in 1..40}
        n / 40 * (if c = 1 then sum{i in PLANTS} plant_capacity[i] else sum{j in DEPOTS} depot_capacity[j]);

var channel_price{c in CUT_CHANNELS} = if c = 1 then online_price else retail_price;
var channel_sold{c in CUT_CHANNELS} = sum{k in CHANNEL_MARKETS[c]} sold[k];
var channel_markdown{CUT_CHANNELS};
var square_root{CUT_CHANNELS} >= 0;
var square_below{CUT_CHANNELS} >= 0;

s.t. markdown_is{c in CUT_CHANNELS}:
    channel_markdown[c] = cut_list_price[c] - sum{d in 1..2} price_fall[c,d] * channel_sold[d] - channel_price[c];
s.t. square_root_is{c in CUT_CHANNELS}:
    square_root[c] = channel_sold[c] + (if c = 1 then square_shift * channel_sold[2]);
s.t. square_tangent{c in CUT_CHANNELS, t in TANGENT_POINTS[c]}: square_below[c] >= 2 * t * square_root[c] - t^2;
s.t. revenue_cut:
    sum{c in CUT_CHANNELS} (channel_price[c] + channel_markdown[c] - cut_list_price[c]) * channel_sold[c]
  + sum{c in CUT_CHANNELS} square_weight[c] * square_below[c] <= 0;
