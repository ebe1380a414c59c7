#include "compiler/export/nl_layout.h"

#include "compiler/model/functions.h"

/* Where a column occurs nonlinearly. */
typedef enum { USE_NONE, USE_ROWS, USE_OBJECTIVE, USE_BOTH } Use;

typedef struct {
    const NlLayout *layout;
    unsigned char *uses; /* by column */
    Indices functions;   /* the columns of those in use, each after those in its argument */
} Survey;

static void mark_form(Survey *survey, Form form, Use use, bool inside_function);

static void mark_column(Survey *survey, Index column, Use use) {
    Use before = survey->uses[column];
    const Function *function = nl_function(survey->layout, column);
    survey->uses[column] |= use;
    if (!function || before & use)
        return;
    for (Index i = 0; i < function->argument_count; i++)
        mark_form(survey, function_argument(survey->layout->model, function, i).form, use, true);
    if (before == USE_NONE)
        VECTOR_PUSH(survey->functions, column);
}

static void mark_form(Survey *survey, Form form, Use use, bool inside_function) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(survey->layout->model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            if (inside_function || degree > 1 || nl_function(survey->layout, monomial.factors[i]))
                mark_column(survey, monomial.factors[i], use);
    }
}

static NlKind kind_of(const Survey *survey, Index index) {
    static const NlKind FUNCTIONS[] = {NL_ABSENT, NL_FUNCTION_IN_ROWS, NL_FUNCTION_IN_OBJECTIVE, NL_FUNCTION_IN_BOTH};
    static const NlKind VARIABLES[] = {NL_LINEAR, NL_IN_ROWS, NL_IN_OBJECTIVE, NL_IN_BOTH};
    const Column *column = &survey->layout->model->columns.items[index];
    Use use = survey->uses[index];
    if (nl_function(survey->layout, index))
        return FUNCTIONS[use];
    if (use != USE_NONE)
        return VARIABLES[use] + column->integer;
    if (column_is_absent(column))
        return NL_ABSENT;
    if (!column->integer)
        return NL_LINEAR;
    return column->lower == 0 && column->upper == 1 ? NL_BINARY : NL_INTEGER;
}

static void place(NlLayout *layout, const Survey *survey, Index column, NlKind kind) {
    if (kind_of(survey, column) != kind)
        return;
    layout->position_of[column] = (Index)layout->columns.count;
    layout->counts[kind]++;
    VECTOR_PUSH(layout->columns, column);
}

static void order_columns(NlLayout *layout, const Survey *survey) {
    for (NlKind kind = NL_IN_BOTH; kind <= NL_INTEGER; kind++)
        for (Index column = 0; column < layout->model->columns.count; column++)
            place(layout, survey, column, kind);
    layout->variables = layout->columns.count;
    for (NlKind kind = NL_FUNCTION_IN_BOTH; kind < NL_ABSENT; kind++)
        for (size_t i = 0; i < survey->functions.count; i++)
            place(layout, survey, survey->functions.items[i], kind);
}

static void take_rows(NlLayout *layout, bool nonlinear) {
    for (Index row = 0; row < layout->model->rows.count; row++)
        if ((nl_nonlinear_parts(layout, layout->model->rows.items[row].form) > 0) == nonlinear)
            VECTOR_PUSH(layout->rows, row);
}

NlLayout nl_layout(const Model *model) {
    NlLayout layout = {.model = model,
                       .function_of = memory_zeroed(model->columns.count, sizeof(Index)),
                       .position_of = memory_zeroed(model->columns.count, sizeof(Index))};
    if (model->objective != NO_INDEX)
        layout.objective = model->objectives.items[model->objective];
    for (Index i = 0; i < model->functions.count; i++)
        layout.function_of[model->functions.items[i].column] = i + 1;
    take_rows(&layout, true);
    layout.nonlinear_rows = layout.rows.count;
    take_rows(&layout, false);

    Survey survey = {.layout = &layout, .uses = memory_zeroed(model->columns.count, 1)};
    for (size_t i = 0; i < layout.nonlinear_rows; i++)
        mark_form(&survey, model->rows.items[layout.rows.items[i]].form, USE_ROWS, false);
    mark_form(&survey, layout.objective.value.form, USE_OBJECTIVE, false);
    order_columns(&layout, &survey);
    free(survey.uses);
    VECTOR_FREE(survey.functions);
    return layout;
}

void nl_layout_free(NlLayout *layout) {
    free(layout->function_of);
    free(layout->position_of);
    VECTOR_FREE(layout->columns);
    VECTOR_FREE(layout->rows);
}

size_t nl_nonlinear_parts(const NlLayout *layout, Form form) {
    size_t count = form.monomial_count;
    for (Index i = 0; layout->model->functions.count > 0 && i < form.term_count; i++)
        count += nl_function(layout, form_terms(layout->model, form)[i].column) != NULL;
    return count;
}

size_t nl_variables_in_file(const NlLayout *layout) {
    return layout->variables > 0 ? layout->variables : 1;
}
