/* A row holds the argument between the ends of the domain. No row can exclude a single point, so a function with a pole
 * is kept in use by a row without limits. */
#include "compiler/passes/games/domain_rows.h"

#include "compiler/analysis/monotonicity.h"
#include "compiler/model/curve_ranges.h"
#include "compiler/model/functions.h"
#include "compiler/passes/common/pass.h"
#include "compiler/passes/games/restatement.h"

#include <math.h>

static void add_row(Model *model, const Function *function, Polynomial value, Interval limits) {
    Row row = {.lower = limits.lower,
               .upper = limits.upper,
               .origin = derive_from(model, "domain", model->columns.items[function->column].origin)};
    row_rewrite(&row, value);
    model_add_row(model, row);
}

static bool has_pole_at(Curve curve, Interval range, double place) {
    return isfinite(place) && range.lower <= place && place <= range.upper && !isfinite(curve_value(curve, place));
}

void domains_keep(Model *model, const bool *is_marked) {
    Interval *ranges = ranges_through_functions(model);
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++) {
        if (!is_marked[own->column])
            continue;
        Curve curve = curve_of(own);
        Polynomial argument = function_argument(model, own, 0);
        Interval range = outward_polynomial(model, argument, ranges), domain = curve_arguments(curve);
        if (range.lower < domain.lower || range.upper > domain.upper)
            add_row(model, own, argument, domain);
        if (has_pole_at(curve, range, 0) || has_pole_at(curve, range, domain.lower) ||
            has_pole_at(curve, range, domain.upper))
            add_row(model, own, polynomial_of_column(model, own->column), (Interval){-INFINITY, INFINITY});
    }
    free(ranges);
}
