# glpsol prints the same, but for the last: it takes `not within` to mean that the sets share no member.
#> solve => prints='-0 0 -0 0 0 1'
printf "%g %g %g %g %g %d\n", -1 div 2, 0 div -2, trunc(-0.5), -0 mod 0, max(0, -0), ({1, 2} not within {2, 3});
