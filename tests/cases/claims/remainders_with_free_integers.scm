# The numbers that leave 1 by 3, 2 by 5 and 4 by 7 are 67 + 105 k.
#> solve => objective=67
#> solve --solver cbc => objective=67
var eggs integer >= 0;
var threes integer;
var fives integer;
var sevens integer;
minimize fewest: eggs;
s.t. by_three: eggs = 3 * threes + 1;
s.t. by_five: eggs = 5 * fives + 2;
s.t. by_seven: eggs = 7 * sevens + 4;
