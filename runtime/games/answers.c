#include "runtime/games/answers.h"

#include "compiler/model/functions.h"
#include "compiler/model/outward.h"
#include "compiler/model/units.h"
#include "compiler/passes/common/pass.h"
#include "compiler/passes/games/domain_rows.h"
#include "compiler/passes/games/restatement.h"
#include "runtime/games/knapsack.h"
#include "runtime/search/branch_and_bound.h"

enum { QUICK_NODES = 3000 };

/* As shares of the largest term of a cost. Near a curved cost's minimum, the leader could gain the root of this. */
static const double LINEAR_TOLERANCE = 1e-9, CURVED_TOLERANCE = 1e-7;
/* How much lower the cost of an answer is that stands in for an endless one; and the most room that is of use. */
static const double FAR_BETTER = 1e3, MOST_ROOM = 1e3;
/* Nearly the most room is as good. */
static const double ROUGH_GAP = 1e-2;

/* A side that is another's variable is tight already, or else the other side must be. */
static void add_pair(Model *model, const Game *game, const System *problem, Pair pair, const double *point) {
    Pair own = {{system_side(problem, pair.sides[0]), system_side(problem, pair.sides[1])},
                nameless_origin(model, "pair")};
    for (size_t i = 0; i < 2; i++) {
        if (own.sides[i].index != NO_INDEX)
            continue;
        if (own.sides[1 - i].index != NO_INDEX &&
            bound_slack(game->model, pair.sides[i], point) > FEASIBILITY_TOLERANCE)
            bound_set_limit(model, bound_opposite(own.sides[1 - i]), bound_limit(model, own.sides[1 - i]));
        return;
    }
    VECTOR_PUSH(model->pairs, own);
}

static void add_row(Restatement *restatement, const Row *given, bool holds_point) {
    double value = form_value(restatement->source, given->form, restatement->point);
    Interval limits = {given->lower, given->upper};
    if (holds_point)
        limits = given->lower == given->upper ? interval_at(value) : interval_hull(limits, interval_at(value));
    Row row = {.lower = limits.lower, .upper = limits.upper, .origin = nameless_origin(restatement->target, "row")};
    row_rewrite(&row, restate(restatement, (Polynomial){given->form, 0}));
    if (form_is_empty(row.form))
        row = (Row){row.form, fmin(row.lower, 0), fmax(row.upper, 0), row.origin, LEADER};
    model_add_row(restatement->target, row);
}

/* In x * sqrt(y), y stays in the root's domain also where x is 0. */
static void keep_lost_domains(Model *model) {
    bool *is_lost = columns_in_use(model);
    for (size_t i = 0; i < model->columns.count; i++)
        is_lost[i] = !is_lost[i];
    domains_keep(model, is_lost);
    free(is_lost);
}

Model *responder_model(const Game *game, const Responder *responder, const double *point, bool holds_point) {
    const System *problem = &responder->problem;
    Model *model = model_new(game->model->symbols, game->model->events);
    Restatement restatement = {game->model, model, .point = point};
    for (Index i = 0; i < problem->columns.count; i++) {
        Column column = game->model->columns.items[problem->columns.items[i]];
        model_add_column(model, (Column){column.lower, column.upper, nameless_origin(model, "decision"), LEADER,
                                         COLUMN_VARIABLE, column.integer});
        restatement_replace(&restatement, problem->columns.items[i], polynomial_of_column(model, i));
        VECTOR_PUSH(model->starts, (Start){i, point[problem->columns.items[i]]});
    }
    for (size_t i = 0; i < problem->rows.count; i++)
        add_row(&restatement, &game->model->rows.items[problem->rows.items[i]], holds_point);
    for (size_t i = 0; i < problem->pairs.count; i++)
        add_pair(model, game, problem, problem->pairs.items[i], point);
    Polynomial cost = restate(&restatement, responder->cost);
    VECTOR_PUSH(model->objectives, (Objective){cost, .origin = nameless_origin(model, "cost")});
    model->objective = 0;
    if (model->functions.count > 0)
        keep_lost_domains(model);
    restatement_free(&restatement);
    return model;
}

