/* The master relaxes the game, so its optimum is a bound. If every follower is content there, it is the optimum.
 * Otherwise one has a better answer y', and wherever y' is open to it,
 *
 *     f(x, y) <= f(x, y')
 *
 * (Blankenship and Falk, 1976; Mitsos, Lemonidis and Barton, 2008; for integers, Zeng and An, 2014). Where y' is not
 * open is an open set, so the best value may lie on its edge and not be attained. */
#include "runtime/games/value_cuts.h"

#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "compiler/model/players.h"
#include "compiler/passes/common/pass.h"
#include "runtime/games/decision_rule.h"
#include "runtime/games/descent.h"
#include "runtime/games/ties.h"

#include <math.h>

/* Of a game that may need endlessly many: with a curved follower, or one that has no best answer. */
enum { MOST_ROUNDS = 200, MOST_ENDLESS_ROUNDS = 2, SHARPENING_ROUNDS = 12 };

/* While the master is unbounded, its objective is stopped at these depths in turn. */
static const double DEPTHS[] = {1e3, 1e6, 1e9, 1e12};
/* The share of the objective that may be given up to stay clear of a jump. */
static const double COST_OF_BACKING_OFF = 1e-3;
/* Of costs that are told apart closely; by what share two answers must differ for that; and the work that it may take.
 */
static const double MAGNIFICATION = 1e6, APART = 1e-4, WORK_TO_SHARPEN = WORK_PER_SECOND;
/* A curved master may never be solved, and its points are of use long before that. So it gets this much work at first,
 * and so many times more whenever that is too little. */
static const double FIRST_ALLOWANCE = WORK_PER_SECOND / 2, ALLOWANCE_GROWTH = 6;

typedef struct {
    const Referee *referee;
    const Game *game;
    const Model *relaxation;
    Master master;
    Evidence best;
    bool best_is_proven; /* to be the followers' best answers */
    size_t depth, endless_rounds;
    double allowance;    /* of work for the next master */
    Index endless;       /* a follower that has had no best answer; or LEADER */
    const char *trouble; /* why the last point could not be judged; or NULL */
} Rounds;

static double objective_at(const Model *model, const double *point) {
    return model->objective == NO_INDEX
               ? 0
               : leader_sign(model) * polynomial_value(model, model->objectives.items[model->objective].value, point);
}

static void offer(Rounds *rounds, const double *point, bool is_proven) {
    double objective = objective_at(rounds->game->model, point);
    if (objective >= rounds->best.objective)
        return;
    Evidence found = evidence_of_point(point, rounds->game->model->columns.count, objective);
    evidence_take_point(&rounds->best, &found);
    rounds->best_is_proven = is_proven;
}

/* No decision rule keeps such a row tight, so an answer on its edge would be lost at the least change. */
static bool has_curved_link(const Model *model, const Responder *responder) {
    bool *is_linked = memory_zeroed(model->columns.count, sizeof *is_linked), found = false;
    for (size_t i = 0; i < responder->linking.count; i++)
        is_linked[responder->linking.items[i]] = !model->columns.items[responder->linking.items[i]].integer;
    functions_mark_dependent(model, is_linked);
    for (size_t i = 0; i < responder->problem.rows.count; i++) {
        Form form = model->rows.items[responder->problem.rows.items[i]].form;
        found |= (form.monomial_count > 0 || responder_curves(model, responder, form)) &&
                 form_has_marked(model, form, is_linked);
    }
    free(is_linked);
    bool is_continuous = false;
    for (size_t i = 0; i < responder->problem.columns.count; i++)
        is_continuous |= !model->columns.items[responder->problem.columns.items[i]].integer;
    return found && is_continuous;
}

static void cut_off(const Rounds *rounds, Master *master, const Responder *responder, const Answer *best,
                    const double *point) {
    double now = polynomial_value(rounds->game->model, responder->cost, point);
    Answer roomy = has_curved_link(rounds->game->model, responder)
                       ? answer_with_room(rounds->referee, responder, point, (now + best->cost) / 2)
                       : (Answer){0};
    Cut *cut = cut_begin(master, rounds->game->model, point);
    rule_follow(cut, responder, roomy.values ? roomy.values : best->values);
    bool is_curved = responder->has_curved_cost || responder->has_curved_rows;
    cut_demand(cut, cut_difference(cut, responder->cost, restate(&cut->restatement, responder->cost)),
               (Interval){-INFINITY,
                          is_curved ? fmin(cost_tolerance(rounds->game, responder, point) / 4, SIMPLEX_TOLERANCE) : 0});
    cut_finish(cut);
    answer_free(&roomy);
}

typedef struct {
    Answer *answers; /* by responder */
    bool is_content, is_answered, is_proven;
} Hearing;

