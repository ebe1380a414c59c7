#include "runtime/solve/game_route.h"

#include "compiler/model/functions.h"
#include "runtime/games/answers.h"
#include "runtime/games/branch_and_cut.h"
#include "runtime/games/value_cuts.h"
#include "runtime/solve/route_steps.h"

#include <math.h>

/* Its warnings would speak of rows that the modeller never wrote, but a refusal must be heard. */
static Solution solve_part(const void *context, const Model *model, double gap, const Watch *watch) {
    const GameRoute *route = context;
    SolveOptions options = {route->options->solver, route->options->given, route->options->skipped, .gap = gap,
                            .watch = watch,         .skips_conflict = true};
    Diagnostics *diagnostics = route->route->options.diagnostics;
    DiagnosticsMark before = diagnostics_mark(diagnostics);
    Solution solution = route->solve(model, &options, diagnostics);
    if (solution.status != STATUS_ERROR)
        diagnostics_rewind(diagnostics, before);
    return solution;
}

Evidence game_route_follow(const GameRoute *route, const Model *relaxation) {
    const BackendOptions *options = &route->route->options;
    Referee referee = {route->game, options, solve_part, route};
    Evidence evidence = evidence_lacking(SHORTFALL_NONE, NULL);
    if (!options->named && !is_skipped(options->skipped, BRANCH_AND_CUT) && branch_and_cut_applies(route->game)) {
        announce(options, "branch and cut",
                 "the followers are linear, and their rows hold only integers of the others");
        evidence = logged(branch_and_cut(&referee, relaxation), options);
    }
    if (is_final(&evidence, options))
        return evidence;
    announce(options, "cuts on the followers' values", "some follower is beyond its KKT conditions");
    Evidence found = logged(value_cuts_solve(&referee, relaxation), options);
    evidence_merge(&evidence, found, 0);
    if (evidence.shortfall == SHORTFALL_UNATTAINED)
        diagnostic_hint(
            diagnostics_inform(options->diagnostics, NOWHERE,
                               "the best value may not be attained: at the bound a follower changes its "
                               "answer, and the solution lies just beside that"),
            "any nearer point is a little better; make the leader's variable an integer to fix the least step");
    return evidence;
}

double *game_route_gains(const GameRoute *route, const double *values) {
    const Game *game = route->game;
    BackendOptions options = route->route->options;
    Watch watch = watch_with_grace(options.watch);
    options.watch = &watch;
    Referee referee = {game, &options, solve_part, route};
    double *gains = memory_zeroed(game->model->followers.count, sizeof *gains),
           *point = memory_duplicate(values, game->model->columns.count, sizeof *point);
    functions_evaluate(game->model, 0, point);
    /* The method has solved each follower at this point already. */
    bool has_time = !game_is_open(game) || !watch_must_stop(route->route->options.watch);
    for (const Responder *own = game->responders.items; has_time && own != VECTOR_END(game->responders); own++) {
        Answer answer = answer_to(&referee, own, point);
        gains[own->owner - 1] += fmax(0, polynomial_value(game->model, own->cost, point) - answer.cost);
        answer_free(&answer);
    }
    free(point);
    return gains;
}
