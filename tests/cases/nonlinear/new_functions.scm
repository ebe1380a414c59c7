# Each variable is held by one function, whose inverse gives its value. The numbers are from tables.
#> solve => a=0.4794255 b=0.5403023 c=0.8813736 d=1.3169579 e=0.5493061 f=1.1752012 g=1.5430806 h=0.7615942 i=0.4769363 j=1.959964 k=1
var a; var b; var c; var d >= 0; var e; var f; var g; var h; var i; var j; var k >= 0;
maximize total: a + b + c + d + e + f + g + h + i + j + k;
s.t. ra: asin(a) <= 0.5;
s.t. rb: acos(b) >= 1;
s.t. rc: sinh(c) <= 1;
s.t. rd: cosh(d) <= 2;
s.t. re: tanh(e) <= 0.5;
s.t. rf: asinh(f) <= 1;
s.t. rg: acosh(g) <= 1;
s.t. rh: atanh(h) <= 1;
s.t. ri: erf(i) <= 0.5;
s.t. rj: normal_cdf(j) <= 0.975;
s.t. rk: normal_pdf(k) >= normal_pdf(1);
