/* The statements, and what they share. Each returns whether the run goes on. */
#ifndef ECHELON_SESSION_STATEMENTS_H
#define ECHELON_SESSION_STATEMENTS_H

#include "runtime/session/session.h"

bool run_statements(Session *session, const Statements *statements);
bool run_for(Session *session, const Statement *statement);
bool run_repeat(Session *session, const Statement *statement);
bool run_if(Session *session, const Statement *statement);
bool run_check(Session *session, const Statement *statement);
bool run_display(Session *session, const Statement *statement);
bool run_printf(Session *session, const Statement *statement);
bool run_table_in(Session *session, const Statement *statement);
bool run_table_out(Session *session, const Statement *statement);
/* For a table that names the driver "XLSX" and a file. */
bool run_sheet_out(Session *session, const Statement *statement);

/* A statement under way. */
typedef struct {
    Session *session;
    const Statement *statement;
    Text *out;
    const Atom *tuple; /* of its domain */
} Step;

/* Calls `act` for each tuple of the statement's domain. An error that it reports gets the indices' values. */
bool statement_repeat(Session *session, const Statement *statement, Text *out, bool (*act)(const Step *step));

/* Passes what has been printed on to the printer, unless the evaluation that made it has failed. */
void statement_flush(Session *session);
/* Appends a number as MathProg writes one, to 15 digits. */
void statement_append_number(double number, Text *out);
/* The value as a string's atom, even if it is a number; NO_ATOM if the evaluation fails. */
Atom statement_string(Session *session, const Expression *expression);
/* The file that the expression names, or NO_ATOM after an error. */
Atom statement_path(Session *session, const Expression *expression);
/* The text of the file, or of the standard stream, that the expression names. Returns NULL after an error. */
Text *statement_open(Session *session, const Expression *path, bool append);

#endif
