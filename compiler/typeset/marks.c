#include "compiler/typeset/marks.h"

#include "compiler/typeset/typeset.h"

#define MATH "<math displaystyle=\"true\">"
#define MO(text) "<mo>" text "</mo>"
#define INFIX(text) "<mo form=\"infix\">" text "</mo>"
#define FENCE(text) "<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">" text "</mo>"
#define SPACE(size) "<mspace width=\"" size "em\"></mspace>"
#define OF_TWO(element) "<" element "><mrow>@</mrow><mrow>@</mrow></" element ">"

#define LATEX_DOCUMENT                                                                                                 \
    "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{amsmath,amssymb}\n"                    \
    "\\allowdisplaybreaks\n\\setlength{\\parindent}{0pt}\n\\begin{document}\n{\\LARGE @\\par}\n"
#define HTML_DOCUMENT                                                                                                  \
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"                                                  \
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>Echelon explains</title>\n"      \
    "<style>:root{color-scheme:light dark}body{font:1rem/1.5 system-ui,sans-serif;max-width:60rem;margin:auto;"        \
    "padding:1rem}pre{white-space:pre-wrap;overflow-wrap:anywhere;padding:.6em;background:#8882}" TYPESET_STYLE        \
    "</style>\n<h1>@</h1>\n"

