/* A pessimistic follower's worst answer y' to x' gives a cut. Wherever y' is open to it and costs it no more than y,
 *
 *     F(x, y) >= F(x, y'),    and the leader's rows hold at y'
 *
 * So at the end the master's y is the worst of the best answers. */
#include "runtime/games/ties.h"

#include "compiler/model/functions.h"
#include "compiler/model/players.h"
#include "compiler/passes/common/pass.h"
#include "runtime/games/decision_rule.h"

#include <math.h>

/* Bounds that a pair or a follower's own problem reads must stay as they are, so there a row does it. */
static void fix_marked(Model *model, bool *is_marked, const double *point, size_t count) {
    bool *needs_row = memory_zeroed(model->columns.count, sizeof *needs_row);
    for (size_t i = 0; i < 2 * model->pairs.count; i++)
        if (!bound_is_row(model->pairs.items[i / 2].sides[i % 2]))
            needs_row[model->pairs.items[i / 2].sides[i % 2].index] = true;
    for (Index i = 0; i < count; i++) {
        Column *column = &model->columns.items[i];
        if (is_marked[i] && (needs_row[i] || column->owner != LEADER))
            model_add_row(model, (Row){polynomial_of_column(model, i).form, point[i], point[i],
                                       nameless_origin(model, "fixed"), LEADER});
        else if (is_marked[i])
            column->lower = column->upper = point[i];
    }
    free(needs_row);
    free(is_marked);
}

static Model *with_best_answers(const Ties *ties, const double *point) {
    const Game *game = ties->referee->game;
    Model *model = model_copy(ties->relaxation);
    for (size_t i = 0; i < game->responders.count; i++) {
        const Responder *own = &game->responders.items[i];
        if (own->is_exact)
            continue;
        bool is_curved = own->has_curved_cost || own->has_curved_rows;
        double most = fmin(ties->answers[i].cost, polynomial_value(game->model, own->cost, point));
        Row row = {.lower = -INFINITY,
                   .upper = most + (is_curved ? cost_tolerance(game, own, point) / 2 : 0),
                   .origin = nameless_origin(model, "best")};
        row_rewrite(&row, own->cost);
        model_add_row(model, row);
    }
    return model;
}

/* Takes over the solution's values. */
static double *point_of(Solution solution) {
    double *values = solution.values;
    solution.values = NULL;
    solution_free(&solution);
    return values;
}

double *ties_best(const Ties *ties, const double *point) {
    const Game *game = ties->referee->game;
    Model *model = with_best_answers(ties, point);
    bool *is_linking = memory_zeroed(game->model->columns.count, sizeof *is_linking);
    for (const Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++)
        for (size_t i = 0; !own->is_exact && i < own->linking.count; i++)
            is_linking[own->linking.items[i]] = true;
    fix_marked(model, is_linking, point, game->model->columns.count);
    double *best = point_of(referee_solve(ties->referee, model, ties->referee->options->gap / 2));
    model_free(model);
    return best;
}

typedef struct {
    const Ties *ties;
    const Game *game;
    Master *master;
    const double *point;
    Model *model; /* of the best answers, without the leader's rows that they stand in */
} Adversary;

/* What the leader would like to be high: the slack of a row, or with NO_INDEX its objective. */
static Polynomial target_of(Restatement *restatement, Bound side) {
    if (side.index != NO_INDEX)
        return restate_slack(restatement, side);
    const Model *game = restatement->source;
    Polynomial value = restate(restatement, game->objectives.items[game->objective].value);
    return (Polynomial){form_scaled(restatement->target, value.form, -leader_sign(game)),
                        -leader_sign(game) * value.constant};
}

static Polynomial target_as_it_is(const Adversary *adversary, Model *model, Bound side) {
    Restatement same = {adversary->game->model, .target = model};
    Polynomial target = target_of(&same, side);
    restatement_free(&same);
    return target;
}

static double tolerance_of(const Adversary *adversary, Bound side) {
    const Model *game = adversary->game->model;
    if (side.index != NO_INDEX)
        return FEASIBILITY_TOLERANCE / 2 * form_scale(game, game->rows.items[side.index].form, adversary->point);
    return DEFAULT_GAP / 4 *
           fmax(1, fabs(polynomial_value(game, game->objectives.items[game->objective].value, adversary->point)));
}

static void follow_answer(Cut *cut, const Responder *responder, const double *worst) {
    const Indices *decisions = &responder->problem.columns;
    double *answer = memory_allocate(decisions->count, sizeof *answer);
    for (size_t i = 0; i < decisions->count; i++)
        answer[i] = worst[decisions->items[i]];
    rule_follow(cut, responder, answer);
    cut_escape(cut, cut_difference(cut, restate(&cut->restatement, responder->cost), responder->cost), ESCAPE_STRICT);
    free(answer);
}

