/* A follower that its KKT conditions do not describe gives its variables and rows to the leader. What is left is a
 * relaxation of the game, which conditions that are only necessary tighten. The methods in runtime/games then cut off
 * the points at which a follower has a better answer. Convex followers stay as they are, for the next pass.
 *
 * A follower's indicator first becomes a slack and a pair of its own. */
#include "compiler/analysis/monotonicity.h"
#include "compiler/model/accumulator.h"
#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "compiler/passes/bilevel/follower_rules.h"
#include "compiler/passes/games/chains.h"
#include "compiler/passes/games/domain_rows.h"
#include "compiler/passes/games/dominance.h"
#include "compiler/passes/games/game_rules.h"
#include "compiler/passes/games/independent_parts.h"
#include "compiler/passes/games/stationarity.h"

#include <math.h>

static void excuse_by_slacks(Model *model, Indicator indicator, Accumulator *sum) {
    Row row = model->rows.items[indicator.row];
    Column binary = model->columns.items[indicator.column];
    if (indicator.value < binary.lower || indicator.value > binary.upper)
        model->rows.items[indicator.row] = (Row){{0}, -INFINITY, INFINITY, row.origin, row.owner};
    if (binary.lower == binary.upper)
        return;
    Bound off = {indicator.value ? BOUND_COLUMN_LOWER : BOUND_COLUMN_UPPER, indicator.column};
    accumulator_add_form(sum, model, row.form, 1);
    for (int sign = -1; sign <= 1; sign += 2) {
        if (isinf(sign > 0 ? row.lower : row.upper))
            continue;
        Index slack = add_owned(model, derive_from(model, sign > 0 ? "shortfall" : "excess", row.origin), 0, row.owner);
        accumulator_add_term(sum, slack, sign);
        Origin origin = derive_from(model, sign > 0 ? "if_lower" : "if_upper", row.origin);
        VECTOR_PUSH(model->pairs, (Pair){{{BOUND_COLUMN_LOWER, slack}, off}, origin});
    }
    model->rows.items[indicator.row].form = accumulator_store(sum, model).form;
}

static void replace_indicators(Model *model) {
    Accumulator sum = {0};
    size_t kept = 0;
    for (size_t i = 0; i < model->indicators.count; i++) {
        Indicator indicator = model->indicators.items[i];
        if (model->rows.items[indicator.row].owner == LEADER)
            model->indicators.items[kept++] = indicator;
        else
            excuse_by_slacks(model, indicator, &sum);
    }
    model->indicators.count = kept;
    accumulator_free(&sum);
}

/* A linear follower has finitely many answers to cut off, and its conditions would only slow each solve. */
static void add_necessary_conditions(Model *model, const Responders *responders) {
    Interval *ranges = ranges_through_functions(model);
    for (const Responder *own = responders->items; own != VECTOR_END(*responders); own++) {
        if (own->is_exact || !(own->has_curved_cost || own->has_curved_rows) || follower_is_in_chain(model, own->owner))
            continue;
        System conditions = stationarity_add(model, own, ranges);
        for (size_t i = 0; i < conditions.pairs.count; i++)
            VECTOR_PUSH(model->pairs, conditions.pairs.items[i]);
        system_free(&conditions);
    }
    free(ranges);
}

static bool is_plain(const Model *model, Index owner) {
    return !model->followers.items[owner - 1].is_pessimistic && !follower_is_in_chain(model, owner);
}

static bool applies(const Reformulation *reformulation) {
    const Model *model = reformulation->model;
    bool takes_games = reformulation->target.accepts & FEATURE_GAMES, found = false;
    bool *is_convex = takes_games && model->followers.count > 0 ? followers_find_convex(model) : NULL;
    for (Index owner = 1; !found && owner <= model->followers.count; owner++)
        found = !is_plain(model, owner) || (is_convex && !is_convex[owner]);
    free(is_convex);
    return found;
}

static bool refuse_for_file(const Reformulation *reformulation) {
    const Responder *open = reformulation->game.responders.items;
    while (open->is_exact && !open->is_pessimistic)
        open++;
    const Model *model = reformulation->model;
    Origin origin = model->followers.items[open->owner - 1].origin;
    Text name = {0};
    Diagnostic *error = diagnostics_error(
        reformulation->diagnostics, model_place(model, origin), "no file of one level can hold this game: %s is %s",
        name_of(model, origin, &name), open->is_pessimistic ? "pessimistic" : "not shown to be convex");
    diagnostic_hint(error, "echelon solve takes it");
    text_free(&name);
    return false;
}

/* It was made smaller for the sake of multipliers, by its coefficients, which say little of a curve's slope. */
static void restore_unit(Model *model, Player *follower) {
    Polynomial *value = &model->objectives.items[follower->objective].value;
    if (follower->exponent >= 0)
        return;
    *value = (Polynomial){form_scaled(model, value->form, ldexp(1, -follower->exponent)),
                          ldexp(value->constant, -follower->exponent)};
    follower->exponent = 0;
}

/* The followers' objectives are about to go. */
static void keep_domains(Model *model, const bool *is_kept) {
    bool *is_used = memory_zeroed(model->columns.count, sizeof *is_used);
    for (Index owner = 1; owner <= model->followers.count; owner++)
        if (!is_kept[owner])
            form_mark_columns(model, follower_objective(model, owner)->value.form, is_used);
    functions_mark_arguments(model, is_used);
    domains_keep(model, is_used);
    free(is_used);
}

static bool relax(Reformulation *reformulation, bool *is_kept) {
    Model *model = reformulation->model;
    Game *game = &reformulation->game;
    for (Index owner = 1; owner <= model->followers.count; owner++) {
        is_kept[owner] &= !follower_is_in_chain(model, owner);
        if (!is_kept[owner] && !follower_is_in_chain(model, owner))
            restore_unit(model, &model->followers.items[owner - 1]);
    }
    replace_indicators(model);
    functions_hand_over(model);
    game->first_multiplier = model->columns.count;
    game->first_condition = model->rows.count;
    game->responders = responders_of(model);
    for (Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++)
        own->is_exact = is_kept[own->owner];
    if (!game_obeys_rules(reformulation, is_kept) || !chains_unroll(reformulation))
        return false;
    if (game_is_open(game) && !(reformulation->target.accepts & FEATURE_GAMES))
        return refuse_for_file(reformulation);
    add_necessary_conditions(model, &game->responders);
    keep_domains(model, is_kept);
    game->model = model_copy(model);
    followers_dissolve(model, is_kept);
    for (const Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++)
        if (!own->is_exact)
            dominated_fix(model, game, own);
    return true;
}

static bool run(Reformulation *reformulation) {
    bool *is_kept = followers_find_convex(reformulation->model), accepted = relax(reformulation, is_kept);
    free(is_kept);
    return accepted;
}

static const Rule RULE = {
    "Followers beyond their KKT conditions",
    "The leader takes over their variables and constraints, with conditions that every best answer meets. A follower "
    "that moves before another has that one's conditions among its constraints. Its cost is f, and its constraints are "
    "g. The weight w is 1 unless some g is not linear.",
    {"w partial f / partial y_j - sum_i m_i partial g_i / partial y_j = 0 , ; g_i >= 0 complements m_i >= 0"}};

const Pass PASS_RELAX_FOLLOWERS = {
    .name = "relax_followers", .rule = &RULE, .applies = applies, .run = run, .restore = restore_without_duals};
