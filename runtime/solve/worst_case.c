#include "runtime/solve/worst_case.h"

#include "compiler/model/bounds.h"
#include "compiler/model/names.h"
#include "compiler/model/players.h"
#include "compiler/model/uncertainty.h"
#include "runtime/solve/verify.h"

/* `sign` is 1 if a higher value of the form is worse, and otherwise -1. */
static void append_case(const Model *model, Form form, Origin origin, double sign, const double *values, Text *out) {
    Shifts rise = {0};
    if (robust_margin(model, form, values, &rise) > 0) {
        text_append(out, "Worst case of ");
        name_append(model, origin, out);
        text_append(out, ":\n");
    }
    for (size_t i = 0; i < rise.count; i++) {
        const Uncertain *member = rise.items[i].member;
        if (rise.items[i].amount == 0)
            continue;
        double nominal = uncertain_centre(model, member);
        text_append(out, "  ");
        name_append(model, model->columns.items[member->column].origin, out);
        text_printf(out, " = %.10g (nominal %.10g)\n", nominal + sign * rise.items[i].amount * member->deviation,
                    nominal);
    }
    VECTOR_FREE(rise);
}

void worst_cases_append(const Model *written, const double *values, Text *out) {
    bool *excused = rows_excused(written, values);
    for (Index i = 0; i < written->rows.count; i++) {
        const Row *row = &written->rows.items[i];
        const Bound sides[] = {{BOUND_ROW_LOWER, i}, {BOUND_ROW_UPPER, i}};
        for (size_t k = 0; k < COUNT_OF(sides); k++)
            if (!excused[i] && form_is_uncertain(written, row->form) &&
                scaled_slack(written, sides[k], values) <= FEASIBILITY_TOLERANCE)
                append_case(written, row->form, row->origin, -bound_sign(sides[k]), values, out);
    }
    for (size_t i = 0; i < written->objectives.count; i++) {
        const Objective *objective = &written->objectives.items[i];
        append_case(written, objective->value.form, objective->origin, objective_sign(objective), values, out);
    }
    free(excused);
}
