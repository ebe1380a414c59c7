#include "runtime/session/statements.h"

#include "lang/base/number.h"

#include <math.h>

typedef struct {
    Step step;
    bool (*act)(const Step *step);
} Repetition;

static void note_indices(const Step *step, Diagnostic *error) {
    const Domain *domain = step->statement->domain;
    Text note = {0};
    for (size_t i = 0; domain && i < domain->dummies.count; i++) {
        if (domain->dummies.items[i].text) {
            text_printf(&note, "%s%s = ", note.count > 0 ? ", " : "", domain->dummies.items[i].text);
            atom_append_quoted(&step->session->symbols, step->tuple[i], &note);
        }
    }
    if (note.count > 0)
        diagnostic_note(error, "where %s", text_string(&note));
    text_free(&note);
}

static bool visit_tuple(void *context, const Atom *tuple) {
    Repetition *repetition = context;
    Session *session = repetition->step.session;
    const Diagnostics *diagnostics = session->setup.diagnostics;
    size_t reported = diagnostics->list.count;
    repetition->step.tuple = tuple;
    bool goes_on = repetition->act(&repetition->step);
    if (!goes_on && !evaluator_failed(session->evaluator) && diagnostics->list.count > reported)
        note_indices(&repetition->step, VECTOR_LAST(diagnostics->list));
    statement_flush(session);
    return goes_on;
}

bool statement_repeat(Session *session, const Statement *statement, Text *out, bool (*act)(const Step *step)) {
    Repetition repetition = {{session, statement, out, NULL}, act};
    return evaluator_for_each(session->evaluator, statement->domain, visit_tuple, &repetition);
}

void statement_flush(Session *session) {
    const Printer *printer = &session->setup.printer;
    if (session->printed.count > 0 && !evaluator_failed(session->evaluator))
        printer->write(printer->context, session->printed.items, session->printed.count);
    if (session->printed_errors.count > 0 && !evaluator_failed(session->evaluator))
        printer->write_error(printer->context, session->printed_errors.items, session->printed_errors.count);
    session->printed.count = session->printed_errors.count = 0;
}

void statement_append_number(double number, Text *out) {
    if (number == floor(number) && fabs(number) < 1e15)
        number_append(out, number);
    else
        text_printf(out, "%.15g", number);
}

Atom statement_string(Session *session, const Expression *expression) {
    Atom atom = evaluate_atom(session->evaluator, expression);
    if (evaluator_failed(session->evaluator))
        return NO_ATOM;
    if (atom_text(&session->symbols, atom))
        return atom;
    Text digits = {0};
    atom_append(&session->symbols, atom, &digits);
    atom = symbols_string(&session->symbols, digits.items, digits.count);
    text_free(&digits);
    return atom;
}

Atom statement_path(Session *session, const Expression *expression) {
    Atom path = statement_string(session, expression);
    if (path == NO_ATOM || atom_text(&session->symbols, path)[0] != '\0')
        return path;
    diagnostics_error(session->setup.diagnostics, expression->span, "the name of the file is empty");
    return NO_ATOM;
}

Text *statement_open(Session *session, const Expression *path, bool append) {
    Atom name = statement_path(session, path);
    if (name == NO_ATOM)
        return NULL;
    const char *text = atom_text(&session->symbols, name);
    if (strcmp(text, "/dev/stdout") == 0)
        return &session->printed;
    if (strcmp(text, "/dev/stderr") == 0)
        return &session->printed_errors;
    return files_open(&session->files, name, append, path->span);
}
