/* The arguments that the table statements begin with: a driver and a file. */
#ifndef ECHELON_SESSION_TABLE_DRIVER_H
#define ECHELON_SESSION_TABLE_DRIVER_H

#include "runtime/session/session.h"

typedef enum { DRIVER_CSV, DRIVER_XLSX } Driver;

/* The argument that names the file, or NULL after an error. */
const Expression *table_file(Session *session, const Table *table, Driver *driver);

#endif
