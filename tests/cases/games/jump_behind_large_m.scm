# With the gate shut, the follower needs its van exactly when the load exceeds 5, so the infimum is 5 - 100.
# The row is then missed by far less than a millionth of its largest term.
#> solve => status=feasible bound=-95 van=1 shut=1
#> solve --set least=8 => objective=-92
param least default 0;
leader { var load >= least, <= 10; var shut binary; minimize cost: load - 100 * van; }
follower carrier { var van binary; minimize hire: van; s.t. room: load <= 5 + 20 * van + 1000000 * (1 - shut); }
