/* The augmented epsilon-constraint method (Mavrotas, 2009). For costs f_1, ..., f_p, a *cell* is a choice of limits:
 *
 *     min f_1(x) - delta_2 * s_2 - ... - delta_p * s_p  subject to the model, and f_k(x) + s_k <= limit_k for k > 1.
 *
 * The reward for the slacks is what makes the answer efficient. A fixed delta either drowns in the solver's gap or
 * trades f_1 away, so each is taken to be infinitely smaller than the one before: the cell is solved lexicographically.
 *
 * A cell needs no solve if a looser one is empty, or has an answer within its limits. On a grid the limits run evenly
 * between the worst and the best of the pay-off table. With integer costs, the answer y of a cell leaves only points
 * with f_k <= y_k - 1 for some k > 1 to be found in it, and following those cells finds them all. */
#include "runtime/studies/pareto.h"

#include "compiler/model/units.h"
#include "runtime/backends/backend.h"
#include "runtime/objectives/integer_objectives.h"
#include "runtime/objectives/lexicographic.h"
#include "runtime/objectives/tail_tie_break.h"
#include "runtime/parallel/pool.h"

#include <math.h>

/* From here on, what the solvers allow for rounding is half a step of an integer cost. */
static const double MOST_STEPS = 5e8;
static const char TOO_LARGE[] = "the objectives are too large for the solver to tell whole numbers apart";

typedef struct {
    double *limits;
    double *costs; /* of its answer; NULL if it has none */
    Solution answer;
} Cell;

typedef VECTOR(double *) Pending;

typedef struct {
    HeldSolve held;
    const PoolOptions *pool;
    size_t count;            /* of goals */
    VECTOR(Interval) ranges; /* by goal, from the pay-off table */
    VECTOR(Cell) cells;      /* those that have been solved */
    double *limits;          /* of the grid's cell that was last asked for */
    Text briefing;           /* for other ranks: the number of levels, and the pay-off table */
    Frontier frontier;
} Survey;

bool frontier_choose_goals(Model *model, Diagnostics *diagnostics) {
    model->strategy = STRATEGY_LEXICOGRAPHIC;
    if (model->goals.count < 2) {
        model->goals.count = 0;
        if (model->objective != NO_INDEX)
            VECTOR_PUSH(model->goals, (Goal){.objective = model->objective});
        for (Index i = 0; i < model->objectives.count; i++)
            if (model->objectives.items[i].owner == LEADER && i != model->objective)
                VECTOR_PUSH(model->goals, (Goal){.objective = i});
    }
    if (model->goals.count >= 2)
        return true;
    bool has_one = model->goals.count == 1;
    Span place = has_one ? model_place(model, model->objectives.items[model->objective].origin) : NOWHERE;
    diagnostic_hint(diagnostics_error(diagnostics, place, "a frontier needs two or more objectives, but the %s has %s",
                                      model->followers.count > 0 ? "leader" : "model", has_one ? "only one" : "none"),
                    "declare each with `minimize` or `maximize`, before any `solve`");
    return false;
}

static size_t usual_levels(const Model *model) {
    size_t count = model->goals.count;
    return goals_are_whole(model) ? 0 : count == 2 ? 11 : count == 3 ? 5 : count <= 6 ? 3 : 2;
}

/* Whether no number of the first list is above its fellow in the second, but for rounding. */
static bool is_within(const Survey *survey, const double *numbers, const double *limits) {
    for (size_t goal = 0; goal < survey->count; goal++)
        if (numbers[goal] > limits[goal] && (isinf(numbers[goal]) || !within_gap(numbers[goal], limits[goal], 0)))
            return false;
    return true;
}

/* Takes over the answer. */
static const Cell *add_cell(Survey *survey, const double *limits, Solution answer) {
    Cell cell = {memory_duplicate(limits, survey->count, sizeof *limits), NULL, answer};
    if (answer.values) {
        cell.costs = memory_allocate(survey->count, sizeof *cell.costs);
        for (size_t goal = 0; goal < survey->count; goal++)
            cell.costs[goal] = held_cost(&survey->held, goal, &answer);
    }
    if (answer.status == STATUS_ERROR)
        survey->frontier.outcome.status = STATUS_ERROR;
    if (answer.status != STATUS_INFEASIBLE)
        held_weaken(&survey->frontier.outcome, answer.status, answer.reason);
    VECTOR_PUSH(survey->cells, cell);
    return &VECTOR_LAST(survey->cells);
}

