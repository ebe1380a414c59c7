/* KKT conditions are necessary for an optimum when the constraints are linear, and sufficient when the objective is
 * convex as well. So in its own decisions a follower must be continuous, with linear rows and a linear or convex
 * quadratic objective, whatever the others choose. This pass changes nothing: it refuses any other follower. */
#include "compiler/passes/bilevel/follower_rules.h"

#include "compiler/model/names.h"
#include "compiler/model/quotations.h"
#include "compiler/passes/bilevel/follower_curvature.h"
#include "compiler/passes/common/pass.h"

typedef struct {
    const Model *model;
    Diagnostics *diagnostics;
    Interval *declared;
    Index *function_of; /* by column, for those of functions */
    Index *cleared_for; /* by function: the last follower on whose decisions it was found not to depend */
    Index owner;
    Text follower, name, term;
} Rules;

static const char *follower_name(Rules *rules, Index owner) {
    return name_of(rules->model, rules->model->followers.items[owner - 1].origin, &rules->follower);
}

static bool refuse_term(Rules *rules, Origin origin, const Monomial *monomial, const char *rule) {
    rules->term.count = 0;
    quote_monomial(rules->model, monomial, &rules->term);
    Diagnostic *error = diagnostics_error(rules->diagnostics, model_place(rules->model, origin),
                                          "%s is not shown to be convex in its own variables: %s has the term %s",
                                          follower_name(rules, rules->owner),
                                          name_of(rules->model, origin, &rules->name), text_string(&rules->term));
    diagnostic_note(error, "for a file of one level, %s; otherwise its KKT conditions could give a wrong answer", rule);
    diagnostic_hint(error, "echelon solve takes such a follower");
    return false;
}

static bool is_continuous(Rules *rules, Index column) {
    const Column *own = &rules->model->columns.items[column];
    if (!own->integer)
        return true;
    Diagnostic *error =
        diagnostics_error(rules->diagnostics, model_place(rules->model, own->origin),
                          "%s is an integer variable of %s, but a file of one level needs a continuous follower",
                          name_of(rules->model, own->origin, &rules->name), follower_name(rules, rules->owner));
    diagnostic_note(error, "a follower is replaced by its KKT conditions, which do not describe an integer optimum");
    diagnostic_hint(error, "echelon solve takes such a follower; so does MibS, from compile -o FILE.aux");
    return false;
}

static bool function_depends_on_follower(Rules *rules, Index index);

/* Finds a part of the form that holds a function of the follower's decisions or, if `directly`, a decision itself. */
static bool find_dependence(Rules *rules, Form form, bool directly, Monomial *found) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        *found = form_part(rules->model, form, part);
        for (Index i = 0, degree = monomial_degree(found); i < degree; i++) {
            Index column = found->factors[i];
            if (rules->model->columns.items[column].kind == COLUMN_FUNCTION
                    ? function_depends_on_follower(rules, rules->function_of[column])
                    : directly && player_decides(rules->model, rules->owner, column))
                return true;
        }
    }
    return false;
}

static bool function_depends_on_follower(Rules *rules, Index index) {
    if (rules->cleared_for[index] == rules->owner)
        return false;
    const Function *function = &rules->model->functions.items[index];
    Monomial found;
    for (Index i = 0; i < function->argument_count; i++)
        if (find_dependence(rules, rules->model->arguments.items[function->first_argument + i].form, true, &found))
            return true;
    rules->cleared_for[index] = rules->owner;
    return false;
}

static bool has_degree_at_most(Rules *rules, Origin origin, Form form, Index degree, const char *rule) {
    Monomial found;
    if (find_dependence(rules, form, false, &found))
        return refuse_term(rules, origin, &found, rule);
    const Monomial *monomials = form_monomials(rules->model, form);
    for (Index i = 0; i < form.monomial_count; i++)
        if (player_degree(rules->model, rules->owner, &monomials[i]) > degree)
            return refuse_term(rules, origin, &monomials[i], rule);
    return true;
}

static bool objective_is_convex(Rules *rules, const FollowerProblem *problem, const char *rule) {
    Monomial culprit;
    Curvature curvature = follower_curvature(rules->model, problem, rules->declared, &culprit);
    _Static_assert(CONVEXITY_BLOCK_LIMIT == 2000, "the message names the limit");
    if (curvature == CURVATURE_TOO_LARGE)
        rule = "products may link at most 2000 of a follower's variables, for convexity to be proven";
    return curvature == CURVATURE_CONVEX ||
           refuse_term(rules, follower_objective(rules->model, problem->owner)->origin, &culprit, rule);
}

