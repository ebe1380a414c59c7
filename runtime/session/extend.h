/* Adds to a session that is already loaded, as the shell does. */
#ifndef ECHELON_SESSION_EXTEND_H
#define ECHELON_SESSION_EXTEND_H

#include "runtime/session/session.h"

/* Makes the source's statements the program's next, and takes in the data sections that come with them. Returns false
 * after reporting errors. If those are in the statements, the session is as it was. */
bool session_extend(Session *session, const Source *source);
/* Reads data, which take the place of what the same sets and parameters had. Returns false after reporting errors,
 * with the earlier data still in force. */
bool session_replace_data(Session *session, DataSection section);
/* The same for a data file, or for each in a folder. */
void session_replace_data_from(Session *session, const char *path);

#endif