static void hear(Rounds *rounds, Master *master, const double *point, size_t position, Hearing *hearing) {
    const Responder *responder = &rounds->game->responders.items[position];
    Answer *answer = &hearing->answers[position];
    *answer = answer_to(rounds->referee, responder, point);
    hearing->is_proven &= answer->is_proven;
    bool is_cut_short = !answer->is_proven && watch_must_stop(rounds->referee->options->watch);
    hearing->is_answered &= answer->values && !answer->is_endless && !is_cut_short;
    rounds->endless_rounds += answer->is_endless;
    rounds->endless = answer->is_endless ? responder->owner : rounds->endless;
    if (answer->is_endless)
        rounds->trouble = "at some choices of the leader, a follower's objective can be improved without end";
    else if (!answer->values)
        rounds->trouble = "a follower's best answer was not found";
    bool is_better = answer_is_better(rounds->game, responder, answer, point);
    if (is_better && master)
        cut_off(rounds, master, responder, answer, point);
    hearing->is_content &= !descent_cut(rounds->referee, master, responder, point) && !is_better;
}

static bool has_pessimist(const Game *game) {
    for (const Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++)
        if (own->is_pessimistic)
            return true;
    return false;
}

/* Offers the point, or the best with the same linking variables. The master gets the cuts, unless it is NULL. */
static void judge(Rounds *rounds, Master *master, const double *point) {
    const Game *game = rounds->game;
    Hearing hearing = {memory_zeroed(game->responders.count, sizeof(Answer)), true, true, true};
    rounds->trouble = NULL;
    for (size_t i = 0; i < game->responders.count; i++)
        if (!game->responders.items[i].is_exact)
            hear(rounds, master, point, i, &hearing);
    Ties ties = {rounds->referee, rounds->relaxation, hearing.answers};
    double *solution = !hearing.is_answered ? NULL
                       : hearing.is_content ? memory_duplicate(point, game->model->columns.count, sizeof *point)
                                            : ties_best(&ties, point);
    bool is_solution = solution != NULL;
    for (const Responder *own = game->responders.items;
         is_solution && !hearing.is_content && own != VECTOR_END(game->responders); own++)
        is_solution = own->is_exact || !descent_cut(rounds->referee, NULL, own, solution);
    TiesVerdict verdict = is_solution && has_pessimist(game) ? ties_worst(&ties, master, solution) : TIES_HOLD;
    if (verdict == TIES_UNKNOWN)
        rounds->trouble = "a pessimistic follower's worst answer was not found";
    if (is_solution && verdict == TIES_HOLD)
        offer(rounds, solution, hearing.is_proven);
    for (size_t i = 0; i < game->responders.count; i++)
        answer_free(&hearing.answers[i]);
    free(hearing.answers);
    free(solution);
}

/* Any point will do for a cut, but one far down is the most telling. */
static Solution solve_to_depth(const Rounds *rounds) {
    Model *model = model_copy(rounds->master.model);
    double floor = leader_sign(model) * -DEPTHS[rounds->depth];
    Row row = {.lower = floor < 0 ? floor : -INFINITY,
               .upper = floor < 0 ? INFINITY : floor,
               .origin = nameless_origin(model, "depth")};
    row_rewrite(&row, model->objectives.items[model->objective].value);
    model_add_row(model, row);
    Solution solution = referee_solve(rounds->referee, model, rounds->referee->options->gap);
    model_free(model);
    return solution;
}

/* A point that all but touches the jump would fall back over it when it is rounded for print. */
static void back_off(Rounds *rounds, const double *point) {
    Model *clear = master_closure(&rounds->master, point, true);
    Solution inside = referee_solve(rounds->referee, clear, 0);
    Rounds safer = *rounds;
    safer.best = evidence_lacking(SHORTFALL_NONE, NULL);
    if (inside.values)
        judge(&safer, NULL, inside.values);
    if (safer.best.values && within_gap(safer.best.objective, rounds->best.objective, COST_OF_BACKING_OFF))
        evidence_take_point(&rounds->best, &safer.best);
    evidence_free(&safer.best);
    solution_free(&inside);
    model_free(clear);
}

static void settle_attainment(Rounds *rounds, const double *point) {
    Model *closure = master_closure(&rounds->master, point, false);
    Solution edge = referee_solve(rounds->referee, closure, 0);
    double value = edge.values ? objective_at(closure, edge.values) : INFINITY;
    if (edge.values && !within_gap(rounds->best.objective, value, 0))
        judge(rounds, NULL, edge.values);
    if (!within_gap(rounds->best.objective, value, 0)) {
        back_off(rounds, point);
        rounds->best.shortfall = SHORTFALL_UNATTAINED;
        rounds->best.reason = "the best value may be approached but not attained";
    }
    rounds->best.bound = fmin(rounds->best.bound, value);
    solution_free(&edge);
    model_free(closure);
}