const Spelling SPELLINGS[MARK_COUNT] = {
    [MARK_DOCUMENT] = {0, {"@\n", LATEX_DOCUMENT, HTML_DOCUMENT}},
    [MARK_DOCUMENT_END] = {0, {"", "\\end{document}\n", "</html>\n"}},
    [MARK_SECTION] = {0, {"\n== @ ==\n", "\n\\section*{@}\n", "<h2>@</h2>\n"}},
    [MARK_HEADING] = {0, {"\n@\n", "\n\\subsubsection*{@}\n", "<h3>@</h3>\n"}},
    [MARK_PARAGRAPH] = {0, {"\n@\n", "\n@\n", "<p>@</p>\n"}},
    [MARK_LISTING] = {0, {"", "\\begin{flushleft}\\small\\ttfamily\n", "<pre>"}},
    [MARK_CODE] = {0, {"    @\n", "\\hangindent=2em\\relax @\\par\n", "@\n"}},
    [MARK_LISTING_END] = {0, {"", "\\end{flushleft}\n", "</pre>\n"}},
    [MARK_DISPLAY] = {0, {"", "\\begin{flalign*}\n", "<div class=\"display\">\n"}},
    [MARK_LINE] = {0, {"  @ ", "\\makebox[3em][r]{@}\\quad & ", "<div class=\"line\"><span>@</span><div>" MATH}},
    [MARK_LINE_END] = {0, {"\n", " &", "</math></div></div>\n"}},
    [MARK_NAMED_LINE_END] = {0, {"   (@)\n", " & \\tag{@}", "</math></div><small>(@)</small></div>\n"}},
    [MARK_NEXT_LINE] = {0, {"", " \\\\\n", ""}},
    [MARK_DISPLAY_END] = {0, {"", "\n\\end{flalign*}\n", "</div>\n"}},
    [MARK_BREAK] = {0, {"\n          ", " & \\\\\n  & \\qquad ", "</math><wbr>" MATH}},

    [MARK_LETTER] = {0, {"@", "@", "<mi>@</mi>"}},
    [MARK_NAME] = {0, {"@", "\\textit{@}", "<mi class=\"name\">@</mi>"}},
    [MARK_NUMBER] = {0, {"@", "@", "<mn>@</mn>"}},
    [MARK_STRING] = {0, {"'@'", "\\textrm{@}", "<mtext>@</mtext>"}},
    [MARK_WORDS] = {2, {" @ ", "\\text{ @ }", SPACE(".3") "<mtext>@</mtext>" SPACE(".3")}},
    [MARK_FUNCTION] = {0, {"@", "\\mathrm{@}", "<mi>@</mi>"}},
    [MARK_SUBSCRIPT] = {0, {"@[@]", "@_{@}", OF_TWO("msub")}},
    [MARK_POWER] = {0, {"@^@", "{@}^{@}", OF_TWO("msup")}},
    [MARK_SUFFIX] = {0, {"@.@", "{@}^{\\mathrm{@}}", "<msup><mrow>@</mrow><mtext>@</mtext></msup>"}},
    [MARK_FRACTION] = {0, {"@ / @", "\\frac{@}{@}", OF_TWO("mfrac")}},
    [MARK_ROOT] = {2, {"sqrt(@)", "\\sqrt{@}", "<msqrt>@</msqrt>"}},
    [MARK_UNDER] = {1, {"@{@} ", "@_{@} ", OF_TWO("munder") SPACE(".17")}},
    [MARK_STACK] = {0, {"@", "\\substack{@}", "<mtable class=\"stack\"><mtr><mtd>@</mtd></mtr></mtable>"}},
    [MARK_STACK_COMMA] = {0, {", ", " \\\\ ", "</mtd></mtr><mtr><mtd>"}},
    [MARK_STACK_COLON] = {0, {": ", " \\\\ ", "</mtd></mtr><mtr><mtd>"}},
    [MARK_FUZZY] = {0, {"~@", "\\widetilde{@}", "<mover accent=\"true\"><mrow>@</mrow><mo>~</mo></mover>"}},

    [MARK_OPEN] = {1, {"(", "(", FENCE("(")}},
    [MARK_CLOSE] = {1, {")", ")", FENCE(")")}},
    [MARK_OPEN_SET] = {1, {"{", "\\{", FENCE("{")}},
    [MARK_CLOSE_SET] = {1, {"}", "\\}", FENCE("}")}},
    [MARK_OPEN_BRACKET] = {1, {"[", "[", FENCE("[")}},
    [MARK_CLOSE_BRACKET] = {1, {"]", "]", FENCE("]")}},
    [MARK_OPEN_BAR] = {1, {"|", "\\lvert ", FENCE("|")}},
    [MARK_CLOSE_BAR] = {1, {"|", "\\rvert ", FENCE("|")}},
    [MARK_COMMA] = {1, {", ", ", ", INFIX(",")}},
    [MARK_COLON] = {2, {": ", " : ", INFIX(":")}},
    [MARK_GAP] = {3, {"   ", " \\quad ", SPACE("1.2")}},
    [MARK_TIMES] = {0.5, {" ", "\\,", SPACE(".22")}},
    [MARK_DOT] = {2, {" * ", " \\cdot ", INFIX("⋅")}},
    [MARK_SLASH] = {1, {"/", "/", FENCE("/")}},
    [MARK_PLUS] = {3, {" + ", " + ", INFIX("+")}},
    [MARK_MINUS] = {3, {" - ", " - ", INFIX("−")}},
    [MARK_NEGATIVE] = {2, {"-", "-", "<mo form=\"prefix\">−</mo>"}},
    [MARK_LESS] = {3, {" < ", " < ", INFIX("&lt;")}},
    [MARK_AT_MOST] = {3, {" <= ", " \\le ", INFIX("≤")}},
    [MARK_EQUAL] = {3, {" = ", " = ", INFIX("=")}},
    [MARK_AT_LEAST] = {3, {" >= ", " \\ge ", INFIX("≥")}},
    [MARK_GREATER] = {3, {" > ", " > ", INFIX("&gt;")}},
    [MARK_UNEQUAL] = {3, {" <> ", " \\ne ", INFIX("≠")}},
    [MARK_DEFINED] = {4, {" := ", " := ", INFIX(":=")}},
    [MARK_IMPLIES] = {5, {" ==> ", " \\implies ", INFIX("⟹")}},
    [MARK_COMPLEMENTS] = {5, {" complements ", " \\;\\perp\\; ", SPACE(".3") INFIX("⊥") SPACE(".3")}},
    [MARK_IN] = {2, {" in ", " \\in ", INFIX("∈")}},
    [MARK_WITHIN] = {3, {" within ", " \\subseteq ", INFIX("⊆")}},
    [MARK_UNION] = {3, {" union ", " \\cup ", INFIX("∪")}},
    [MARK_INTER] = {3, {" inter ", " \\cap ", INFIX("∩")}},
    [MARK_DIFF] = {2, {" diff ", " \\setminus ", INFIX("∖")}},
    [MARK_SYMDIFF] = {3, {" symdiff ", " \\mathbin{\\triangle} ", INFIX("△")}},
    [MARK_CROSS] = {3, {" cross ", " \\times ", INFIX("×")}},
    [MARK_DOTS] = {3, {"...", "\\dots ", "<mi>…</mi>"}},
    [MARK_NOT] = {2, {"not ", "\\lnot ", MO("¬")}},
    [MARK_AND] = {3, {" and ", " \\land ", INFIX("∧")}},
    [MARK_OR] = {3, {" or ", " \\lor ", INFIX("∨")}},
    [MARK_FORALL] = {2, {"for all ", "\\forall\\, ", MO("∀")}},
    [MARK_EXISTS] = {2, {"exists ", "\\exists\\, ", MO("∃")}},
    [MARK_SUM] = {2, {"sum", "\\sum", MO("∑")}},
    [MARK_PRODUCT] = {2, {"prod", "\\prod", MO("∏")}},
    [MARK_MIN] = {2, {"min", "\\min", "<mi>min</mi>"}},
    [MARK_MAX] = {2, {"max", "\\max", "<mi>max</mi>"}},
    [MARK_EXPECT] = {2, {"E", "\\mathbb{E}", "<mi>𝔼</mi>"}},
    [MARK_PROBABILITY] = {2, {"P", "\\mathbb{P}", "<mi>ℙ</mi>"}},
    [MARK_REALS] = {2, {"reals", "\\mathbb{R}", "<mi>ℝ</mi>"}},
    [MARK_INTEGERS] = {2, {"integers", "\\mathbb{Z}", "<mi>ℤ</mi>"}},
    [MARK_PARTIAL] = {1, {"d", "\\partial ", "<mi>∂</mi>"}},
};
