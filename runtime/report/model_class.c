#include "runtime/report/model_class.h"

#include "compiler/analysis/model_convexity.h"
#include "compiler/model/functions.h"
#include "runtime/render/page.h"

static Index degree_in_variables(const Model *model, const Monomial *monomial) {
    Index count = 0;
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++)
        count += model->columns.items[monomial->factors[i]].kind != COLUMN_UNCERTAIN;
    return count;
}

static bool has_only_linear_factors(const Model *model) {
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        if (function->kind != FUNCTION_IDENTITY || function_argument(model, function, 0).form.monomial_count > 0)
            return false;
    }
    return true;
}

static const char *degree_text(const Model *model) {
    Index degree = 1;
    for (size_t i = 0; i < model->monomials.count; i++)
        if (degree_in_variables(model, &model->monomials.items[i]) > degree)
            degree = degree_in_variables(model, &model->monomials.items[i]);
    if (!has_only_linear_factors(model) || degree > 2)
        return "nonlinear";
    return degree == 2 ? "quadratic" : "linear";
}

static void append_feature(Text *out, size_t count, const char *noun, bool *is_first) {
    if (count == 0)
        return;
    text_append(out, *is_first ? " with " : " and ");
    count_append(out, count, noun);
    *is_first = false;
}

void class_append(Text *out, const Model *model) {
    ModelSize size = model_size(model);
    bool is_first = true;
    if (size.integers > 0)
        text_append(out, size.integers == size.columns ? "integer " : "mixed-integer ");
    text_append(out, degree_text(model));
    append_feature(out, model->followers.count, "follower", &is_first);
    append_feature(out, model->pairs.count, "complementary pair", &is_first);
    append_feature(out, model->indicators.count, "indicator", &is_first);
    append_feature(out, model->uncertainties.count, "uncertain parameter", &is_first);
}

void class_append_convexity(Text *out, const Model *reformulated) {
    if (model_is_linear(reformulated) || !model_is_convex(reformulated))
        return;
    bool has_choices = reformulated->pairs.count > 0 || model_size(reformulated).integers > 0;
    text_append(out, has_choices ? " (convex apart from its discrete choices)" : " (convex)");
}