/* With the worst answers of the responders in the range. Returns whether the point breaks it. */
static bool try_cut(const Adversary *adversary, Bound side, const double *worst, size_t first, size_t end) {
    Cut *cut = cut_begin(adversary->master, adversary->game->model, adversary->point);
    for (size_t i = first; i < end; i++)
        if (adversary->game->responders.items[i].is_pessimistic)
            follow_answer(cut, &adversary->game->responders.items[i], worst);
    Polynomial demand = target_of(&cut->restatement, side);
    if (side.index == NO_INDEX)
        demand = cut_difference(cut, demand, target_as_it_is(adversary, adversary->master->model, side));
    cut_demand(cut, demand, (Interval){0, INFINITY});
    bool is_broken = cut_value(cut, demand) < -tolerance_of(adversary, side);
    (is_broken ? cut_finish : cut_abandon)(cut);
    return is_broken;
}

/* A cut for one responder holds whatever the others do, and so is the stronger. */
static void add_cuts(const Adversary *adversary, Bound side, const double *worst) {
    size_t count = adversary->game->responders.count;
    bool found = false;
    for (size_t i = 0; i < count; i++)
        found |= adversary->game->responders.items[i].is_pessimistic && try_cut(adversary, side, worst, i, i + 1);
    if (!found)
        try_cut(adversary, side, worst, 0, count);
}

/* Returns the worst point for the caller to free, or NULL if none is proven. */
static double *attack(Adversary *adversary, Bound side, bool *does_harm) {
    Model *model = adversary->model;
    Polynomial target = target_as_it_is(adversary, model, side);
    model->objective = (Index)model->objectives.count;
    VECTOR_PUSH(model->objectives, (Objective){target, .origin = nameless_origin(model, "target")});
    Solution solution = referee_solve(adversary->ties->referee, model, DEFAULT_GAP / 4);
    double now = side.index == NO_INDEX ? polynomial_value(model, target, adversary->point) : 0;
    *does_harm = solution.values && solution.objective < now - tolerance_of(adversary, side);
    if (*does_harm && adversary->master)
        add_cuts(adversary, side, solution.values);
    bool is_proven = solution.status == STATUS_OPTIMAL;
    double *worst = point_of(solution);
    if (is_proven)
        return worst;
    free(worst);
    return NULL;
}

/* Frees the leader's rows that a pessimistic follower stands in, and returns them. Fixes all the other variables. */
static Indices open_up(Adversary *adversary) {
    const Model *game = adversary->game->model;
    bool *is_adverse = memory_zeroed(game->columns.count, sizeof *is_adverse);
    for (Index i = 0; i < game->columns.count; i++) {
        Index owner = game->columns.items[i].owner;
        is_adverse[i] = owner != LEADER && game->followers.items[owner - 1].is_pessimistic;
    }
    functions_mark_dependent(game, is_adverse);
    Indices coupling = {0};
    for (Index i = 0; i < adversary->game->first_condition; i++) {
        if (game->rows.items[i].owner != LEADER || !form_has_marked(game, game->rows.items[i].form, is_adverse))
            continue;
        VECTOR_PUSH(coupling, i);
        adversary->model->rows.items[i] = (Row){{0}, -INFINITY, INFINITY, game->rows.items[i].origin, LEADER};
    }
    bool *is_fixed = memory_allocate(game->columns.count, sizeof *is_fixed);
    for (Index i = 0; i < game->columns.count; i++)
        is_fixed[i] =
            !is_adverse[i] && i < adversary->game->first_multiplier && game->columns.items[i].kind != COLUMN_FUNCTION;
    fix_marked(adversary->model, is_fixed, adversary->point, game->columns.count);
    free(is_adverse);
    return coupling;
}

static TiesVerdict attack_rows(Adversary *adversary, const Indices *rows) {
    TiesVerdict verdict = TIES_HOLD;
    for (size_t i = 0; verdict != TIES_UNKNOWN && i < 2 * rows->count; i++) {
        Bound side = {i % 2 ? BOUND_ROW_UPPER : BOUND_ROW_LOWER, rows->items[i / 2]};
        if (isinf(bound_limit(adversary->game->model, side)))
            continue;
        bool does_harm = false;
        double *worst = attack(adversary, side, &does_harm);
        verdict = does_harm ? TIES_BREAK_A_ROW : worst ? verdict : TIES_UNKNOWN;
        free(worst);
    }
    return verdict;
}

TiesVerdict ties_worst(const Ties *ties, Master *master, double *point) {
    const Game *game = ties->referee->game;
    Adversary adversary = {ties, game, master, point, with_best_answers(ties, point)};
    Indices coupling = open_up(&adversary);
    TiesVerdict verdict = attack_rows(&adversary, &coupling);
    if (verdict != TIES_UNKNOWN && game->model->objective != NO_INDEX) {
        bool does_harm = false;
        double *worst = attack(&adversary, (Bound){BOUND_ROW_LOWER, NO_INDEX}, &does_harm);
        if (worst && does_harm)
            memcpy(point, worst, game->model->columns.count * sizeof *point);
        verdict = worst ? verdict : TIES_UNKNOWN;
        free(worst);
    }
    VECTOR_FREE(coupling);
    model_free(adversary.model);
    return verdict;
}
