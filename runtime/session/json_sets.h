/* The sets that JSON data define: outright, or by the subscripts of other tables. */
#ifndef ECHELON_SESSION_JSON_SETS_H
#define ECHELON_SESSION_JSON_SETS_H

#include "runtime/session/json_columns.h"

typedef struct {
    Store *store;
    const Declaration *set;
    Set *families; /* the subscripts of each of its sets, in the order of the store; the caller releases it */
} SetWriter;

/* Drops the members that the set had. */
SetWriter set_writer_begin(Store *store, const Declaration *set, Span place);
/* The members for these subscripts, which begin empty. The result is valid until the next call. */
GivenSet *set_writer_members(SetWriter *writer, const Atom *subscripts, Span place);

/* Gives each set that has no members from elsewhere those that the tables use as subscripts over it. */
void json_sets_gather(const DataTarget *target, const JsonTables *tables);

#endif
