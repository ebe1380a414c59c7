/* The .sol file in which a solver answers an NL file, as text or as binary records. */
#ifndef ECHELON_BACKENDS_AMPL_SOL_H
#define ECHELON_BACKENDS_AMPL_SOL_H

#include "lang/base/text.h"

enum { SOL_NO_CODE = -1 };

/* A zeroed one is empty. */
typedef struct {
    Text message;          /* on one line */
    Numbers duals, values; /* each is complete or empty */
    int code;              /* AMPL's solve_result_num, or SOL_NO_CODE */
} SolFile;

/* Reads the answer to a problem of the given size. Returns NULL, or what is wrong with the file, as in "is cut short".
 * Either way, free the answer. */
const char *sol_read(SolFile *answer, const char *bytes, size_t length, size_t rows, size_t variables);
void sol_free(SolFile *answer);
/* Appends what a solver said, as printable ASCII on one line of limited length: nothing in it can steer a terminal. */
void sol_append_message(Text *message, const char *bytes, size_t length);

#endif
