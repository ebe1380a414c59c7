#include "compiler/model/players.h"

#include "compiler/model/bounds.h"
#include "compiler/model/functions.h"

#include <math.h>

bool player_decides(const Model *model, Index owner, Index column) {
    const Column *own = &model->columns.items[column];
    return own->owner == owner && own->lower != own->upper &&
           (own->kind == COLUMN_VARIABLE || own->kind == COLUMN_AUXILIARY);
}

Index player_degree(const Model *model, Index owner, const Monomial *monomial) {
    Index count = 0;
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++)
        count += player_decides(model, owner, monomial->factors[i]);
    return count;
}

bool player_moves(const Model *model, Index owner, Index column) {
    const Column *own = &model->columns.items[column];
    return own->kind == COLUMN_FUNCTION ? own->owner == owner : player_decides(model, owner, column);
}

static bool player_moves_form(const Model *model, Index owner, Form form) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            if (player_moves(model, owner, monomial.factors[i]) ||
                player_precedes(model, owner, model->columns.items[monomial.factors[i]].owner))
                return true;
    }
    return false;
}

void functions_hand_over(Model *model) {
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        Column *column = &model->columns.items[function->column];
        bool stays = column->owner == LEADER;
        for (Index k = 0; !stays && k < function->argument_count; k++)
            stays = player_moves_form(model, column->owner, function_argument(model, function, k).form);
        if (!stays)
            column->owner = LEADER;
    }
}

FollowerProblems follower_problems_of(const Model *model) {
    FollowerProblems followers = {0};
    if (model->followers.count == 0)
        return followers;
    for (Index owner = 1; owner <= model->followers.count; owner++)
        VECTOR_PUSH(followers, (FollowerProblem){.owner = owner});
    for (Index row = 0; row < model->rows.count; row++) {
        Index owner = model->rows.items[row].owner;
        if (owner != LEADER)
            VECTOR_PUSH(followers.items[owner - 1].rows, row);
    }
    for (Index column = 0; column < model->columns.count; column++) {
        Index owner = model->columns.items[column].owner;
        if (owner != LEADER && player_decides(model, owner, column))
            VECTOR_PUSH(followers.items[owner - 1].decisions, column);
    }
    return followers;
}

void follower_problems_free(FollowerProblems *followers) {
    for (size_t i = 0; i < followers->count; i++) {
        VECTOR_FREE(followers->items[i].rows);
        VECTOR_FREE(followers->items[i].decisions);
    }
    VECTOR_FREE(*followers);
}

/* The product rule: one addend for each factor, so a square gives two. */
void player_differentiate(const Model *model, Index owner, Form form, Partials *gradient) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            if (!player_decides(model, owner, monomial.factors[i]))
                continue;
            VECTOR_PUSH(*gradient, (Partial){monomial.factors[i], monomial_without(&monomial, i)});
        }
    }
}

double *followers_costs(const Model *model) {
    double *costs = memory_zeroed(model->columns.count, sizeof *costs);
    Partials gradient = {0};
    for (Index owner = 1; owner <= model->followers.count; owner++) {
        const Objective *objective = follower_objective(model, owner);
        gradient.count = 0;
        player_differentiate(model, owner, objective->value.form, &gradient);
        for (size_t i = 0; i < gradient.count; i++) {
            const Monomial *addend = &gradient.items[i].value;
            costs[gradient.items[i].column] +=
                monomial_degree(addend) == 0 ? objective_sign(objective) * addend->coefficient : NAN;
        }
    }
    VECTOR_FREE(gradient);
    return costs;
}

void followers_dissolve(Model *model, const bool *is_kept) {
    Index *owners = memory_zeroed(model->followers.count + 1, sizeof *owners), followers = 0, objectives = 0;
    for (Index owner = 1; is_kept && owner <= model->followers.count; owner++) {
        if (is_kept[owner]) {
            model->followers.items[followers] = model->followers.items[owner - 1];
            model->followers.items[followers].is_pessimistic = false;
            owners[owner] = ++followers;
        }
    }
    for (size_t i = 0; i < model->columns.count; i++)
        model->columns.items[i].owner = owners[model->columns.items[i].owner];
    for (size_t i = 0; i < model->rows.count; i++)
        model->rows.items[i].owner = owners[model->rows.items[i].owner];
    Index optimised = model->objective;
    for (Index i = 0; i < model->objectives.count; i++) {
        Objective objective = model->objectives.items[i];
        if (objective.owner != LEADER && owners[objective.owner] == LEADER)
            continue;
        objective.owner = owners[objective.owner];
        if (objective.owner != LEADER)
            model->followers.items[objective.owner - 1].objective = objectives;
        model->objective = i == optimised ? objectives : model->objective;
        model->objectives.items[objectives++] = objective;
    }
    model->objectives.count = objectives;
    model->followers.count = followers;
    model->precedences.count = 0;
    model->dual_columns.count = followers > 0 ? model->dual_columns.count : 0;
    free(owners);
}

bool player_precedes(const Model *model, Index earlier, Index later) {
    if (earlier == LEADER || later == LEADER)
        return false;
    for (const Precedence *own = model->precedences.items; own != VECTOR_END(model->precedences); own++)
        if (own->earlier == model->followers.items[earlier - 1].team &&
            own->later == model->followers.items[later - 1].team)
            return true;
    return false;
}

Index pair_owner(const Model *model, const Pair *pair) {
    for (size_t side = 0; side < 2; side++)
        if (bound_is_row(pair->sides[side]))
            return model->rows.items[pair->sides[side].index].owner;
    const Column *first = &model->columns.items[pair->sides[0].index];
    return first->kind == COLUMN_AUXILIARY ? first->owner : LEADER;
}
