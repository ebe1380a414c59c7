# The root keeps y from going below 0, also where its weight is 0.
#> solve => objective=0 y=0
leader { var x binary; minimize cost: x + y; }
follower { var y >= -1, <= 1; minimize own: x * sqrt(y) + y; }
