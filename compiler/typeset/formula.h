/* Checked expressions as mathematics, with no more parentheses than they need. */
#ifndef ECHELON_TYPESET_FORMULA_H
#define ECHELON_TYPESET_FORMULA_H

#include "compiler/typeset/notation.h"
#include "lang/syntax/tree.h"

typedef struct {
    Notation *notation;
    const Program *program;
    const Symbols *symbols;
    VECTOR(const char *) dummies; /* by slot */
} Typesetter;

void formula_write(Typesetter *typesetter, const Expression *expression);
void formula_write_relation(Typesetter *typesetter, Relation relation);
/* Gives a letter to each dummy index that the model leaves unnamed. Accepts NULL. */
void formula_enter(Typesetter *typesetter, const Domain *domain);
/* `i in I, j in J: i < j`, once the domain is entered. */
void formula_write_domain(Typesetter *typesetter, const Domain *domain);
/* The declaration's name over its own dummy indices, once its domain is entered. */
void formula_write_member(Typesetter *typesetter, const Declaration *declaration);

#endif
