/* Loops and choices. `break` and `continue` end the statements around them as a failure would, and leave word in the
 * session, so that the nearest loop can tell. */
#include "runtime/session/statements.h"

/* Returns whether the loop goes on. */
static bool run_turn(Session *session, const Statement *loop) {
    if (run_statements(session, &loop->body))
        return true;
    bool continues = session->jump && session->jump->kind == STATEMENT_CONTINUE;
    if (continues)
        session->jump = NULL;
    return continues;
}

/* Returns whether the run goes on after a loop that has ended early. */
static bool was_broken(Session *session) {
    bool broken = session->jump != NULL;
    session->jump = NULL;
    return broken;
}

static bool run_step(const Step *step) {
    return run_turn(step->session, step->statement);
}

bool run_for(Session *session, const Statement *statement) {
    return statement_repeat(session, statement, NULL, run_step) || was_broken(session);
}

static bool allows(Session *session, const Expression *condition) {
    return !condition || (evaluate_truth(session->evaluator, condition) && !evaluator_failed(session->evaluator));
}

bool run_repeat(Session *session, const Statement *statement) {
    while (allows(session, statement->items.items[0])) {
        if (watch_must_stop(session->setup.solving.watch))
            return false;
        if (!run_turn(session, statement))
            return was_broken(session);
        if (!allows(session, statement->items.items[1]))
            break;
    }
    return true;
}

bool run_if(Session *session, const Statement *statement) {
    bool holds = evaluate_truth(session->evaluator, statement->items.items[0]);
    return !evaluator_failed(session->evaluator) &&
           run_statements(session, holds ? &statement->body : &statement->otherwise);
}
