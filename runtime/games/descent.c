/* Where both sides of a pair are tight, stationarity speaks for one side of the kink only. On the other the follower
 * may gain, but so little at first that no tolerance on its cost could tell. So let d be a direction that keeps its
 * linear rows and its pairs. At each of its best answers,
 *
 *     f'(x, y) d >= 0,    or an inequality that d breaks is tight,    or a side that d needs tight is not
 */
#include "runtime/games/descent.h"

#include "compiler/model/functions.h"
#include "compiler/model/outward.h"
#include "compiler/passes/common/pass.h"
#include "runtime/games/answers.h"

typedef struct {
    const Model *game;
    const Responder *responder;
    const double *point;
    double *direction; /* by the game's columns */
} Descent;

static bool is_tight(const Descent *descent, Bound side) {
    return bound_is_tight(descent->game, side, descent->point, FEASIBILITY_TOLERANCE);
}

static bool is_at_kink(const Descent *descent) {
    const Responder *responder = descent->responder;
    bool applies = responder->has_curved_cost && responder->functions.count == 0, found = false;
    for (size_t i = 0; i < responder->problem.rows.count; i++)
        applies &= descent->game->rows.items[responder->problem.rows.items[i]].form.monomial_count == 0;
    for (const Pair *pair = responder->problem.pairs.items; pair != VECTOR_END(responder->problem.pairs); pair++)
        found |= is_tight(descent, pair->sides[0]) && is_tight(descent, pair->sides[1]);
    return applies && found;
}

/* Calls for each addend of the cost's derivative by the decision at a position. */
typedef void AddendVisitor(void *context, size_t position, Monomial addend);

static void visit_gradient(const Descent *descent, AddendVisitor *visit, void *context) {
    Form form = descent->responder->cost.form;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(descent->game, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            size_t position = indices_find(&descent->responder->problem.columns, monomial.factors[i]);
            if (position != NOT_FOUND)
                visit(context, position, monomial_without(&monomial, i));
        }
    }
}

typedef struct {
    const Descent *descent;
    Accumulator sum;
    double size;
} Slopes;

static void add_at_point(void *context, size_t position, Monomial addend) {
    Slopes *slopes = context;
    double value = monomial_value(&addend, slopes->descent->point);
    accumulator_add_term(&slopes->sum, (Index)position, value);
    slopes->size = fmax(slopes->size, fabs(value));
}

static void add_along_direction(void *context, size_t position, Monomial addend) {
    Slopes *slopes = context;
    double step = slopes->descent->direction[slopes->descent->responder->problem.columns.items[position]];
    if (step != 0)
        accumulator_add_monomial(&slopes->sum, step * addend.coefficient, addend.factors, monomial_degree(&addend));
}

static void limit_steps(const Descent *descent, Model *cone, BoundKind lower, const Indices *all, double reach) {
    for (Index i = 0; i < all->count; i++) {
        Bound side = {lower, all->items[i]};
        bool is_whole = !bound_is_row(side) && descent->game->columns.items[side.index].integer;
        bound_set_limit(cone, (Bound){lower, i}, is_whole || is_tight(descent, side) ? 0 : -reach);
        bound_set_limit(cone, bound_opposite((Bound){lower, i}),
                        is_whole || is_tight(descent, bound_opposite(side)) ? 0 : reach);
    }
}

