# Valid inequalities for dual_channel. They remove no solution, and shorten its proofs.
#
# Let x hold the two channels' sales, and p their prices. By the demand curves, the prices that sell x fall as F x rises.
# For any list prices c, let m = c - F x - p be the markdown. Then the revenue is
#
#     p'x = c'x - m'x - x'F x,    where x'F x = w1 (x1 + k x2)^2 + w2 x2^2.
#
# The linear form of p'x is weak until all the bits of x are fixed. That of m'x is strong, since m is seldom far above
# its lower bound. So the cut keeps the identity, and puts tangents in the place of the two squares.
#
# The identity holds for any prices, so the cut stays valid whatever a script drops. Every name here has "cut" in it,
# to keep clear of the names in a file that imports the model.

set CUT_MARKETS{c in 1..2} := if c = 1 then ONLINE else RETAIL;

param cut_inverse{c in 1..2, d in 1..2} :=
    (if c = 1 then (if d = 1 then retail_slope else online_cross) else (if d = 1 then retail_cross else online_slope))
    / (online_slope * retail_slope - online_cross * retail_cross);
# A tenth below the prices at which demand ends. That keeps the lower bound of m clear of 0,
# where it would be too small a coefficient.
param cut_list_price{c in 1..2} :=
    0.9 * (cut_inverse[c,1] * online_base.expected + cut_inverse[c,2] * retail_base.expected);
param cut_fall{c in 1..2, d in 1..2} := cut_inverse[c,d] / card(CUT_MARKETS[d]);
param cut_shift := (cut_fall[1,2] + cut_fall[2,1]) / (2 * cut_fall[1,1]);
param cut_weight{c in 1..2} := cut_fall[c,c] - (if c = 2 then cut_fall[1,1] * cut_shift^2);

# Tangents bound x'F x from below only if it is convex.
set CUT_CHANNELS := {c in 1..2: card(ONLINE) > 0 and card(RETAIL) > 0 and cut_weight[2] >= 0};
set CUT_POINTS{c in CUT_CHANNELS} :=
    setof{n in 1..40}
        n / 40 * (if c = 1 then sum{i in PLANTS} plant_capacity[i] else sum{j in DEPOTS} depot_capacity[j]);

var cut_price{c in CUT_CHANNELS} = if c = 1 then online_price else retail_price;
var cut_sold{c in CUT_CHANNELS} = sum{k in CUT_MARKETS[c]} sold[k];
var cut_markdown{CUT_CHANNELS};
var cut_root{CUT_CHANNELS} >= 0;
var cut_square{CUT_CHANNELS} >= 0;

s.t. cut_markdown_is{c in CUT_CHANNELS}:
    cut_markdown[c] = cut_list_price[c] - sum{d in 1..2} cut_fall[c,d] * cut_sold[d] - cut_price[c];
s.t. cut_root_is{c in CUT_CHANNELS}: cut_root[c] = cut_sold[c] + (if c = 1 then cut_shift * cut_sold[2]);
s.t. cut_tangent{c in CUT_CHANNELS, t in CUT_POINTS[c]}: cut_square[c] >= 2 * t * cut_root[c] - t^2;
s.t. revenue_cut:
    sum{c in CUT_CHANNELS} (cut_price[c] + cut_markdown[c] - cut_list_price[c]) * cut_sold[c]
  + sum{c in CUT_CHANNELS} cut_weight[c] * cut_square[c] <= 0;
