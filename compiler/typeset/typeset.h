/* A checked program as a paper would state it: the data, and then each player's problem. It needs no data. */
#ifndef ECHELON_TYPESET_TYPESET_H
#define ECHELON_TYPESET_TYPESET_H

#include "compiler/typeset/notation.h"
#include "lang/syntax/tree.h"

/* The CSS that the HTML needs. */
#define TYPESET_STYLE                                                                                                  \
    ".display{overflow-x:auto}.line{display:flex;gap:.7em;align-items:baseline;padding:.25em 0}"                       \
    ".line>span{flex:0 0 2.2em;text-align:right}.line>div{flex:1;line-height:2}.line>small{opacity:.7}"                \
    ".line .name{font-style:italic}.stack mtd{padding:0}"

void typeset_program(const Program *program, const Symbols *symbols, Notation *notation);
/* Appends <h3> headings, each with its formulas in MathML. */
void typeset_html(const Program *program, const Symbols *symbols, Text *out);

#endif