/* The responder's own model has the right forms, and gets the limits of the steps. */
static Model *cone_of_steps(const Game *game, const Descent *descent) {
    const System *problem = &descent->responder->problem;
    Model *cone = responder_model(game, descent->responder, descent->point, false);
    cone->pairs.count = cone->starts.count = 0;
    limit_steps(descent, cone, BOUND_COLUMN_LOWER, &problem->columns, 1);
    limit_steps(descent, cone, BOUND_ROW_LOWER, &problem->rows, INFINITY);
    for (const Pair *pair = problem->pairs.items; pair != VECTOR_END(problem->pairs); pair++) {
        Pair own = {{system_side(problem, pair->sides[0]), system_side(problem, pair->sides[1])},
                    nameless_origin(cone, "pair")};
        bool is_open[] = {is_tight(descent, pair->sides[0]), is_tight(descent, pair->sides[1])};
        if (is_open[0] && is_open[1] && own.sides[0].index != NO_INDEX && own.sides[1].index != NO_INDEX)
            VECTOR_PUSH(cone->pairs, own);
        else if (is_open[0] != is_open[1] && own.sides[is_open[1]].index != NO_INDEX)
            bound_set_limit(cone, bound_opposite(own.sides[is_open[1]]), 0);
    }
    return cone;
}

static bool find_direction(const Referee *referee, Descent *descent) {
    Model *cone = cone_of_steps(referee->game, descent);
    Slopes slopes = {descent, .size = 1};
    visit_gradient(descent, add_at_point, &slopes);
    cone->objectives.items[0].value = accumulator_store(&slopes.sum, cone);
    Solution steepest = referee_solve(referee, cone, DEFAULT_GAP);
    bool falls = steepest.values && steepest.objective < -FEASIBILITY_TOLERANCE * slopes.size;
    for (size_t i = 0; falls && i < descent->responder->problem.columns.count; i++)
        descent->direction[descent->responder->problem.columns.items[i]] = steepest.values[i];
    solution_free(&steepest);
    accumulator_free(&slopes.sum);
    model_free(cone);
    return falls;
}

/* How fast the slack grows along the direction. */
static double rate_of(const Descent *descent, Bound side) {
    double rate = bound_is_row(side)
                      ? form_value(descent->game, descent->game->rows.items[side.index].form, descent->direction)
                      : descent->direction[side.index];
    return fabs(rate) > ZERO_TOLERANCE ? bound_sign(side) * rate : 0;
}

static void escape_where_blocked(const Descent *descent, Cut *cut, BoundKind lower, const Indices *all) {
    for (size_t i = 0; i < 2 * all->count; i++) {
        Bound side = {lower, all->items[i / 2]};
        side = i % 2 ? bound_opposite(side) : side;
        if (isfinite(bound_limit(descent->game, side)) && rate_of(descent, side) < 0)
            cut_escape(cut, cut_difference(cut, (Polynomial){0}, restate_slack(&cut->restatement, side)),
                       ESCAPE_CLOSED);
    }
}

static void add_cut(const Descent *descent, Master *master) {
    const System *problem = &descent->responder->problem;
    Cut *cut = cut_begin(master, descent->game, descent->point);
    escape_where_blocked(descent, cut, BOUND_COLUMN_LOWER, &problem->columns);
    escape_where_blocked(descent, cut, BOUND_ROW_LOWER, &problem->rows);
    for (const Pair *pair = problem->pairs.items; pair != VECTOR_END(problem->pairs); pair++) {
        bool stays[] = {rate_of(descent, pair->sides[0]) == 0, rate_of(descent, pair->sides[1]) == 0};
        if (stays[0] != stays[1])
            cut_escape(cut, restate_slack(&cut->restatement, pair->sides[stays[1]]), ESCAPE_CLEAR);
    }
    Slopes slopes = {.descent = descent};
    visit_gradient(descent, add_along_direction, &slopes);
    cut_demand(cut, accumulator_store(&slopes.sum, master->model), (Interval){0, INFINITY});
    accumulator_free(&slopes.sum);
    cut_finish(cut);
}

bool descent_cut(const Referee *referee, Master *master, const Responder *responder, const double *point) {
    Descent descent = {referee->game->model, responder, .point = point};
    if (!is_at_kink(&descent))
        return false;
    descent.direction = memory_zeroed(descent.game->columns.count, sizeof(double));
    bool falls = find_direction(referee, &descent);
    if (falls && master)
        add_cut(&descent, master);
    free(descent.direction);
    return falls;
}
