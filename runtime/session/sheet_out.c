/* `table ... OUT "XLSX" FILE [SHEET]`. */
#include "runtime/session/statements.h"

typedef struct {
    Session *session;
    const TableFields *fields;
    Listing *sheet;
} SheetWriter;

static void add_cell(const SheetWriter *writer, const Expression *value) {
    Evaluator *evaluator = writer->session->evaluator;
    if (value->type != TYPE_SYMBOL) {
        listing_add_number(writer->sheet, evaluate_number(evaluator, value));
        return;
    }
    Atom atom = evaluate_atom(evaluator, value);
    if (!evaluator_failed(evaluator))
        listing_add_atoms(writer->sheet, &writer->session->symbols, &atom, 1);
}

/* One row past the limit is enough for the workbook to be refused. */
static bool add_record(void *context, const Atom *tuple) {
    const SheetWriter *writer = context;
    (void)tuple;
    for (size_t i = 0; i < writer->fields->count; i++)
        add_cell(writer, writer->fields->items[i].value);
    return listing_count_rows(writer->sheet) < SHEET_ROW_LIMIT;
}

bool run_sheet_out(Session *session, const Statement *statement) {
    const Expressions *arguments = &statement->table.arguments;
    Atom path = statement_path(session, arguments->items[1]);
    Atom name = arguments->count > 2 ? statement_string(session, arguments->items[2]) : statement->name.atom;
    Listings *sheets = path && name ? files_open_workbook(&session->files, path, arguments->items[1]->span) : NULL;
    if (!sheets)
        return false;
    SheetWriter writer = {session, &statement->table.fields,
                          listings_renew(sheets, atom_text(&session->symbols, name))};
    for (size_t i = 0; i < writer.fields->count; i++)
        listing_add_heading(writer.sheet, writer.fields->items[i].field.text);
    evaluator_for_each(session->evaluator, statement->domain, add_record, &writer);
    return !evaluator_failed(session->evaluator);
}
