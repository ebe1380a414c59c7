/* How far each cost and each right side of a linear program can move, one at a time, before its basis must change. */
#ifndef ECHELON_SOLVE_SENSITIVITY_H
#define ECHELON_SOLVE_SENSITIVITY_H

#include "compiler/model/solution.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

enum { SENSITIVITY_ROW_LIMIT = 20000, SENSITIVITY_COLUMN_LIMIT = 100000 };

/* One line of the report, in the modeller's sense. */
typedef struct {
    double value;              /* of the variable, or of the constraint's terms */
    double price;              /* the reduced cost, or the shadow price */
    double datum;              /* the coefficient in the objective, or the right side */
    double increase, decrease; /* of the datum; not negative, and perhaps INFINITY */
} Ranging;

/* A zeroed one is none. */
typedef struct {
    const Model *model;
    Ranging *columns, *rows;
    bool is_degenerate; /* so that other optimal bases may give other figures */
} Sensitivity;

/* Takes an optimum of the model as written. Gives none, with a warning that says why, unless it is a linear program. */
Sensitivity sensitivity_analyse(const Model *model, const Solution *solution, const Watch *watch,
                                Diagnostics *diagnostics);
void sensitivity_free(Sensitivity *sensitivity);

#endif
