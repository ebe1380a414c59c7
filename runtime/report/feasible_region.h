/* The picture that every lecture draws, for a linear model in two variables. */
#ifndef ECHELON_REPORT_FEASIBLE_REGION_H
#define ECHELON_REPORT_FEASIBLE_REGION_H

#include "compiler/model/solution.h"
#include "runtime/render/plot.h"

/* Takes a model as written. The plot has no panel if the model has no such picture. The caller frees it. */
Plot feasible_region_chart(const Model *model, const Solution *solution);

#endif
