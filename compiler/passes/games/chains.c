/* The last mover is convex, so its KKT conditions say exactly what it does. One who moves before it then solves
 *
 *     minimise f(x, y, z)   over y, z and the multipliers,   subject to its own rows and those conditions
 *
 * A pair whose multiplier can only be 0 is settled. If all are, and f is convex along the equations, this follower's
 * KKT conditions are exact in their turn, and the induction goes on. Otherwise they are only necessary, and so it must
 * be the first of its chain. */
#include "compiler/passes/games/chains.h"

#include "compiler/analysis/monotonicity.h"
#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "compiler/passes/bilevel/follower_rules.h"
#include "compiler/passes/games/restatement.h"
#include "compiler/passes/games/stationarity.h"

#include <math.h>

typedef struct {
    Reformulation *reformulation;
    Model *model;
    Responders *responders;
    System *answers; /* by responder: its problem with its conditions */
    Indices strays;  /* the followers' rows that are in no responder's problem */
} Chains;

static size_t count_predecessors(const Model *model, Index owner) {
    size_t count = 0;
    for (const Precedence *own = model->precedences.items; own != VECTOR_END(model->precedences); own++)
        count += own->later == model->followers.items[owner - 1].team;
    return count;
}

bool follower_is_in_chain(const Model *model, Index owner) {
    Index team = model->followers.items[owner - 1].team;
    for (const Precedence *own = model->precedences.items; own != VECTOR_END(model->precedences); own++)
        if (own->earlier == team || own->later == team)
            return true;
    return false;
}

static bool heeds(const Responder *later, const System *moved) {
    for (size_t i = 0; i < later->linking.count; i++)
        if (indices_find(&moved->columns, later->linking.items[i]) != NOT_FOUND)
            return true;
    return false;
}

/* A later mover's row that holds none of its own variables still rules out the choices that break it. */
static void take_stray_rows(const Chains *chains, Responder *responder) {
    const Model *model = chains->model;
    if (chains->strays.count == 0)
        return;
    bool *is_moved = memory_zeroed(model->columns.count, sizeof *is_moved);
    for (size_t i = 0; i < responder->problem.columns.count; i++)
        is_moved[responder->problem.columns.items[i]] = true;
    functions_mark_dependent(model, is_moved);
    System taken = {0};
    for (const Index *row = chains->strays.items; row != VECTOR_END(chains->strays); row++)
        if (player_precedes(model, responder->owner, model->rows.items[*row].owner) &&
            form_has_marked(model, model->rows.items[*row].form, is_moved))
            VECTOR_PUSH(taken.rows, *row);
    system_join(&responder->problem, &taken);
    system_free(&taken);
    free(is_moved);
}

static Indices find_stray_rows(const Model *model, const Responders *responders) {
    bool *is_held = memory_zeroed(model->rows.count, sizeof *is_held);
    for (const Responder *own = responders->items; own != VECTOR_END(*responders); own++)
        for (size_t i = 0; i < own->problem.rows.count; i++)
            is_held[own->problem.rows.items[i]] = true;
    Indices strays = {0};
    for (Index i = 0; i < model->rows.count; i++)
        if (model->rows.items[i].owner != LEADER && !is_held[i])
            VECTOR_PUSH(strays, i);
    free(is_held);
    return strays;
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
    take_stray_rows(chains, responder);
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

/* The linear rows of the system, whose columns must include all that those hold. */
static Model *linear_part(const Model *model, const System *system) {
    Model *part = model_new(model->symbols, model->events);
    for (const Index *own = system->columns.items; own != VECTOR_END(system->columns); own++)
        add_auxiliary(part, nameless_origin(part, "column"), model->columns.items[*own].lower,
                      model->columns.items[*own].upper);
    Accumulator sum = {0};
    for (const Index *own = system->rows.items; own != VECTOR_END(system->rows); own++) {
        Row row = model->rows.items[*own];
        bool is_linear = form_is_linear(model, row.form);
        for (const Term *term = form_terms(model, row.form), *end = term + row.form.term_count; is_linear && term < end;
             term++) {
            Index column = system_side(system, (Bound){BOUND_COLUMN_LOWER, term->column}).index;
            if (column == NO_INDEX)
                accumulator_add_constant(&sum, term->coefficient * model->columns.items[term->column].lower);
            else
                accumulator_add_term(&sum, column, term->coefficient);
        }
        row = (Row){.lower = is_linear ? row.lower : -INFINITY,
                    .upper = is_linear ? row.upper : INFINITY,
                    nameless_origin(part, "row")};
        row_rewrite(&row, accumulator_store(&sum, part));
        model_add_row(part, row);
    }
    accumulator_free(&sum);
    return part;
}

/* Only its own rows may prove it, since an earlier mover may try choices that break any others. */
static void settle_pairs(Chains *chains, const Responder *responder, System *conditions) {
    const LpBounder *bounder = chains->reformulation->bounder;
    if (!bounder || conditions->pairs.count == 0)
        return;
    System all = {0};
    system_join(&all, &responder->problem);
    system_join(&all, conditions);
    system_join(&all, &(System){.columns = responder->linking});
    Model *model = chains->model, *own = linear_part(model, &all);
    bounder->load(bounder->context, own);
    size_t kept = 0;
    for (size_t i = 0; i < conditions->pairs.count; i++) {
        Pair pair = conditions->pairs.items[i];
        Bound tight = system_side(&all, pair.sides[0]);
        Polynomial multiplier = bound_slack_polynomial(own, system_side(&all, pair.sides[1]));
        if (bounder->maximum(bounder->context, own, multiplier, &tight, isfinite(bound_limit(own, tight)) != 0) <=
            ZERO_TOLERANCE)
            model->columns.items[pair.sides[1].index].upper = 0;
        else
            conditions->pairs.items[kept++] = pair;
    }
    system_free(&all);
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
        settle_pairs(chains, responder, &conditions);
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
    Chains chains = {reformulation, reformulation->model, responders, memory_zeroed(responders->count, sizeof(System)),
                     find_stray_rows(reformulation->model, responders)};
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
    VECTOR_FREE(chains.strays);
    return accepted;
}
