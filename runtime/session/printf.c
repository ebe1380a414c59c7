/* The printf statement. */
#include "runtime/session/format.h"
#include "runtime/session/statements.h"

static bool report_bad_format(const Step *step, Conversion conversion) {
    Diagnostics *diagnostics = step->session->setup.diagnostics;
    Span place = step->statement->items.items[0]->span;
    int length = (int)conversion.length;
    if (conversion.item == FORMAT_BAD_ESCAPE)
        diagnostic_hint(diagnostics_error(diagnostics, place, "the format ends in a lone backslash"),
                        "write \\\\ to print a backslash");
    else if (conversion.item == FORMAT_TOO_WIDE)
        diagnostics_error(diagnostics, place, "%.*s is past the limit of %d for a width or a precision", length,
                          conversion.text, FORMAT_WIDTH_LIMIT);
    else
        diagnostic_hint(
            diagnostics_error(diagnostics, place, "printf has no conversion %.*s", length, conversion.text),
            "use %%d for a whole number, %%f, %%e or %%g for any number, %%s for text, and %%%% for a percent sign");
    return false;
}

static void print_text(const Step *step, Conversion conversion, const Expression *item) {
    Session *session = step->session;
    if (item->type == TYPE_LOGICAL) {
        format_text(conversion, evaluate_truth(session->evaluator, item) ? "T" : "F", step->out);
    } else if (item->type == TYPE_NUMBER) {
        Text digits = {0};
        statement_append_number(evaluate_number(session->evaluator, item), &digits);
        format_text(conversion, text_string(&digits), step->out);
        text_free(&digits);
    } else {
        Atom string = statement_string(session, item);
        format_text(conversion, string == NO_ATOM ? "" : atom_text(&session->symbols, string), step->out);
    }
}

static bool print_number(const Step *step, Conversion conversion, const Expression *item) {
    double number = evaluate_number(step->session->evaluator, item);
    if (format_number(conversion, number, step->out))
        return true;
    diagnostic_hint(diagnostics_error(step->session->setup.diagnostics, item->span,
                                      "%.10g is too large to print with %.*s", number, (int)conversion.length,
                                      conversion.text),
                    "use %%g or %%.0f");
    return false;
}

static bool print_item(const Step *step, Conversion conversion, const Expression *item) {
    if (conversion.item == FORMAT_INTEGER || conversion.item == FORMAT_REAL)
        return print_number(step, conversion, item);
    if (conversion.item != FORMAT_TEXT)
        return report_bad_format(step, conversion);
    print_text(step, conversion, item);
    return true;
}

/* As in MathProg, printing stops at the first conversion that has no item, and spare items are not evaluated. */
static bool print_items(const Step *step) {
    const Expressions *items = &step->statement->items;
    Atom format = statement_string(step->session, items->items[0]);
    if (format == NO_ATOM)
        return false;
    const char *cursor = atom_text(&step->session->symbols, format);
    for (size_t next = 1;; next++) {
        Conversion conversion = format_next(&cursor, step->out);
        if (conversion.item == FORMAT_BAD_ESCAPE)
            return report_bad_format(step, conversion);
        if (conversion.item == FORMAT_END || next == items->count)
            return true;
        if (!print_item(step, conversion, items->items[next]))
            return false;
    }
}

bool run_printf(Session *session, const Statement *statement) {
    Text *out = statement->file ? statement_open(session, statement->file, statement->append) : &session->printed;
    return out && statement_repeat(session, statement, out, print_items);
}
