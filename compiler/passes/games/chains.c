/* The last mover is convex, so its KKT conditions say exactly what it does. One who moves before it then solves
 *
 *     minimise f(x, y, z)   over y, z and the multipliers,   subject to its own rows and those conditions
 *
 * A pair whose multiplier can only be 0 is settled. If all are, and f is convex along the equations, this follower's
 * KKT conditions are exact in their turn, and the induction goes on. Otherwise they are only necessary, and so it must
 * be the first of its chain. */
#include "compiler/passes/games/chains.h"

#include "compiler/analysis/monotonicity.h"
#include "compiler/model/names.h"
#include "compiler/passes/bilevel/follower_rules.h"
#include "compiler/passes/games/stationarity.h"

#include <math.h>

typedef struct {
    Reformulation *reformulation;
    Model *model;
    Responders *responders;
    System *answers; /* by responder: its problem with its conditions */
} Chains;

static size_t count_predecessors(const Model *model, Index owner) {
    size_t count = 0;
    for (const Precedence *own = model->precedences.items; own != VECTOR_END(model->precedences); own++)
        count += own->later == model->followers.items[owner - 1].team;
    return count;
}

bool follower_is_in_chain(const Model *model, Index owner) {
    for (Index other = 1; model->precedences.count > 0 && other <= model->followers.count; other++)
        if (player_precedes(model, owner, other) || player_precedes(model, other, owner))
            return true;
    return false;
}

static bool heeds(const Responder *later, const System *moved) {
    for (size_t i = 0; i < later->linking.count; i++)
        if (indices_find(&moved->columns, later->linking.items[i]) != NOT_FOUND)
            return true;
    return false;
}

/* Takes in each later mover that its decisions sway, directly or through another. */
static void foresee(Chains *chains, Responder *responder) {
    bool *is_taken = memory_zeroed(chains->responders->count, sizeof *is_taken);
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < chains->responders->count; i++) {
            const Responder *later = &chains->responders->items[i];
            if (!is_taken[i] && player_precedes(chains->model, responder->owner, later->owner) &&
                heeds(later, &responder->problem)) {
                system_join(&responder->problem, &chains->answers[i]);
                is_taken[i] = grew = true;
            }
        }
    }
    free(is_taken);
    responder_survey(chains->model, responder);
}

/* As if all that it moves were its own. */
static bool is_convex(const Model *model, const Responder *responder) {
    Model merged = *model;
    VECTOR_COPY(merged.columns, model->columns);
    for (Index i = 0; i < merged.columns.count; i++)
        merged.columns.items[i].owner = responder_moves(responder, i) ? responder->owner : LEADER;
    FollowerProblem problem = {responder->owner, responder->problem.rows, responder->problem.columns};
    bool verdict = responder->problem.pairs.count == 0 && follower_is_convex(&merged, &problem);
    VECTOR_FREE(merged.columns);
    return verdict;
}

/* Only its own rows may prove it, since an earlier mover may try choices that break any others. */
static void settle_pairs(Chains *chains, const System *problem, System *conditions) {
    const LpBounder *bounder = chains->reformulation->bounder;
    if (!bounder || conditions->pairs.count == 0)
        return;
    Model *model = chains->model, *own = model_copy(model);
    for (Index i = 0; i < own->rows.count; i++)
        if (indices_find(&problem->rows, i) == NOT_FOUND && indices_find(&conditions->rows, i) == NOT_FOUND)
            own->rows.items[i] = (Row){.lower = -INFINITY, .upper = INFINITY};
    own->indicators.count = own->pairs.count = 0;
    bounder->load(bounder->context, own);
    size_t kept = 0;
    for (size_t i = 0; i < conditions->pairs.count; i++) {
        Pair pair = conditions->pairs.items[i];
        if (bounder->maximum(bounder->context, own, bound_slack_polynomial(own, pair.sides[1]), pair.sides, 1) <=
            ZERO_TOLERANCE)
            model->columns.items[pair.sides[1].index].upper = 0;
        else
            conditions->pairs.items[kept++] = pair;
    }
    conditions->pairs.count = kept;
    kept = 0;
    for (size_t i = 0; i < conditions->columns.count; i++)
        if (model->columns.items[conditions->columns.items[i]].upper != 0)
            conditions->columns.items[kept++] = conditions->columns.items[i];
    conditions->columns.count = kept;
    model_free(own);
}

static bool refuse(const Chains *chains, const Responder *responder) {
    const Model *model = chains->model;
    Origin origin = model->followers.items[responder->owner - 1].origin;
    Text name = {0};
    Diagnostic *error = diagnostics_error(
        chains->reformulation->diagnostics, model_place(model, origin),
        "there is no exact method for an earlier follower to foresee the answer of %s", name_of(model, origin, &name));
    diagnostic_note(error,
                    "a follower that comes after another must be continuous, with linear constraints and a linear "
                    "or convex quadratic objective; and no constraint of a still later one may be able to bind");
    text_free(&name);
    return false;
}

static bool unroll(Chains *chains, size_t position) {
    Model *model = chains->model;
    Responder *responder = &chains->responders->items[position];
    foresee(chains, responder);
    responder->is_exact = is_convex(model, responder);
    if (!responder->is_exact && count_predecessors(model, responder->owner) > 0)
        return refuse(chains, responder);
    Interval *ranges = ranges_through_functions(model);
    System conditions = stationarity_add(model, responder, ranges);
    if (responder->is_exact)
        settle_pairs(chains, &responder->problem, &conditions);
    for (size_t i = 0; i < conditions.pairs.count; i++)
        VECTOR_PUSH(model->pairs, conditions.pairs.items[i]);
    system_join(&chains->answers[position], &responder->problem);
    system_join(&chains->answers[position], &conditions);
    system_free(&conditions);
    free(ranges);
    return true;
}

/* A later mover has more predecessors than any of them has. */
bool chains_unroll(Reformulation *reformulation) {
    Responders *responders = &reformulation->game.responders;
    Chains chains = {reformulation, reformulation->model, responders, memory_zeroed(responders->count, sizeof(System))};
    bool accepted = true;
    for (size_t depth = chains.model->precedences.count + 1; depth-- > 0;) {
        for (size_t i = 0; accepted && i < responders->count; i++) {
            Index owner = responders->items[i].owner;
            if (count_predecessors(chains.model, owner) == depth && follower_is_in_chain(chains.model, owner))
                accepted = unroll(&chains, i);
        }
    }
    for (size_t i = 0; i < responders->count; i++)
        system_free(&chains.answers[i]);
    free(chains.answers);
    return accepted;
}
