" Highlighting for Echelon models.
if exists("b:current_syntax")
  finish
endif

syntax case match
syntax keyword echelonDeclaration set param var scenario leader follower maximize minimize objective problem
syntax keyword echelonStatement if then else for repeat while until break continue check display printf solve table
syntax keyword echelonStatement let fix unfix drop restore import data end
syntax keyword echelonOperator and by cross diff div in inter less mod not or symdiff union within complements
syntax keyword echelonOperator exists forall max min prod setof sum
syntax keyword echelonAttribute IN OUT binary default dimen integer logical symbolic budget compromise deviation
syntax keyword echelonAttribute after ellipsoid feasibility fuzzy lexicographic penalty pessimistic priority probability robust stage
syntax keyword echelonAttribute trapezoidal triangular weight
syntax keyword echelonFunction abs atan card ceil cos exp Exponential floor gmtime Irand224 length log log10 Normal
syntax keyword echelonFunction acos acosh asin asinh atan2 atanh cosh erf normal_cdf normal_pdf sinh tanh
syntax keyword echelonFunction Normal01 Poisson round sin sqrt str2time substr tan time2str trunc Uniform Uniform01
syntax keyword echelonFunction expect mad variance cvar highest lowest prob
syntax keyword echelonConstant Infinity solve_result

syntax match echelonDeclaration /\<s\.t\.\|\<subj\%(ect\)\=\s\+to\>/
syntax match echelonNumber /\%(\<\d\+\%(\.\.\@!\d*\)\=\|\.\@1<!\.\d\+\)\%([eE][-+]\=\d\+\)\=/
syntax region echelonString start=/"/ skip=/""/ end=/"/ oneline
syntax region echelonString start=/'/ skip=/''/ end=/'/ oneline
syntax match echelonComment /#.*/ contains=@Spell
syntax region echelonComment start=/\/\*/ end=/\*\// contains=@Spell
syntax sync minlines=200

highlight default link echelonDeclaration Type
highlight default link echelonStatement Statement
highlight default link echelonOperator Operator
highlight default link echelonAttribute StorageClass
highlight default link echelonFunction Function
highlight default link echelonConstant Constant
highlight default link echelonNumber Number
highlight default link echelonString String
highlight default link echelonComment Comment

let b:current_syntax = "echelon"