static bool stop(Rounds *rounds, Shortfall shortfall, const char *reason) {
    rounds->best.shortfall = shortfall;
    rounds->best.reason = reason;
    return false;
}

static bool go_deeper(Rounds *rounds) {
    Solution deep = solve_to_depth(rounds);
    size_t before = rounds->master.cut_count;
    if (deep.values)
        judge(rounds, &rounds->master, deep.values);
    solution_free(&deep);
    rounds->depth += rounds->master.cut_count == before;
    return rounds->depth < COUNT_OF(DEPTHS) ||
           stop(rounds, SHORTFALL_METHOD, "the leader's objective seems to have no bound");
}

/* Returns whether to go on. */
static bool take_point(Rounds *rounds, const Solution *master) {
    const BackendOptions *options = rounds->referee->options;
    size_t before = rounds->master.cut_count;
    if (!master_visit(&rounds->master, master->values, rounds->game->model->columns.count))
        return stop(rounds, SHORTFALL_NUMERICS,
                    "the cuts are too fine for the solver's tolerances; the model may be badly scaled");
    if (rounds->master.margins.count > 0 || !proves_optimum(&rounds->best, options->gap))
        judge(rounds, &rounds->master, master->values);
    if (rounds->master.cut_count > before)
        return rounds->master.margins.count > 0 || !proves_optimum(&rounds->best, options->gap);
    if (rounds->trouble)
        return stop(rounds, SHORTFALL_METHOD, rounds->trouble);
    rounds->best.is_local_optimum = master->status == STATUS_LOCAL;
    if (master->status != STATUS_OPTIMAL)
        return stop(rounds, SHORTFALL_METHOD, master->reason);
    if (rounds->master.margins.count > 0 && rounds->best.values)
        settle_attainment(rounds, master->values);
    return false;
}

static Solution solve_master(const Rounds *rounds, bool *is_cut_short) {
    BackendOptions options = *rounds->referee->options;
    Watch watch = isfinite(rounds->allowance) ? watch_for_work(options.watch, rounds->allowance) : *options.watch;
    options.watch = &watch;
    Referee referee = *rounds->referee;
    referee.options = &options;
    Solution master = referee_solve(&referee, rounds->master.model, options.gap / 2);
    *is_cut_short = (master.status == STATUS_FEASIBLE || master.status == STATUS_UNKNOWN) && watch_must_stop(&watch) &&
                    !watch_must_stop(rounds->referee->options->watch);
    return master;
}

static bool allow_more(Rounds *rounds, const Solution *master) {
    rounds->allowance *= ALLOWANCE_GROWTH;
    if (master->values)
        judge(rounds, NULL, master->values);
    return rounds->master.margins.count > 0 || !proves_optimum(&rounds->best, rounds->referee->options->gap);
}

static bool take_round(Rounds *rounds) {
    const BackendOptions *options = rounds->referee->options;
    bool is_cut_short;
    Solution master = solve_master(rounds, &is_cut_short);
    double bound = master.status == STATUS_INFEASIBLE          ? INFINITY
                   : rounds->relaxation->objective == NO_INDEX ? 0
                                                               : leader_sign(rounds->relaxation) * master.bound;
    rounds->best.bound = fmax(rounds->best.bound, bound);
    bool goes_on =
        is_cut_short                        ? allow_more(rounds, &master)
        : master.status == STATUS_UNBOUNDED ? go_deeper(rounds)
        : master.values                     ? take_point(rounds, &master)
        : master.status == STATUS_INFEASIBLE
            ? false
            : stop(rounds, master.status == STATUS_ERROR ? SHORTFALL_ERROR : SHORTFALL_METHOD, master.reason);
    log_printf(options->log, "Route:   %zu cuts; the bound is %.10g, and the best solution %.10g\n",
               rounds->master.cut_count, leader_sign(rounds->relaxation) * rounds->best.bound,
               leader_sign(rounds->relaxation) * rounds->best.objective);
    watch_report(options->watch, (Progress){"searching", rounds->best.values ? rounds->best.objective : NAN,
                                            isfinite(rounds->best.bound) ? rounds->best.bound : NAN});
    solution_free(&master);
    return goes_on;
}

static bool lies_apart(const Responder *responder, const Answer *answer, const double *point) {
    for (size_t i = 0; answer->values && i < responder->problem.columns.count; i++)
        if (fabs(answer->values[i] - point[responder->problem.columns.items[i]]) >
            APART * fmax(1, fabs(answer->values[i])))
            return true;
    return false;
}

