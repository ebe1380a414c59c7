#> check => status=error line=2 says='p cannot have' line=3 says='already has a priority' line=4 line=5 says='no other attribute'
param p priority 1;
var n integer, priority 1, priority 2;
var m integer, priority n;
var d priority 1, = n + m, >= 0;