/* A row of the pay-off table answers the cell that limits only its own goal, to the best. */
static void add_payoff(Survey *survey, Payoff *payoff) {
    for (size_t goal = 0; goal < survey->count; goal++)
        VECTOR_PUSH(survey->ranges, payoff_range(&survey->held, payoff, goal));
    for (size_t goal = 0; goal < survey->count; goal++) {
        Solution row = payoff->items[goal];
        double *limits = held_no_limits(&survey->held);
        if (goal > 0) {
            limits[goal] = held_cost(&survey->held, goal, &row);
            row.objective = held_value(&survey->held, 0, &row);
            row.bound = NAN;
        }
        add_cell(survey, limits, row);
        free(limits);
    }
    payoff->count = 0;
}

static const Cell *looser_answer(const Survey *survey, const double *limits) {
    for (size_t i = survey->cells.count; i-- > 0;) {
        const Cell *cell = &survey->cells.items[i];
        if (is_within(survey, limits, cell->limits) &&
            (cell->costs ? is_within(survey, cell->costs, limits) : cell->answer.status == STATUS_INFEASIBLE))
            return cell;
    }
    return NULL;
}

/* Among the first `count` cells. */
static const Solution *best_known(const Survey *survey, const double *limits, size_t count) {
    const Cell *best = NULL;
    for (size_t i = 0; i < count; i++) {
        const Cell *cell = &survey->cells.items[i];
        if (cell->costs && is_within(survey, cell->costs, limits) && (!best || cell->costs[0] < best->costs[0]))
            best = cell;
    }
    return best ? &best->answer : NULL;
}

static Solution solve_cell(const Survey *survey, const double *limits, size_t known_count) {
    double start = watch_now();
    Solution answer = lexicographic_solve(&survey->held, limits, 0, best_known(survey, limits, known_count));
    answer.solve_seconds = watch_now() - start - answer.reformulation_seconds;
    return answer;
}

static const Cell *answer_cell(Survey *survey, const double *limits) {
    const Cell *looser = looser_answer(survey, limits);
    return looser ? looser : add_cell(survey, limits, solve_cell(survey, limits, survey->cells.count));
}

static bool goes_on(Survey *survey) {
    const Watch *watch = survey->held.options.watch;
    if (watch_must_stop(watch))
        held_weaken(&survey->frontier.outcome, STATUS_FEASIBLE, watch_reason(watch));
    return !watch_must_stop(watch) && survey->frontier.outcome.status != STATUS_ERROR;
}

static double grid_size(const Survey *survey) {
    return pow((double)survey->frontier.levels, (double)survey->count - 1);
}

/* A cell comes after all those that are looser. */
static const double *grid_limits(Survey *survey, size_t cell) {
    size_t levels = survey->frontier.levels;
    for (size_t goal = 1, rest = cell; goal < survey->count; goal++, rest /= levels) {
        Interval range = survey->ranges.items[goal];
        double share = (double)(levels - 1 - rest % levels) / (double)(levels - 1);
        survey->limits[goal] = range.lower + share * (range.upper - range.lower);
    }
    return survey->limits;
}

static bool is_unanswered(void *survey, size_t cell) {
    return !looser_answer(survey, grid_limits(survey, cell));
}

/* It starts only from the pay-off table, since which other cells are known by now depends on the number of workers. */
static void work_on_cell(void *context, size_t cell, Text *result) {
    Survey *survey = context;
    Diagnostics *diagnostics = survey->held.diagnostics;
    diagnostics_clear(diagnostics);
    Solution answer = solve_cell(survey, grid_limits(survey, cell), survey->count);
    held_put_answer(&survey->held, &answer, result);
    wire_put_diagnostics(result, diagnostics, diagnostics->sources.count);
    solution_free(&answer);
}

/* An answer that one worker alone would have been spared is dropped. */
static bool accept_cell(void *context, size_t cell, Bytes *result) {
    Survey *survey = context;
    if (!is_unanswered(survey, cell))
        return true;
    Solution answer = solution_without_point(STATUS_UNKNOWN);
    answer.reason = WORKER_LOST;
    if (result) {
        answer = held_take_answer(result, &survey->frontier.reasons);
        wire_take_diagnostics(result, survey->held.diagnostics);
    }
    add_cell(survey, grid_limits(survey, cell), answer);
    return survey->frontier.outcome.status != STATUS_ERROR;
}

static void survey_grid(Survey *survey) {
    const SolveOptions *options = &survey->held.options;
    Tasks tasks = {.count = (size_t)grid_size(survey),
                   .noun = "cells",
                   .is_needed = is_unanswered,
                   .work = work_on_cell,
                   .deliver = accept_cell,
                   .context = survey,
                   .briefing = bytes_of(&survey->briefing)};
    survey->limits = held_no_limits(&survey->held);
    if (survey->frontier.outcome.status != STATUS_ERROR &&
        !pool_run(&tasks, survey->pool, options->watch, survey->held.diagnostics))
        held_weaken(&survey->frontier.outcome, STATUS_FEASIBLE, watch_reason(options->watch));
    free(survey->limits);
}