static bool cut_closely(const Referee *referee, Master *master, const Responder *responder, const double *point) {
    const Model *game = referee->game->model;
    double factor = MAGNIFICATION / form_scale(game, responder->cost.form, point);
    Answer answer = answer_closely(referee, responder, point, factor);
    bool is_better =
        lies_apart(responder, &answer, point) &&
        factor * (polynomial_value(game, responder->cost, point) - answer.cost) > 10 * FEASIBILITY_TOLERANCE;
    if (is_better) {
        Cut *cut = cut_begin(master, game, point);
        rule_follow(cut, responder, answer.values);
        Polynomial regret = cut_difference(cut, responder->cost, restate(&cut->restatement, responder->cost));
        cut_demand(cut, (Polynomial){form_scaled(master->model, regret.form, factor), factor * regret.constant},
                   (Interval){-INFINITY, FEASIBILITY_TOLERANCE});
        cut_finish(cut);
    }
    answer_free(&answer);
    return is_better;
}

/* Where two of a follower's local optima meet, a regret within the tolerance can be worth its root to the leader. So
 * the search goes on for a while with magnified cuts, and its result counts if it is proven, or refutes the first. */
static void sharpen(Rounds *rounds) {
    BackendOptions options = *rounds->referee->options;
    Watch watch = watch_for_work(options.watch, WORK_TO_SHARPEN);
    options.watch = &watch;
    Referee referee = *rounds->referee;
    referee.options = &options;
    for (int round = 0; round < SHARPENING_ROUNDS; round++) {
        bool is_cut = false;
        for (const Responder *own = rounds->game->responders.items; own != VECTOR_END(rounds->game->responders); own++)
            is_cut |= !own->is_exact && own->has_curved_cost && !own->has_curved_rows &&
                      own->problem.pairs.count == 0 && cut_closely(&referee, &rounds->master, own, rounds->best.values);
        if (!is_cut)
            return;
        Rounds sharper = *rounds;
        sharper.referee = &referee;
        sharper.best = evidence_lacking(SHORTFALL_NONE, NULL);
        while (take_round(&sharper) && !watch_must_stop(&watch))
            continue;
        rounds->master = sharper.master;
        bool is_proven =
            proves_optimum(&sharper.best, options.gap) && !sharper.best.shortfall && sharper.best_is_proven;
        bool is_refuted = sharper.best.values && !within_gap(sharper.best.bound, rounds->best.objective, REFUTING_GAP);
        evidence_free(is_proven || is_refuted ? &rounds->best : &sharper.best);
        if (is_proven || is_refuted) {
            rounds->best = sharper.best;
            rounds->best_is_proven = sharper.best_is_proven;
        }
        if (!is_proven)
            return;
    }
}

static bool is_finite_game(const Game *game) {
    for (const Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++)
        if (!own->is_exact && (own->has_curved_cost || own->has_curved_rows))
            return false;
    return true;
}

static void warn_of_endless(const Rounds *rounds) {
    const Model *model = rounds->game->model;
    Origin origin = model->followers.items[rounds->endless - 1].origin;
    Text name = {0};
    diagnostic_hint(diagnostics_warning(rounds->referee->options->diagnostics, model_place(model, origin),
                                        "%s can improve its objective without end, so it has no best answer",
                                        name_of(model, origin, &name)),
                    "is a bound missing, or are minimize and maximize mixed up?");
    text_free(&name);
}

Evidence value_cuts_solve(const Referee *referee, const Model *relaxation) {
    Rounds rounds = {referee,
                     referee->game,
                     relaxation,
                     {.model = model_copy(relaxation)},
                     .best = evidence_lacking(SHORTFALL_NONE, NULL),
                     .allowance = is_finite_game(referee->game) ? INFINITY : FIRST_ALLOWANCE};
    bool is_patient = is_finite_game(referee->game) || referee->options->watch->deadline > 0;
    for (size_t round = 0; take_round(&rounds); round++) {
        if (watch_must_stop(referee->options->watch) || (round == MOST_ROUNDS && !is_patient) ||
            rounds.endless_rounds > MOST_ENDLESS_ROUNDS) {
            stop(&rounds, SHORTFALL_LIMIT,
                 rounds.trouble ? rounds.trouble : "the cuts close the gap slowly, and go on only with --time-limit");
            break;
        }
    }
    if (rounds.best_is_proven && !rounds.best.shortfall && proves_optimum(&rounds.best, referee->options->gap))
        sharpen(&rounds);
    if (rounds.best.values && !rounds.best_is_proven) {
        rounds.best.is_local_optimum =
            rounds.best.is_local_optimum || proves_optimum(&rounds.best, referee->options->gap);
        evidence_withdraw_proof(&rounds.best, SHORTFALL_LOCAL_ANSWER,
                                "a follower's answer is not proven to be its best; bounds on its variables may help");
    }
    if (rounds.endless != LEADER && !rounds.best.values)
        warn_of_endless(&rounds);
    master_free(&rounds.master);
    return rounds.best;
}
