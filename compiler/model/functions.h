/* The names and the values of functions and measures. */
#ifndef ECHELON_MODEL_FUNCTIONS_H
#define ECHELON_MODEL_FUNCTIONS_H

#include "compiler/model/model.h"

/* "abs", "max" and the like. */
const char *function_label(FunctionKind kind);

static inline Polynomial function_argument(const Model *model, const Function *function, Index which) {
    return model->arguments.items[function->first_argument + which];
}

/* That of the event of a measure's argument. */
static inline double function_probability(const Model *model, const Function *function, Index which) {
    return events_probability(model->events, model->argument_events.items[function->first_event + which]);
}

/* Computes each function's column from the other columns. An argument of `prob` holds within the relative tolerance. */
void functions_evaluate(const Model *model, double tolerance, double *values);

/* Whether it has no product and no function. */
bool form_is_linear(const Model *model, Form form);

/* Both mark by column: those that stand in the form, and those on which a marked function depends. */
void form_mark_columns(const Model *model, Form form, bool *marked);
void functions_mark_arguments(const Model *model, bool *marked);
/* The other way round: marks the functions that depend on a marked column. */
void functions_mark_dependent(const Model *model, bool *marked);
bool form_has_marked(const Model *model, Form form, const bool *marked);
/* By column, for the caller to free: whether a row, a follower or the objective to optimise depends on it. */
bool *columns_in_use(const Model *model);

/* A random number's value in one event. */
typedef struct {
    double value, probability;
} Sample;

typedef VECTOR(Sample) Samples;

double samples_mean(Samples samples);
/* For the kinds MAX, MIN, MAD, VARIANCE and CVAR. It may reorder the samples, of which there is at least one. */
double samples_measure(Samples samples, FunctionKind kind, double level);

#endif