static bool follower_obeys(Rules *rules, const FollowerProblem *problem) {
    rules->owner = problem->owner;
    for (size_t i = 0; i < problem->decisions.count; i++)
        if (!is_continuous(rules, problem->decisions.items[i]))
            return false;
    for (size_t i = 0; i < problem->rows.count; i++) {
        const Row *row = &rules->model->rows.items[problem->rows.items[i]];
        if (!has_degree_at_most(rules, row->origin, row->form, 1,
                                "a follower's constraints must be linear in its own variables"))
            return false;
    }
    const Objective *objective = follower_objective(rules->model, problem->owner);
    const char *rule = objective->maximise
                           ? "what a follower maximises must be linear or concave quadratic in its own variables"
                           : "what a follower minimises must be linear or convex quadratic in its own variables";
    return has_degree_at_most(rules, objective->origin, objective->value.form, 2, rule) &&
           objective_is_convex(rules, problem, rule);
}

static bool is_leaders(Rules *rules, Index index, Origin origin, const char *kind) {
    Index owner = rules->model->rows.items[index].owner;
    if (owner == LEADER)
        return true;
    Diagnostic *error =
        diagnostics_error(rules->diagnostics, model_place(rules->model, origin),
                          "%s is %s constraint of %s, but a file of one level needs a convex follower",
                          name_of(rules->model, origin, &rules->name), kind, follower_name(rules, owner));
    diagnostic_note(error, "an either-or condition is not convex, so KKT conditions could give a wrong answer");
    diagnostic_hint(error, "echelon solve takes such a follower");
    return false;
}

static bool choices_are_leaders(Rules *rules) {
    const Model *model = rules->model;
    for (size_t i = 0; i < model->indicators.count; i++) {
        Index row = model->indicators.items[i].row;
        if (!is_leaders(rules, row, model->rows.items[row].origin, "an indicator"))
            return false;
    }
    for (size_t i = 0; i < model->pairs.count; i++) {
        const Pair *pair = &model->pairs.items[i];
        for (size_t side = 0; side < 2; side++)
            if (bound_is_row(pair->sides[side]) &&
                !is_leaders(rules, pair->sides[side].index, pair->origin, "a complementarity"))
                return false;
    }
    return true;
}

static Rules rules_new(const Model *model, Diagnostics *diagnostics) {
    Rules rules = {.model = model,
                   .diagnostics = diagnostics,
                   .declared = bounds_declared(model),
                   .function_of = memory_zeroed(model->columns.count, sizeof(Index)),
                   .cleared_for = memory_zeroed(model->functions.count, sizeof(Index))};
    for (Index i = 0; i < model->functions.count; i++)
        rules.function_of[model->functions.items[i].column] = i;
    return rules;
}

static void rules_free(Rules *rules) {
    free(rules->declared);
    free(rules->function_of);
    free(rules->cleared_for);
    text_free(&rules->follower);
    text_free(&rules->name);
    text_free(&rules->term);
}

static bool obeys_quietly(Rules *rules, const FollowerProblem *problem) {
    Diagnostics unheard = {0};
    rules->diagnostics = &unheard;
    bool obeys = follower_obeys(rules, problem);
    rules->diagnostics = NULL;
    diagnostics_free(&unheard);
    return obeys;
}

bool follower_is_convex(const Model *model, const FollowerProblem *problem) {
    Rules rules = rules_new(model, NULL);
    bool is_convex = obeys_quietly(&rules, problem);
    rules_free(&rules);
    return is_convex;
}

bool *followers_find_convex(const Model *model) {
    bool *is_convex = memory_zeroed(model->followers.count + 1, sizeof *is_convex);
    Rules rules = rules_new(model, NULL);
    FollowerProblems followers = follower_problems_of(model);
    for (size_t i = 0; i < followers.count; i++)
        is_convex[i + 1] = obeys_quietly(&rules, &followers.items[i]);
    for (const Indicator *own = model->indicators.items; own != VECTOR_END(model->indicators); own++)
        is_convex[model->rows.items[own->row].owner] = false;
    for (const Pair *pair = model->pairs.items; pair != VECTOR_END(model->pairs); pair++)
        is_convex[pair_owner(model, pair)] = false;
    follower_problems_free(&followers);
    rules_free(&rules);
    return is_convex;
}

/* For a target that takes games, any other follower has been taken care of. */
static bool applies(const Reformulation *reformulation) {
    return reformulation_has_followers(reformulation) && !(reformulation->target.accepts & FEATURE_GAMES);
}

static bool run(Reformulation *reformulation) {
    Rules rules = rules_new(reformulation->model, reformulation->diagnostics);
    FollowerProblems followers = follower_problems_of(rules.model);
    bool obeyed = choices_are_leaders(&rules);
    for (size_t i = 0; obeyed && i < followers.count; i++)
        obeyed = follower_obeys(&rules, &followers.items[i]);
    follower_problems_free(&followers);
    rules_free(&rules);
    return obeyed;
}

const Pass PASS_FOLLOWER_RULES = {.name = "follower_rules", .applies = applies, .run = run};
