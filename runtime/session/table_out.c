/* The table statement that writes. */
#include "runtime/session/statements.h"
#include "runtime/session/table_driver.h"
#include "runtime/tables/csv.h"

static void write_cell(Session *session, const Expression *value, Text *out) {
    if (value->type != TYPE_SYMBOL) {
        statement_append_number(evaluate_number(session->evaluator, value), out);
        return;
    }
    Atom atom = evaluate_atom(session->evaluator, value);
    if (evaluator_failed(session->evaluator))
        return;
    if (atom_text(&session->symbols, atom))
        csv_append_quoted(out, atom_text(&session->symbols, atom));
    else
        atom_append(&session->symbols, atom, out);
}

static bool write_record(const Step *step) {
    const TableFields *fields = &step->statement->table.fields;
    for (size_t i = 0; i < fields->count; i++) {
        write_cell(step->session, fields->items[i].value, step->out);
        text_append_char(step->out, i + 1 < fields->count ? ',' : '\n');
    }
    return true;
}

bool run_table_out(Session *session, const Statement *statement) {
    const TableFields *fields = &statement->table.fields;
    Driver driver = DRIVER_CSV;
    const Expression *file = table_file(session, &statement->table, &driver);
    if (file && driver == DRIVER_XLSX)
        return run_sheet_out(session, statement);
    Text *out = file ? statement_open(session, file, false) : NULL;
    if (!out)
        return false;
    for (size_t i = 0; i < fields->count; i++)
        text_printf(out, "%s%c", fields->items[i].field.text, i + 1 < fields->count ? ',' : '\n');
    statement_flush(session);
    return statement_repeat(session, statement, out, write_record);
}
