#include "compiler/passes/common/substitution.h"

#include "compiler/model/functions.h"

typedef struct {
    Model *model;
    Indices successors; /* by column: that which has taken its place, or 0 */
    Accumulator sum;
} Substitution;

/* Returns whether it changed. */
static bool update(Substitution *substitution, Form *form) {
    bool changed = false;
    for (Index part = 0; part < form->term_count + form->monomial_count; part++) {
        Monomial monomial = form_part(substitution->model, *form, part);
        Index degree = monomial_degree(&monomial);
        for (Index *factor = monomial.factors; factor < monomial.factors + degree; factor++) {
            Index successor = *factor < substitution->successors.count ? substitution->successors.items[*factor] : 0;
            changed |= successor != 0;
            *factor = successor != 0 ? successor : *factor;
        }
        accumulator_add_monomial(&substitution->sum, monomial.coefficient, monomial.factors, degree);
    }
    if (changed)
        *form = accumulator_store(&substitution->sum, substitution->model).form;
    accumulator_discard(&substitution->sum);
    return changed;
}

void functions_substitute(Model *model, FunctionFilter *wanted, Substitute *substitute, void *context) {
    size_t columns = model->columns.count;
    Substitution substitution = {model, .successors = {memory_zeroed(columns, sizeof(Index)), columns, columns}};
    for (size_t i = 0, count = model->functions.count; i < count; i++) {
        Function function = model->functions.items[i];
        Column column = model->columns.items[function.column];
        Polynomial *arguments = memory_duplicate(model->arguments.items + function.first_argument,
                                                 function.argument_count, sizeof *arguments);
        bool changed = false;
        for (Index k = 0; k < function.argument_count; k++)
            changed |= update(&substitution, &arguments[k].form);
        if (changed || wanted(function.kind))
            substitution.successors.items[function.column] =
                wanted(function.kind) ? substitute(context, function, arguments)
                                      : add_function(model, function, arguments, column.origin, column.owner);
        free(arguments);
    }
    for (size_t i = 0; i < model->rows.count; i++)
        update(&substitution, &model->rows.items[i].form);
    for (size_t i = 0; i < model->objectives.count; i++)
        update(&substitution, &model->objectives.items[i].value.form);
    functions_retire_unused(model);
    VECTOR_FREE(substitution.successors);
    accumulator_free(&substitution.sum);
}
