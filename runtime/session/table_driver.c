#include "runtime/session/table_driver.h"

#include "runtime/session/statements.h"

const Expression *table_file(Session *session, const Table *table, Driver *driver) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    const Expression *first = table->arguments.items[0];
    Atom atom = statement_string(session, first);
    if (atom == NO_ATOM)
        return NULL;
    const char *name = atom_text(&session->symbols, atom);
    *driver = strcmp(name, "XLSX") == 0 ? DRIVER_XLSX : DRIVER_CSV;
    bool is_known = *driver == DRIVER_XLSX || strcmp(name, "CSV") == 0;
    if (is_known && table->arguments.count > 1)
        return table->arguments.items[1];
    Diagnostic *error = is_known ? diagnostics_error(diagnostics, first->span, "the table does not name its file")
                                 : diagnostics_error(diagnostics, first->span, "there is no table driver \"%s\"", name);
    diagnostic_hint(error, "write \"CSV\" or \"XLSX\" and then the name of the file, as in \"CSV\" \"costs.csv\"");
    return NULL;
}
