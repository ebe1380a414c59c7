#include "runtime/objectives/objectives.h"

#include "compiler/model/players.h"
#include "runtime/objectives/compromise.h"
#include "runtime/objectives/lexicographic.h"
#include "runtime/objectives/tail_tie_break.h"

#include <math.h>

static bool has_earlier_steps(const Model *model) {
    return model->strategy == STRATEGY_COMPROMISE || model->goals.count > 1;
}

static Solution solve_by_strategy(const HeldSolve *held) {
    if (!has_earlier_steps(held->written))
        return solve_model(held->written, &held->options, held->diagnostics);
    if (held->written->strategy == STRATEGY_COMPROMISE)
        return compromise_solve(held);
    double *limits = held_no_limits(held);
    Solution solution = lexicographic_solve(held, limits, 0, NULL);
    free(limits);
    return solution;
}

Solution goals_solve(const Model *written, const SolveOptions *options, Diagnostics *diagnostics) {
    double start = watch_now();
    HeldSolve held = held_new(written, options, diagnostics);
    Solution solution = solve_by_strategy(&held);
    double solved = watch_now();
    if (has_earlier_steps(written))
        solution.solve_seconds = solved - start - solution.reformulation_seconds;
    tie_break(&held, &solution);
    solution.solve_seconds += watch_now() - solved;
    held_free(&held);
    return solution;
}

static void report_earlier_steps(const Model *model, const Solution *outcome, Diagnostics *diagnostics) {
    const char *what = model->strategy == STRATEGY_COMPROMISE ? "the pay-off table" : "the earlier objectives";
    if (outcome->status == STATUS_OPTIMAL || outcome->status == STATUS_ERROR)
        return;
    Diagnostic *diagnostic =
        outcome->values
            ? diagnostics_warning(diagnostics, NOWHERE, "the file rests on values of %s that are not proven optimal",
                                  what)
            : diagnostics_error(diagnostics, NOWHERE, "the file needs the values of %s, but that solve ended %s", what,
                                status_text(outcome->status));
    if (outcome->reason)
        diagnostic_note(diagnostic, "%s", outcome->reason);
    if (!outcome->values)
        diagnostic_hint(diagnostic, "`echelon solve` tells more");
}

bool goals_leave_last_step(Model *model, const SolveOptions *options, Diagnostics *diagnostics) {
    if (!has_earlier_steps(model))
        return true;
    HeldSolve held = held_new(model, options, diagnostics);
    Solution outcome;
    Model *last = model->strategy == STRATEGY_COMPROMISE ? compromise_last_model(&held, &outcome)
                                                         : lexicographic_last_model(&held, &outcome);
    if (!watch_interrupted(options->watch))
        report_earlier_steps(model, &outcome, diagnostics);
    solution_free(&outcome);
    held_free(&held);
    if (!last)
        return false;
    Model written = *model;
    *model = *last;
    *last = written;
    model_free(last);
    return true;
}
