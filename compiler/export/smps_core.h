/* An extensive form folded back into what SMPS stores: one core problem, and the numbers in it that are random. */
#ifndef ECHELON_EXPORT_SMPS_CORE_H
#define ECHELON_EXPORT_SMPS_CORE_H

#include "compiler/model/model.h"
#include "lang/base/diagnostics.h"

typedef struct {
    Indices scenarios; /* the events that name an outcome of every scenario set and can come true */
    Indices stages;    /* by scenario set */
} ScenarioTree;

/* Where a number stands. The row NO_INDEX is the objective, and the column NO_INDEX is the right-hand side. */
typedef struct {
    Index row, column;
    Index period;
    double value; /* in the core */
    bool is_random;
} CoreCell;

/* The value of a cell in the scenarios of which an event is part. Where a cell has none, it is 0. */
typedef struct {
    Index cell;
    double value;
} Realisation;

typedef VECTOR(Realisation) Realisations;

typedef struct {
    Index first_row, first_column;
} Period;

typedef struct {
    Model *model; /* its rows and columns lie in the order of their periods, and every period has some of both */
    VECTOR(Period) periods;
    Indices period_of_source;
    VECTOR(CoreCell) cells;
    VECTOR(Realisations) realisations; /* by event */
    Set *successors;                   /* each event's earlier one, source and outcome; event n is at n - 1 */
} Core;

/* Takes a linear model. Returns false after reporting why it is no problem with recourse. Either way, free the core. */
bool core_fold(Core *core, const Model *extensive, const ScenarioTree *tree, Diagnostics *diagnostics);
/* Replaces the list by the events that are part of an event, itself and CERTAIN included. */
void core_parts_of(const Core *core, Index event, Indices *parts);
void core_free(Core *core);

#endif