Evidence answer_quickly(const Referee *referee, const Model *model, Problem *problem) {
    Knapsack knapsack;
    if (model->pairs.count == 0 && knapsack_of(problem, &knapsack))
        return knapsack_solve(&knapsack, referee->options->watch);
    Watch unseen = *referee->options->watch;
    unseen.show = NULL;
    return branch_and_bound(model, problem, &(BackendOptions){&unseen, .node_limit = QUICK_NODES});
}

/* Takes over the solution. */
static Answer answer_of(const Model *model, Solution solution) {
    Answer answer = {solution.values, INFINITY, solution.status == STATUS_OPTIMAL, solution.status == STATUS_UNBOUNDED};
    if (answer.values)
        answer.cost = polynomial_value(model, model->objectives.items[0].value, answer.values);
    solution.values = NULL;
    solution_free(&solution);
    return answer;
}

static Answer solve_linear(const Referee *referee, const Model *model) {
    Problem problem = problem_of(model);
    problem_measure(&problem, model);
    Evidence found = answer_quickly(referee, model, &problem);
    Answer answer = {.cost = INFINITY};
    if (proves_optimum(&found, 0)) {
        answer = (Answer){found.values, found.objective, .is_proven = true};
        found.values = NULL;
    }
    evidence_free(&found);
    problem_free(&problem);
    return answer;
}

static void limit_cost(Model *model, Interval limits) {
    Row row = {.lower = limits.lower, .upper = limits.upper, .origin = nameless_origin(model, "cost")};
    row_rewrite(&row, model->objectives.items[0].value);
    model_add_row(model, row);
}

/* Where a curved row has no interior, as y^2 <= 0 has none, to miss it by a tolerance gains the root of that. Such an
 * answer is no better than the point, unless there is one between them that has room. */
static void discount_leaning(const Referee *referee, const Responder *responder, const double *point,
                             const Model *model, Answer *answer) {
    enum { SAFETY = 10 };
    double miss = 0, now = polynomial_value(referee->game->model, responder->cost, point);
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++) {
        double value = form_value(model, row->form, answer->values);
        miss = form_is_linear(model, row->form) ? miss : fmax(miss, fmax(row->lower - value, value - row->upper));
    }
    double steepness = fmax(form_scale(referee->game->model, responder->cost.form, point),
                            row_sizes(model, &(Row){.form = model->objectives.items[0].value.form}).coefficients.upper);
    if (!answer_is_better(referee->game, responder, answer, point) ||
        now - answer->cost > SAFETY * steepness * sqrt(miss))
        return;
    Answer roomy = answer_with_room(referee, responder, point, (now + answer->cost) / 2);
    for (size_t i = 0; !roomy.values && i < responder->problem.columns.count; i++)
        answer->values[i] = point[responder->problem.columns.items[i]];
    answer->cost = roomy.values ? answer->cost : now;
    answer_free(&roomy);
}

/* Without an interior a proof may be out of reach, and one for slightly wider rows is as good. */
static void prove_with_give(const Referee *referee, const Model *model, Answer *answer) {
    Model *wider = model_copy(model);
    for (Row *row = wider->rows.items; row != VECTOR_END(wider->rows); row++) {
        double give = form_is_linear(wider, row->form) || wider->pairs.count > 0 ? 0 : FEASIBILITY_TOLERANCE;
        *row = (Row){row->form, row->lower - give, row->upper + give, row->origin, LEADER};
    }
    Answer relaxed = answer_of(wider, referee_solve(referee, wider, DEFAULT_GAP));
    answer_free(relaxed.is_proven ? answer : &relaxed);
    *answer = relaxed.is_proven ? relaxed : *answer;
    model_free(wider);
}

