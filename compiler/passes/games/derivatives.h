/* The gradient of a weighted sum of forms in a responder's continuous decisions, as expressions of the model. */
#ifndef ECHELON_GAMES_DERIVATIVES_H
#define ECHELON_GAMES_DERIVATIVES_H

#include "compiler/analysis/subspace.h"
#include "compiler/model/accumulator.h"
#include "compiler/model/bounds.h"
#include "compiler/model/responders.h"

typedef struct {
    Monomials addends;
    Indices edges; /* binaries: where one is 1, a function of the column is at the edge of its domain */
} Derivative;

typedef struct {
    Model *model;
    const Responder *responder;
    const Interval *ranges;                /* from the declared bounds */
    Derivative *by_decision, *by_function; /* in the order of the responder's lists */
    Accumulator sum;
} Derivatives;

Derivatives derivatives_new(Model *model, const Responder *responder, const Interval *ranges);
void derivatives_free(Derivatives *derivatives);

/* The weight may have any degree from 0. */
void derivatives_add(Derivatives *derivatives, Form form, Monomial weight);
/* The chain rule, once all forms are added. It adds the functions that it needs to the model. */
void derivatives_chain(Derivatives *derivatives);
/* Of the decision at this position. */
Polynomial derivatives_store(Derivatives *derivatives, size_t position);

#endif
