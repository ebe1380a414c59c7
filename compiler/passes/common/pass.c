#include "compiler/passes/common/pass.h"

#include <math.h>

bool is_skipped(Skipped skipped, const char *name) {
    for (size_t i = 0; i < skipped.count; i++)
        if (strcmp(skipped.names[i], name) == 0)
            return true;
    return false;
}

bool reformulation_has_followers(const Reformulation *reformulation) {
    return reformulation->model->followers.count > 0;
}

bool reformulation_has_kkt_pairs(const Reformulation *reformulation) {
    return reformulation->multipliers.count > 0 && reformulation->model->pairs.count > 0;
}

bool reformulation_may_write_big_m(const Reformulation *reformulation) {
    Complementarity how = reformulation->target.complementarity;
    return reformulation->model->pairs.count > 0 && (how == COMPLEMENTARITY_AUTO || how == COMPLEMENTARITY_BIG_M);
}

void restore_without_duals(const Reformulation *reformulation, const Model *written, Solution *solution) {
    (void)reformulation, (void)written;
    solution_drop_duals(solution);
}

Index add_auxiliary(Model *model, Origin origin, double lower, double upper) {
    return model_add_column(model, (Column){lower, upper, origin, LEADER, COLUMN_AUXILIARY, false});
}

Index add_switch(Model *model, Origin origin) {
    return model_add_column(model, (Column){0, 1, origin, LEADER, COLUMN_SWITCH, true});
}

Index add_owned(Model *model, Origin origin, double lower, Index owner) {
    return model_add_column(model, (Column){lower, INFINITY, origin, owner, COLUMN_AUXILIARY, false});
}

Index add_function(Model *model, Function function, const Polynomial *arguments, Origin origin, Index owner) {
    function.first_argument = (Index)model->arguments.count;
    for (Index i = 0; i < function.argument_count; i++)
        VECTOR_PUSH(model->arguments, arguments[i]);
    function.column = model_add_column(model, (Column){-INFINITY, INFINITY, origin, owner, COLUMN_FUNCTION, false});
    VECTOR_PUSH(model->functions, function);
    return function.column;
}

void row_rewrite(Row *row, Polynomial value) {
    row->form = value.form;
    row->lower -= value.constant;
    row->upper -= value.constant;
}

bool model_has_products(const Model *model) {
    for (size_t i = 0; i < model->rows.count && model->monomials.count > 0; i++)
        if (model->rows.items[i].form.monomial_count > 0)
            return true;
    return model->objective != NO_INDEX && model->objectives.items[model->objective].value.form.monomial_count > 0;
}

Origin derive_from(Model *model, const char *label, Origin from) {
    return model_derive(model, label, from, NO_ORIGIN, NO_INDEX);
}