Answer answer_to(const Referee *referee, const Responder *responder, const double *point) {
    Model *model = responder_model(referee->game, responder, point, true);
    bool is_linear = model_is_linear(model);
    Answer answer = is_linear ? solve_linear(referee, model) : (Answer){0};
    if (!answer.values)
        answer = answer_of(model, referee_solve(referee, model, is_linear ? 0 : DEFAULT_GAP));
    if (!answer.is_proven && !answer.is_endless && responder->has_curved_rows)
        prove_with_give(referee, model, &answer);
    if (answer.is_endless) {
        double now = polynomial_value(referee->game->model, responder->cost, point),
               step = FAR_BETTER * fmax(1, fabs(now));
        limit_cost(model, (Interval){now - step, INFINITY});
        answer = answer_of(model, referee_solve(referee, model, DEFAULT_GAP));
        answer = (Answer){answer.values, answer.cost, .is_endless = true};
    }
    for (size_t i = 0; answer.values && i < responder->problem.columns.count; i++) {
        const Column *column = &model->columns.items[i];
        answer.values[i] = column->integer ? round(answer.values[i]) : answer.values[i];
    }
    if (answer.values && responder->has_curved_rows)
        discount_leaning(referee, responder, point, model, &answer);
    model_free(model);
    return answer;
}

Answer answer_with_room(const Referee *referee, const Responder *responder, const double *point, double most) {
    const Model *game = referee->game->model;
    Model *model = responder_model(referee->game, responder, point, true);
    Index room = add_auxiliary(model, nameless_origin(model, "room"), FEASIBILITY_TOLERANCE, MOST_ROOM);
    Accumulator sum = {0};
    for (size_t i = 0; model->pairs.count == 0 && i < responder->problem.rows.count; i++) {
        Row *row = &model->rows.items[i];
        if (form_is_linear(game, game->rows.items[responder->problem.rows.items[i]].form) ||
            isinf(row->lower) == isinf(row->upper))
            continue;
        accumulator_add_form(&sum, model, row->form, 1);
        accumulator_add_term(&sum, room, isinf(row->lower) ? 1 : -1);
        row->form = accumulator_store(&sum, model).form;
    }
    accumulator_free(&sum);
    limit_cost(model, (Interval){-INFINITY, most});
    VECTOR_PUSH(model->objectives,
                (Objective){polynomial_of_column(model, room), nameless_origin(model, "room"), LEADER, true});
    model->objective = 1;
    Answer answer = answer_of(model, referee_solve(referee, model, ROUGH_GAP));
    model_free(model);
    return answer;
}

Answer answer_closely(const Referee *referee, const Responder *responder, const double *point, double factor) {
    Model *model = responder_model(referee->game, responder, point, true);
    Polynomial *cost = &model->objectives.items[0].value;
    double now = polynomial_value(referee->game->model, responder->cost, point);
    *cost = (Polynomial){form_scaled(model, cost->form, factor), factor * (cost->constant - now)};
    Answer answer = answer_of(model, referee_solve(referee, model, DEFAULT_GAP));
    answer.cost = now + answer.cost / factor;
    model_free(model);
    return answer;
}

void answer_free(Answer *answer) {
    free(answer->values);
    answer->values = NULL;
}

double cost_tolerance(const Game *game, const Responder *responder, const double *point) {
    bool is_curved = responder->has_curved_cost || responder->has_curved_rows;
    return 2 * SIMPLEX_TOLERANCE +
           (is_curved ? CURVED_TOLERANCE : LINEAR_TOLERANCE) * form_scale(game->model, responder->cost.form, point);
}

bool answer_is_better(const Game *game, const Responder *responder, const Answer *answer, const double *point) {
    return answer->cost <
           polynomial_value(game->model, responder->cost, point) - cost_tolerance(game, responder, point);
}
