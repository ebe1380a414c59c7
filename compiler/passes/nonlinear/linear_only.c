/* CBC and the MPS and LP formats take linear rows, so for them a product or a function that is left is refused. */
#include "compiler/model/names.h"
#include "compiler/model/quotations.h"
#include "compiler/passes/common/pass.h"

/* The first row, or else the objective, that has a product. */
static bool find_product(const Model *model, Form *form, Origin *origin) {
    for (size_t i = 0; i < model->rows.count; i++) {
        *form = model->rows.items[i].form;
        *origin = model->rows.items[i].origin;
        if (form->monomial_count > 0)
            return true;
    }
    if (model->objective == NO_INDEX)
        return false;
    *form = model->objectives.items[model->objective].value.form;
    *origin = model->objectives.items[model->objective].origin;
    return form->monomial_count > 0;
}

static bool applies(const Reformulation *reformulation) {
    return !(reformulation->target.accepts & FEATURE_NONLINEAR) && !model_is_linear(reformulation->model);
}

static bool run(Reformulation *reformulation) {
    const Model *model = reformulation->model;
    Diagnostics *diagnostics = reformulation->diagnostics;
    Text term = {0}, name = {0};
    Form form;
    Origin origin;
    Diagnostic *error = NULL;
    if (model->functions.count > 0) {
        Span place = model->functions.items[0].place;
        sources_quote(&diagnostics->sources, place, &term);
        error = diagnostics_error(diagnostics, place, "%s is not linear in the variables", text_string(&term));
    } else if (find_product(model, &form, &origin)) {
        quote_monomial(model, form_monomials(model, form), &term);
        error = diagnostics_error(diagnostics, model_place(model, origin), "%s is not linear: it has the product %s",
                                  name_of(model, model_root_origin(model, origin), &name), text_string(&term));
    }
    diagnostic_note(error, "CBC and the MPS and LP formats take only linear models");
    if (target_takes_only_rows(&reformulation->target))
        diagnostic_hint(error, "this term has no exact linear form; write a .nl file, which can hold it");
    text_free(&term);
    text_free(&name);
    return false;
}

const Pass PASS_LINEAR_ONLY = {.name = "linear_only", .applies = applies, .run = run};
