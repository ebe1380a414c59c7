#include "compiler/passes/games/independent_parts.h"

#include "compiler/analysis/subspace.h"
#include "compiler/analysis/union_find.h"
#include "compiler/model/accumulator.h"
#include "compiler/model/bounds.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"

typedef struct {
    Model *model;
    UnionFind groups; /* of columns */
    Index *anchors;   /* by owner: a column to which all of its own are tied, or NO_INDEX */
    Index *positions; /* by a group's column: that of its responder plus 1 */
    Responders responders;
} Parts;

static Index tied(Parts *parts, Index first, Index second) {
    if (first != NO_INDEX && second != NO_INDEX)
        union_find_join(&parts->groups, first, second);
    return first != NO_INDEX ? first : second;
}

/* These three tie what the owner moves there, and return one of those columns, or its anchor. */
static Index tie_monomial(Parts *parts, Index owner, Monomial monomial) {
    Index first = parts->anchors[owner];
    for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
        if (player_moves(parts->model, owner, monomial.factors[i]))
            first = tied(parts, first, monomial.factors[i]);
    return first;
}

static Index tie_form(Parts *parts, Index owner, Form form) {
    Index first = parts->anchors[owner];
    for (Index part = 0; part < form.term_count + form.monomial_count; part++)
        first = tied(parts, first, tie_monomial(parts, owner, form_part(parts->model, form, part)));
    return first;
}

static Index tie_pair(Parts *parts, Index owner, const Pair *pair) {
    Index first = parts->anchors[owner];
    for (const Bound *side = pair->sides; side < pair->sides + 2; side++)
        first = tied(parts, first,
                     bound_is_row(*side)
                         ? tie_form(parts, owner, parts->model->rows.items[side->index].form)
                         : tie_monomial(parts, owner, (Monomial){1, {side->index, NO_INDEX, NO_INDEX, NO_INDEX}}));
    return first;
}

static bool has_successor(const Model *model, Index owner) {
    for (const Precedence *own = model->precedences.items; own != VECTOR_END(model->precedences); own++)
        if (own->earlier == model->followers.items[owner - 1].team)
            return true;
    return false;
}

static void tie_all(Parts *parts) {
    const Model *model = parts->model;
    for (Index i = 0; i < model->columns.count; i++) {
        Index owner = model->columns.items[i].owner;
        const Function *function = function_of(model, i);
        if (owner != LEADER && function)
            tied(parts, i, tie_form(parts, owner, function_argument(model, function, 0).form));
        if (owner != LEADER && player_moves(model, owner, i) && has_successor(model, owner))
            parts->anchors[owner] = tied(parts, parts->anchors[owner], i);
    }
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++)
        if (row->owner != LEADER)
            tie_form(parts, row->owner, row->form);
    for (const Pair *pair = model->pairs.items; pair != VECTOR_END(model->pairs); pair++)
        if (pair_owner(model, pair) != LEADER)
            tie_pair(parts, pair_owner(model, pair), pair);
    for (Index owner = 1; owner <= model->followers.count; owner++) {
        Form form = follower_objective(model, owner)->value.form;
        for (Index part = 0; part < form.term_count + form.monomial_count; part++)
            tie_monomial(parts, owner, form_part(model, form, part));
    }
}

static size_t position_of(Parts *parts, Index column) {
    Index *position = &parts->positions[union_find_find(&parts->groups, column)];
    if (*position == 0) {
        Index owner = parts->model->columns.items[column].owner;
        VECTOR_PUSH(parts->responders,
                    (Responder){owner, .is_pessimistic = parts->model->followers.items[owner - 1].is_pessimistic});
        *position = (Index)parts->responders.count;
    }
    return *position - 1;
}

static System *problem_with(Parts *parts, Index column) {
    size_t position = position_of(parts, column);
    return &parts->responders.items[position].problem;
}

static void deal_problems(Parts *parts) {
    const Model *model = parts->model;
    for (Index i = 0; i < model->columns.count; i++) {
        Index owner = model->columns.items[i].owner;
        System *problem = owner != LEADER && player_decides(model, owner, i) ? problem_with(parts, i) : NULL;
        if (problem)
            VECTOR_PUSH(problem->columns, i);
    }
    for (Index i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        Index column = row->owner == LEADER ? NO_INDEX : tie_form(parts, row->owner, row->form);
        System *problem = column != NO_INDEX ? problem_with(parts, column) : NULL;
        if (problem)
            VECTOR_PUSH(problem->rows, i);
    }
    for (const Pair *pair = model->pairs.items; pair != VECTOR_END(model->pairs); pair++) {
        Index owner = pair_owner(model, pair), column = owner == LEADER ? NO_INDEX : tie_pair(parts, owner, pair);
        System *problem = column != NO_INDEX ? problem_with(parts, column) : NULL;
        if (problem)
            VECTOR_PUSH(problem->pairs, *pair);
    }
}

static void deal_costs(Parts *parts) {
    Model *model = parts->model;
    Monomials *costs = memory_zeroed(parts->responders.count, sizeof *costs);
    for (Index owner = 1; owner <= model->followers.count; owner++) {
        const Objective *objective = follower_objective(model, owner);
        for (Index part = 0; part < objective->value.form.term_count + objective->value.form.monomial_count; part++) {
            Monomial monomial = form_part(model, objective->value.form, part);
            Index column = tie_monomial(parts, owner, monomial),
                  position = column == NO_INDEX ? 0 : parts->positions[union_find_find(&parts->groups, column)];
            monomial.coefficient *= objective_sign(objective);
            if (position > 0)
                VECTOR_PUSH(costs[position - 1], monomial);
        }
    }
    Accumulator sum = {0};
    for (size_t i = 0; i < parts->responders.count; i++) {
        for (const Monomial *own = costs[i].items; own != VECTOR_END(costs[i]); own++)
            accumulator_add_monomial(&sum, own->coefficient, own->factors, monomial_degree(own));
        parts->responders.items[i].cost = accumulator_store(&sum, model);
        VECTOR_FREE(costs[i]);
    }
    accumulator_free(&sum);
    free(costs);
}

Responders responders_of(Model *model) {
    Parts parts = {model, .anchors = memory_allocate(model->followers.count + 1, sizeof(Index)),
                   .positions = memory_zeroed(model->columns.count, sizeof(Index))};
    for (size_t owner = 0; owner <= model->followers.count; owner++)
        parts.anchors[owner] = NO_INDEX;
    tie_all(&parts);
    deal_problems(&parts);
    deal_costs(&parts);
    for (size_t i = 0; i < parts.responders.count; i++)
        responder_survey(model, &parts.responders.items[i]);
    VECTOR_FREE(parts.groups);
    free(parts.anchors);
    free(parts.positions);
    return parts.responders;
}