/* Leaves the part of a cell in which a goal costs at most `limit` to be searched, unless a pending cell holds it. */
static void leave_part(const Survey *survey, Pending *pending, const double *limits, size_t goal, double limit) {
    double *part = memory_duplicate(limits, survey->count, sizeof *part);
    part[goal] = limit;
    bool is_needed = limit > survey->ranges.items[goal].lower - 0.5;
    for (size_t i = 0; is_needed && i < pending->count; i++)
        is_needed = !is_within(survey, part, pending->items[i]);
    if (is_needed)
        VECTOR_PUSH(*pending, part);
    else
        free(part);
}

static int compare_in_order(const double *first, const double *second, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (first[i] != second[i])
            return first[i] < second[i] ? -1 : 1;
    return 0;
}

/* The last in lexicographic order. Its parts come earlier, so no cell is ever taken twice. */
static double *take_loosest(Pending *pending, size_t count) {
    size_t loosest = 0;
    for (size_t i = 1; i < pending->count; i++)
        if (compare_in_order(pending->items[i], pending->items[loosest], count) > 0)
            loosest = i;
    double *limits = pending->items[loosest];
    pending->items[loosest] = pending->items[--pending->count];
    return limits;
}

static void split_cell(Survey *survey, Pending *pending, const double *limits) {
    const double *costs = answer_cell(survey, limits)->costs;
    for (size_t goal = 0; costs && goal < survey->count; goal++) {
        bool is_within_limit = costs[goal] < limits[goal] + 0.5;
        if (goal > 0 && is_within_limit)
            leave_part(survey, pending, limits, goal, costs[goal] - 1);
        if (!is_within_limit || fabs(costs[goal]) > MOST_STEPS)
            held_weaken(&survey->frontier.outcome, STATUS_FEASIBLE, TOO_LARGE);
    }
}

static void survey_all(Survey *survey) {
    Pending pending = {0};
    VECTOR_PUSH(pending, held_no_limits(&survey->held));
    while (pending.count > 0) {
        double *limits = take_loosest(&pending, survey->count);
        if (goes_on(survey))
            split_cell(survey, &pending, limits);
        free(limits);
    }
    VECTOR_FREE(pending);
}

static bool is_as_good(const Survey *survey, const Cell *cell, const Cell *other) {
    double tolerance = survey->frontier.levels > 0 ? SIMPLEX_TOLERANCE : 0;
    for (size_t goal = 0; goal < survey->count; goal++)
        if (cell->costs[goal] - other->costs[goal] > fmax(ZERO_TOLERANCE, tolerance * fabs(cell->costs[goal])))
            return false;
    return true;
}

typedef struct {
    Cell *cell;
    size_t count;
} Candidate;

typedef VECTOR(Candidate) Candidates;

static int compare_candidates(const void *first, const void *second) {
    const Candidate *left = first, *right = second;
    return compare_in_order(left->cell->costs, right->cell->costs, left->count);
}

static void admit(const Survey *survey, Candidates *kept, Cell *cell) {
    for (size_t i = 0; i < kept->count; i++)
        if (is_as_good(survey, kept->items[i].cell, cell))
            return;
    for (size_t i = kept->count; i-- > 0;)
        if (is_as_good(survey, cell, kept->items[i].cell))
            kept->items[i] = kept->items[--kept->count];
    VECTOR_PUSH(*kept, (Candidate){cell, survey->count});
}

static bool has_proven_point(const Survey *survey) {
    for (size_t i = 0; i < survey->cells.count; i++)
        if (survey->cells.items[i].answer.status == STATUS_OPTIMAL)
            return true;
    return false;
}

/* What a limit left unfinished may be far from efficient, so it is shown only if there is nothing else. */
static void choose_points(Survey *survey) {
    bool proven_only = survey->frontier.is_cut_short && has_proven_point(survey);
    Candidates kept = {0};
    for (size_t i = 0; i < survey->cells.count; i++) {
        Cell *cell = &survey->cells.items[i];
        if (cell->costs && (!proven_only || cell->answer.status == STATUS_OPTIMAL))
            admit(survey, &kept, cell);
    }
    if (kept.count > 1)
        qsort(kept.items, kept.count, sizeof *kept.items, compare_candidates);
    for (size_t i = 0; i < kept.count; i++) {
        Solution *point = &kept.items[i].cell->answer;
        tie_break(&survey->held, point);
        held_drop_duals(&survey->held, point);
        VECTOR_PUSH(survey->frontier.points, *point);
        *point = (Solution){0};
    }
    VECTOR_FREE(kept);
}

static void write_briefing(Survey *survey, const Payoff *payoff) {
    wire_put_number(&survey->briefing, (double)survey->frontier.levels);
    for (size_t goal = 0; goal < survey->count; goal++)
        held_put_answer(&survey->held, &payoff->items[goal], &survey->briefing);
}

