/* The fuzzy and robust counterparts read a form as rest + sum p_k y_k, so each member p_k must enter linearly. This
 * pass changes nothing: it refuses any other use, and the rows that no counterpart could satisfy. */
#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "compiler/model/uncertainty.h"
#include "compiler/passes/common/pass.h"

typedef struct {
    const Model *model;
    Diagnostics *diagnostics;
    Text name, member;
} Rules;

static const Uncertain *take_any(const Model *model, Monomial *monomial) {
    const Uncertain *robust = monomial_take_uncertain(model, monomial, false);
    return robust ? robust : monomial_take_uncertain(model, monomial, true);
}

/* The form's first robust member, or its first of either kind; or NULL. */
static const Uncertain *first_member(const Model *model, Form form, bool only_robust) {
    const Uncertain *member = NULL;
    for (Index part = 0; !member && part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        member = only_robust ? monomial_take_uncertain(model, &monomial, false) : take_any(model, &monomial);
    }
    return member;
}

/* Reports "ROW has the robust parameter p[a] FAULT". */
static bool refuse(Rules *rules, Origin origin, const Uncertain *member, const char *fault, const char *note,
                   const char *remedy) {
    const Model *model = rules->model;
    bool fuzzy = uncertain_is_fuzzy(model, member);
    const char *name = name_of(model, model->columns.items[member->column].origin, &rules->member);
    Diagnostic *error =
        diagnostics_error(rules->diagnostics, model_place(model, origin), "%s has the %s parameter %s %s",
                          name_of(model, origin, &rules->name), fuzzy ? "fuzzy" : "robust", name, fault);
    diagnostic_note(error, "%s", note);
    diagnostic_hint(error, "%swrite %s.%s for a plain number", remedy, name, fuzzy ? "expected" : "nominal");
    return false;
}

static bool is_linear(Rules *rules, Form form, Origin origin) {
    for (Index i = 0; i < form.monomial_count; i++) {
        Monomial monomial = form_monomials(rules->model, form)[i];
        const Uncertain *member = take_any(rules->model, &monomial);
        if (member && take_any(rules->model, &monomial))
            return refuse(rules, origin, member, "in a product with itself or another uncertain one",
                          "robust and fuzzy parameters must enter linearly", "");
    }
    return true;
}

static bool row_obeys(Rules *rules, const Row *row) {
    const Uncertain *member = row->lower == row->upper ? first_member(rules->model, row->form, true) : NULL;
    if (member)
        return refuse(rules, row->origin, member, "in an equality",
                      "no decision can keep two sides equal for every value that the parameter may take",
                      "use <= or >=, or ");
    return is_linear(rules, row->form, row->origin);
}

static bool pair_obeys(Rules *rules, const Pair *pair) {
    for (size_t i = 0; i < COUNT_OF(pair->sides); i++) {
        Bound side = pair->sides[i];
        const Uncertain *member =
            bound_is_row(side) ? first_member(rules->model, rules->model->rows.items[side.index].form, false) : NULL;
        if (member)
            return refuse(rules, pair->origin, member, "in a complementarity",
                          "one side must hold with equality, which it cannot for every value of the parameter", "");
    }
    return true;
}

/* In an objective, or at degree 0.5, a fuzzy member is just its expected value, so a measure there may hold one. */
static bool function_obeys(Rules *rules, const Function *function, bool *guarded) {
    const Model *model = rules->model;
    Origin origin = model->derivations.items[model->columns.items[function->column].origin.member].from;
    for (Index i = 0; i < function->argument_count; i++) {
        Form form = function_argument(model, function, i).form;
        const Uncertain *member = first_member(model, form, function->is_measure && !guarded[function->column]);
        if (member)
            return refuse(rules, origin, member, "inside a function or a measure",
                          "robust and fuzzy parameters must enter linearly",
                          "write a constraint for each case instead, or ");
        if (!is_linear(rules, form, origin))
            return false;
        if (guarded[function->column])
            form_mark_columns(model, form, guarded);
    }
    return true;
}

static bool applies(const Reformulation *reformulation) {
    return reformulation->model->uncertain.count > 0;
}

static bool run(Reformulation *reformulation) {
    const Model *model = reformulation->model;
    Rules rules = {.model = model, .diagnostics = reformulation->diagnostics};
    bool obeyed = true, *guarded = memory_zeroed(model->columns.count, sizeof *guarded);
    for (Index i = 0; obeyed && i < model->rows.count; i++) {
        obeyed = row_obeys(&rules, &model->rows.items[i]);
        if (row_caution(model, i) != 0)
            form_mark_columns(model, model->rows.items[i].form, guarded);
    }
    for (size_t i = 0; obeyed && i < model->objectives.count; i++)
        obeyed = is_linear(&rules, model->objectives.items[i].value.form, model->objectives.items[i].origin);
    for (size_t i = 0; obeyed && i < model->pairs.count; i++)
        obeyed = pair_obeys(&rules, &model->pairs.items[i]);
    for (size_t i = model->functions.count; obeyed && i-- > 0;)
        obeyed = function_obeys(&rules, &model->functions.items[i], guarded);
    free(guarded);
    text_free(&rules.name);
    text_free(&rules.member);
    return obeyed;
}

const Pass PASS_UNCERTAINTY_RULES = {.name = "uncertainty_rules", .applies = applies, .run = run};
