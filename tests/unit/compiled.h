/* Source text taken through the front end and the evaluator, for tests that compare text with text. */
#ifndef ECHELON_UNIT_COMPILED_H
#define ECHELON_UNIT_COMPILED_H

#include "compiler/eval/evaluator.h"

typedef enum { PHASE_PARSE, PHASE_CHECK, PHASE_GENERATE } Phase;

typedef struct {
    Diagnostics diagnostics;
    Symbols symbols;
    Program program;
    Store store;
    Watch watch;
    Evaluator *evaluator;
    Model *model; /* NULL after an error, or short of PHASE_GENERATE */
    Text text;
} Compiled;

/* Goes as far as the phase `last`, or the first that fails. A data section is read, but no command is run. */
Compiled *compiled_through(Phase last, const char *source);
/* The source's flat model. The test fails, and shows the messages, if there is none. */
Compiled *compiled_new(const char *source);
void compiled_free(Compiled *compiled);

/* The flat model as compiler/typeset/flat_text.h writes it. Valid until the next call of this or of compiled_messages.
 */
const char *compiled_text(Compiled *compiled);
/* One diagnostic a line: `LINE:COLUMN: message (note) [hint]`. */
const char *compiled_messages(Compiled *compiled);

void assert_model(const char *source, const char *expected);
/* That there is an error by the end of the phase, and that the messages hold `part`. */
void assert_refused(Phase phase, const char *source, const char *part);

#endif
