#include "compiler/analysis/named_sums.h"

#include "compiler/model/accumulator.h"
#include "compiler/model/functions.h"

void sums_make_variables(Model *copy) {
    Accumulator sum = {0};
    size_t kept = 0;
    for (size_t i = 0; i < copy->functions.count; i++) {
        Function function = copy->functions.items[i];
        Polynomial argument = function_argument(copy, &function, 0);
        if (function.kind != FUNCTION_IDENTITY || !form_is_linear(copy, argument.form)) {
            copy->functions.items[kept++] = function;
            continue;
        }
        Column *column = &copy->columns.items[function.column];
        column->kind = COLUMN_AUXILIARY;
        accumulator_add_term(&sum, function.column, 1);
        accumulator_add_form(&sum, copy, argument.form, -1);
        Form form = accumulator_store(&sum, copy).form;
        model_add_row(copy, (Row){form, argument.constant, argument.constant, column->origin, LEADER});
    }
    copy->functions.count = kept;
    accumulator_free(&sum);
}

bool row_names_sum(const Model *model, const Row *row) {
    return row->form.term_count > 0 &&
           memcmp(&row->origin, &model->columns.items[form_terms(model, row->form)->column].origin, sizeof(Origin)) ==
               0;
}
