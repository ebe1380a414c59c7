/* Runs a session's statements in order. */
#include "runtime/session/statements.h"

#include "runtime/objectives/mad_dominance.h"
#include "runtime/objectives/objectives.h"

#include <math.h>

/* How long past the time limit the statements may take to print a solution. */
enum { GRACE_SECONDS = 10 };

static bool generate(Session *session, Index declared) {
    if (session->admission.admit && !session->admission.admit(session, session->admission.context))
        return false;
    model_free(session->model);
    session->declared = declared;
    session->model = evaluator_generate(session->evaluator, declared);
    session->compile_seconds = watch_now() - session->started;
    return session->model != NULL;
}

/* What ended the search must not also stop the statements that print its result. */
static void allow_for_output(Watch *watch) {
    if (watch_interrupted(watch))
        watch->interrupted = NULL;
    if (watch->deadline > 0)
        watch->deadline = fmax(watch->deadline, watch_now() + GRACE_SECONDS);
}

static bool run_solve(Session *session, Index declared, const Statement *problem) {
    if (session->model && watch_must_stop(session->setup.solving.watch))
        return false;
    evaluator_begin_solve(session->evaluator, problem);
    if (!generate(session, declared))
        return false;
    session->ended_at_solve = session->generate_only;
    if (session->generate_only)
        return false;
    solution_free(&session->solution);
    session->solution = goals_solve(session->model, &session->setup.solving, session->setup.diagnostics);
    mad_check_dominance(session->model, &session->solution, &session->setup.solving, session->setup.diagnostics);
    session->solve_count++;
    if (!session->is_interactive)
        allow_for_output(&session->watch);
    evaluator_take_solution(session->evaluator, session->model, &session->solution);
    session->ended_at_solve =
        !session->solution.values && (!session->program.is_script || session->solution.status == STATUS_ERROR);
    return !session->ended_at_solve;
}

static bool run_statement(Session *session, const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_PROBLEM:
    case STATEMENT_DECLARATION: return true;
    case STATEMENT_BLOCK:
    case STATEMENT_IMPORT: return run_statements(session, &statement->body);
    case STATEMENT_SOLVE: return run_solve(session, statement->declared, statement->problem);
    case STATEMENT_LET:
    case STATEMENT_FIX:
    case STATEMENT_UNFIX:
    case STATEMENT_DROP:
    case STATEMENT_RESTORE: evaluator_change(session->evaluator, statement); return true;
    case STATEMENT_IF: return run_if(session, statement);
    case STATEMENT_REPEAT: return run_repeat(session, statement);
    case STATEMENT_BREAK:
    case STATEMENT_CONTINUE: session->jump = statement; return false;
    case STATEMENT_FEASIBILITY:
    case STATEMENT_OBJECTIVE: evaluator_choose(session->evaluator, statement); return true;
    case STATEMENT_CHECK: return run_check(session, statement);
    case STATEMENT_DISPLAY: return run_display(session, statement);
    case STATEMENT_PRINTF: return run_printf(session, statement);
    case STATEMENT_FOR: return run_for(session, statement);
    case STATEMENT_TABLE_IN: return run_table_in(session, statement);
    case STATEMENT_TABLE_OUT: return run_table_out(session, statement);
    }
    return false;
}

bool run_statements(Session *session, const Statements *statements) {
    for (size_t i = 0; i < statements->count; i++)
        if (!run_statement(session, statements->items[i]) || evaluator_failed(session->evaluator))
            return false;
    return true;
}

static void report_stop(Session *session) {
    const char *reason = watch_reason(session->setup.solving.watch);
    if (session->model)
        diagnostics_error(session->setup.diagnostics, NOWHERE, "%s before the statements after solve had finished",
                          reason);
    else
        session->solution.reason = reason;
}

static void report_lost_files(Session *session) {
    const Files *files = &session->files;
    if (files->pending.count == 1)
        diagnostics_inform(files->diagnostics, NOWHERE, "the run did not finish, so %s was not written",
                           files->pending.items[0]->path);
    else if (files->pending.count > 1)
        diagnostics_inform(files->diagnostics, NOWHERE, "the run did not finish, so its %zu files were not written",
                           files->pending.count);
}

/* The statements before such a solve may have begun files that those after it were to finish. */
static bool was_solve_cut_off(const Session *session) {
    const Solution *solution = &session->solution;
    return session->solve_count > 0 && solution->status == STATUS_UNKNOWN &&
           (solution->solver_died || watch_must_stop(session->setup.solving.watch));
}

void session_run(Session *session) {
    const Program *program = &session->program;
    bool finished = run_statements(session, &program->statements) &&
                    (program->has_solve || run_solve(session, (Index)program->declarations.count, NULL));
    bool stopped = !finished && !session->ended_at_solve;
    if (stopped && session->setup.diagnostics->error_count == 0 && session_status(session) != STATUS_ERROR)
        report_stop(session);
    if (!stopped && session_status(session) != STATUS_ERROR && (finished || !was_solve_cut_off(session)))
        files_save(&session->files);
    else if (!session->setup.pretend)
        report_lost_files(session);
    /* The results of the solve can still be read after a later statement has failed. */
    session->watch = (Watch){0};
    evaluator_recover(session->evaluator);
}

bool session_resume(Session *session) {
    bool finished =
        run_statements(session, &session->program.statements) && session->setup.diagnostics->error_count == 0;
    if (!finished && session->setup.diagnostics->error_count == 0)
        diagnostics_error(session->setup.diagnostics, NOWHERE, "%s", watch_reason(session->setup.solving.watch));
    if (finished)
        files_save(&session->files);
    report_lost_files(session);
    files_free(&session->files);
    session->watch = (Watch){0};
    evaluator_recover(session->evaluator);
    return finished;
}

Model *session_generate(Session *session) {
    session->generate_only = true;
    session_run(session);
    return session_status(session) == STATUS_ERROR ? NULL : session->model;
}
