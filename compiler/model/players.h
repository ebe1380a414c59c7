/* What each follower holds, and derivatives in its own decisions. */
#ifndef ECHELON_MODEL_PLAYERS_H
#define ECHELON_MODEL_PLAYERS_H

#include "compiler/model/model.h"

typedef struct {
    Index owner;
    Indices rows, decisions;
} FollowerProblem;

/* A zeroed one is empty. */
typedef VECTOR(FollowerProblem) FollowerProblems;

/* One for each follower, in their order. */
FollowerProblems follower_problems_of(const Model *model);
void follower_problems_free(FollowerProblems *followers);

/* Gives their columns and rows to the leader, and drops their objectives. `is_kept` goes by owner, and may be NULL for
 * none. Those that are kept are numbered anew, and move at once. */
void followers_dissolve(Model *model, const bool *is_kept);
/* Whether the first is a follower who foresees the answer of the second. */
bool player_precedes(const Model *model, Index earlier, Index later);
/* The follower who must obey the pair, or LEADER. */
Index pair_owner(const Model *model, const Pair *pair);

static inline const Objective *follower_objective(const Model *model, Index owner) {
    return &model->objectives.items[model->followers.items[owner - 1].objective];
}

/* What an objective is multiplied by to be minimised. */
static inline double objective_sign(const Objective *objective) {
    return objective->maximise ? -1 : 1;
}

/* The same for the objective to optimise, and 1 if there is none. */
static inline double leader_sign(const Model *model) {
    return model->objective == NO_INDEX ? 1 : objective_sign(&model->objectives.items[model->objective]);
}

/* Whether the player chooses the column's value. A fixed column is as good as a number. */
bool player_decides(const Model *model, Index owner, Index column);
/* How many factors of the monomial the player chooses. */
Index player_degree(const Model *model, Index owner, const Monomial *monomial);

/* Whether the player chooses the column, or something that it is a function of, once functions_hand_over has settled
 * whose those are. */
bool player_moves(const Model *model, Index owner, Index column);
/* To a follower, a function of decisions that it cannot sway is a parameter, so it becomes the leader's to compute. */
void functions_hand_over(Model *model);

/* One addend of the derivative by a column: a monomial of any degree from 0. */
typedef struct {
    Index column;
    Monomial value;
} Partial;

typedef VECTOR(Partial) Partials;

/* Appends the addends of the form's gradient in the player's decisions. */
void player_differentiate(const Model *model, Index owner, Form form, Partials *gradient);
/* By column: its cost to the follower who decides it, or NAN if that varies. The caller frees them. */
double *followers_costs(const Model *model);

#endif
