/* The check statement. */
#include "runtime/session/statements.h"

static void append_side(Session *session, const Expression *side, Text *out) {
    if (side->type == TYPE_NUMBER)
        text_printf(out, "%.10g", evaluate_number(session->evaluator, side));
    else
        atom_append_quoted(&session->symbols, evaluate_atom(session->evaluator, side), out);
}

static void note_sides(Session *session, const Expression *comparison, Diagnostic *error) {
    Text sides = {0};
    append_side(session, comparison->operands.items[0], &sides);
    text_printf(&sides, " %s ", relation_text(comparison->relation));
    append_side(session, comparison->operands.items[1], &sides);
    diagnostic_note(error, "it is not true that %s", text_string(&sides));
    text_free(&sides);
}

static bool check_condition(const Step *step) {
    Session *session = step->session;
    const Expression *condition = step->statement->items.items[0];
    const Domain *domain = step->statement->domain;
    if (evaluate_truth(session->evaluator, condition) || evaluator_failed(session->evaluator))
        return true;
    Text name = {0};
    member_append(&session->symbols, "check", step->tuple, domain ? domain->dummies.count : 0, &name);
    Diagnostic *error = diagnostics_error(session->setup.diagnostics, condition->span, "%s failed", text_string(&name));
    if (condition->kind == EXPRESSION_COMPARE)
        note_sides(session, condition, error);
    text_free(&name);
    return false;
}

bool run_check(Session *session, const Statement *statement) {
    return statement_repeat(session, statement, NULL, check_condition);
}
