#include "compiler/passes/games/game_rules.h"

#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "compiler/model/players.h"
#include "compiler/passes/games/chains.h"

typedef struct {
    const Reformulation *reformulation;
    const Model *model;
    Text follower, other;
} GameRules;

static const char *follower_name(const GameRules *rules, Index owner, Text *text) {
    return name_of(rules->model, rules->model->followers.items[owner - 1].origin, text);
}

static bool refuse(GameRules *rules, Index owner, const char *what, const char *other, const char *why) {
    Diagnostic *error = diagnostics_error(rules->reformulation->diagnostics,
                                          model_place(rules->model, rules->model->followers.items[owner - 1].origin),
                                          "%s %s%s", follower_name(rules, owner, &rules->follower), what, other);
    diagnostic_note(error, "%s", why);
    return false;
}

static bool duals_exist(GameRules *rules, const bool *is_kept) {
    const Model *model = rules->model;
    for (const DualColumn *own = model->dual_columns.items; own != VECTOR_END(model->dual_columns); own++) {
        const Row *row = &model->rows.items[own->row];
        if (!is_kept[row->owner])
            return refuse(
                rules, row->owner, "has no .dual for ", name_of(model, row->origin, &rules->other),
                "a model may use the duals only of a linear or convex quadratic follower that is in no chain");
    }
    return true;
}

static bool has_integer(const Model *model, const Responder *responder) {
    for (size_t i = 0; i < responder->problem.columns.count; i++) {
        const Column *column = &model->columns.items[responder->problem.columns.items[i]];
        if (column->integer && column->kind == COLUMN_VARIABLE)
            return true;
    }
    return false;
}

/* By column: whether a responder of the wanted kind decides it. */
static bool *find_decided(const GameRules *rules, bool (*wanted)(const Model *, const Responder *)) {
    const Responders *responders = &rules->reformulation->game.responders;
    bool *is_decided = memory_zeroed(rules->model->columns.count, sizeof *is_decided);
    for (const Responder *own = responders->items; own != VECTOR_END(*responders); own++)
        for (size_t i = 0, count = wanted(rules->model, own) ? own->problem.columns.count : 0; i < count; i++)
            is_decided[own->problem.columns.items[i]] = true;
    return is_decided;
}

static bool is_pessimistic(const Model *model, const Responder *responder) {
    (void)model;
    return responder->is_pessimistic;
}

static bool links_are_allowed(GameRules *rules, const Responder *responder, const bool *is_whole,
                              const bool *is_adverse) {
    bool has_own_integer = has_integer(rules->model, responder);
    for (size_t i = 0; i < responder->linking.count; i++) {
        Index column = responder->linking.items[i], other = rules->model->columns.items[column].owner;
        if (other == LEADER || other == responder->owner)
            continue;
        if (is_adverse[column] || responder->is_pessimistic)
            return refuse(
                rules, responder->owner, "is affected by ", follower_name(rules, other, &rules->other),
                "there is no exact method for a pessimistic follower that affects another, or is affected by one");
        if (has_own_integer && is_whole[column])
            return refuse(
                rules, responder->owner, "has integer variables, and is affected by ",
                follower_name(rules, other, &rules->other),
                "there is no exact method for integer followers that affect each other; they may have no equilibrium");
    }
    return true;
}

/* By row: whether it holds a variable that stands for a part of an expression, or is an either-or condition. Neither
 * can suit all of a pessimistic follower's answers at once. */
static bool *find_indirect(const Model *model) {
    bool *is_made = memory_allocate(model->columns.count, sizeof *is_made),
         *is_indirect = memory_allocate(model->rows.count, sizeof *is_indirect);
    for (size_t i = 0; i < model->columns.count; i++)
        is_made[i] = model->columns.items[i].kind == COLUMN_AUXILIARY && model->columns.items[i].owner == LEADER;
    for (size_t i = 0; i < model->rows.count; i++)
        is_indirect[i] = form_has_marked(model, model->rows.items[i].form, is_made);
    for (const Indicator *own = model->indicators.items; own != VECTOR_END(model->indicators); own++)
        is_indirect[own->row] = true;
    for (size_t i = 0; i < 2 * model->pairs.count; i++)
        if (bound_is_row(model->pairs.items[i / 2].sides[i % 2]))
            is_indirect[model->pairs.items[i / 2].sides[i % 2].index] = true;
    free(is_made);
    return is_indirect;
}

static bool coupling_rows_are_direct(GameRules *rules, const bool *is_adverse) {
    const Model *model = rules->model;
    bool *is_indirect = find_indirect(model);
    Index culprit = NO_INDEX;
    for (Index i = 0; i < model->rows.count; i++)
        if (model->rows.items[i].owner == LEADER && is_indirect[i] &&
            form_has_marked(model, model->rows.items[i].form, is_adverse))
            culprit = i;
    for (const Indicator *own = model->indicators.items; own != VECTOR_END(model->indicators); own++)
        culprit = is_adverse[own->column] ? own->row : culprit;
    free(is_indirect);
    if (culprit == NO_INDEX)
        return true;
    Origin origin = model_root_origin(model, model->rows.items[culprit].origin);
    Diagnostic *error =
        diagnostics_error(rules->reformulation->diagnostics, model_place(model, origin),
                          "there is no exact method for the way that %s uses a pessimistic follower's variables",
                          name_of(model, origin, &rules->other));
    diagnostic_note(error,
                    "the leader may put them in sums, products and smooth functions; but not in abs, min, max, a "
                    "risk measure, a robust term, an indicator or a complementarity");
    return false;
}

static bool responders_obey(GameRules *rules) {
    const Reformulation *reformulation = rules->reformulation;
    bool *is_whole = find_decided(rules, has_integer), *is_adverse = find_decided(rules, is_pessimistic),
         accepted = true;
    for (const Responder *own = reformulation->game.responders.items;
         accepted && own != VECTOR_END(reformulation->game.responders); own++) {
        if (own->is_pessimistic && follower_is_in_chain(rules->model, own->owner))
            accepted = refuse(rules, own->owner, "is pessimistic and in a chain", "",
                              "there is no exact method for a pessimistic follower that moves before or after another");
        accepted = accepted && links_are_allowed(rules, own, is_whole, is_adverse);
    }
    functions_mark_dependent(rules->model, is_adverse);
    accepted = accepted && coupling_rows_are_direct(rules, is_adverse);
    free(is_whole);
    free(is_adverse);
    return accepted;
}

bool game_obeys_rules(const Reformulation *reformulation, const bool *is_kept) {
    GameRules rules = {reformulation, .model = reformulation->model};
    bool accepted = duals_exist(&rules, is_kept) && responders_obey(&rules);
    text_free(&rules.follower);
    text_free(&rules.other);
    return accepted;
}
