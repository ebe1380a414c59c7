# The shop's row holds none of its own variables, but above 3 it has no answer, and the maker foresees that.
#> solve => made=3 sold=3
follower maker { var made >= 0, <= 10; maximize size: made + sold; }
follower shop after maker { var sold >= 0, <= 20; minimize waste: (sold - made)^2; s.t. shelf: made <= 3; }