static void read_briefing(Survey *survey, Bytes briefing) {
    Payoff payoff = {0};
    survey->frontier.levels = wire_take_count(&briefing);
    while (payoff.count < survey->count)
        VECTOR_PUSH(payoff, held_take_answer(&briefing, &survey->frontier.reasons));
    add_payoff(survey, &payoff);
    payoff_free(&payoff);
}

static void explore(Survey *survey) {
    Frontier *frontier = &survey->frontier;
    Payoff payoff = {0};
    if (payoff_solve(&survey->held, &payoff)) {
        if (survey->pool->cluster)
            write_briefing(survey, &payoff);
        add_payoff(survey, &payoff);
        (frontier->levels > 0 ? survey_grid : survey_all)(survey);
        frontier->is_cut_short =
            frontier->outcome.status == STATUS_FEASIBLE && watch_must_stop(survey->held.options.watch);
        choose_points(survey);
    } else {
        frontier->outcome = payoff_take_failure(&payoff);
    }
    payoff_free(&payoff);
}

static bool check_grid_size(Survey *survey) {
    if (grid_size(survey) <= FRONTIER_GRID_LIMIT)
        return true;
    diagnostic_hint(diagnostics_error(survey->held.diagnostics, NOWHERE,
                                      "%zu levels for %zu objectives make a grid of %.10g points; the limit is %d",
                                      survey->frontier.levels, survey->count, grid_size(survey), FRONTIER_GRID_LIMIT),
                    "give a smaller --points, or list fewer objectives in an `objective` statement");
    survey->frontier.outcome.status = STATUS_ERROR;
    return false;
}

static void survey_free(Survey *survey) {
    for (size_t i = 0; i < survey->cells.count; i++) {
        free(survey->cells.items[i].limits);
        free(survey->cells.items[i].costs);
        solution_free(&survey->cells.items[i].answer);
    }
    VECTOR_FREE(survey->cells);
    VECTOR_FREE(survey->ranges);
    text_free(&survey->briefing);
    held_free(&survey->held);
}

static Frontier survey_model(const Model *model, size_t levels, const SolveOptions *options, const PoolOptions *pool,
                             Diagnostics *diagnostics) {
    double start = watch_now();
    Survey survey = {.held = held_new(model, options, diagnostics), .pool = pool, .count = model->goals.count};
    survey.frontier = (Frontier){.outcome = solution_without_point(STATUS_OPTIMAL), .levels = levels};
    if (check_grid_size(&survey))
        explore(&survey);
    survey_free(&survey);
    survey.frontier.outcome.solve_seconds = watch_now() - start;
    return survey.frontier;
}

static Frontier survey_whole(const Model *written, SolveOptions options, const PoolOptions *pool,
                             Diagnostics *diagnostics) {
    options.gap = 0; /* or it could pass over a point */
    Model *model = goals_in_steps(written);
    for (size_t i = 0; i < model->goals.count; i++) {
        Row goal = {.form = model->objectives.items[model->goals.items[i].objective].value.form};
        options.is_exact |= row_sizes(model, &goal).coefficients.upper > SAFE_RATIO;
    }
    Frontier frontier = survey_model(model, 0, &options, pool, diagnostics);
    model_free(model);
    for (size_t i = 0; i < frontier.points.count; i++)
        goals_restore_units(written, &frontier.points.items[i]);
    return frontier;
}

Frontier frontier_solve(const Model *written, size_t levels, const SolveOptions *options, const PoolOptions *pool,
                        Diagnostics *diagnostics) {
    levels = levels > 0 ? levels : usual_levels(written);
    return levels > 0 ? survey_model(written, levels, options, pool, diagnostics)
                      : survey_whole(written, *options, pool, diagnostics);
}

void frontier_assist(const Model *written, const SolveOptions *options, const PoolOptions *pool,
                     Diagnostics *diagnostics, Bytes job_header) {
    if (!pool_accept_header(&job_header, &diagnostics->sources))
        return;
    Survey survey = {.held = held_new(written, options, diagnostics), .count = written->goals.count};
    read_briefing(&survey, job_header);
    survey.limits = held_no_limits(&survey.held);
    pool_assist(work_on_cell, &survey, pool, options->watch);
    free(survey.limits);
    survey_free(&survey);
    frontier_free(&survey.frontier);
}

bool frontier_is_complete(const Frontier *frontier) {
    return frontier->levels == 0 && frontier->outcome.status == STATUS_OPTIMAL;
}

void frontier_free(Frontier *frontier) {
    for (size_t i = 0; i < frontier->points.count; i++)
        solution_free(&frontier->points.items[i]);
    VECTOR_FREE(frontier->points);
    solution_free(&frontier->outcome);
    arena_free(&frontier->reasons);
}
