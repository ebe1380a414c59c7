# The copier answers z = y, so the first mover pays (1 - 2 x) y beside x u, which it cannot move. With x = 1 it takes 3.
#> solve => objective=-2 x=1 u=0 y=3
leader { var x binary; var u binary; minimize cost: x + u - y; }
follower first { var y integer >= 0, <= 3; minimize own: x * u + z - 2 * x * y; }
follower copier after first { var z; minimize gap: (z - y)^2; }
