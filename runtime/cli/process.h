/* What belongs to the process as a whole: its signals, its stack, and where it was installed. */
#ifndef ECHELON_CLI_PROCESS_H
#define ECHELON_CLI_PROCESS_H

#include "lang/base/text.h"

#include <signal.h>

/* Makes room for the evaluator's recursion, and turns a closed pipe or a full file into an error that can be handled.
 */
void process_prepare(void);
/* Has the process killed when the thread that started it ends. */
void process_end_with_parent(void);
/* From now on Ctrl-C and SIGTERM set the flag, and a second one ends the process. */
const volatile sig_atomic_t *process_catch_interrupts(void);
/* Clears the flag, which Ctrl-C then sets. However often that is pressed, the process goes on. */
const volatile sig_atomic_t *process_survive_interrupts(void);
/* Appends the folders of ECHELON_PATH and of the standard library, separated by colons. */
void process_append_library(Text *folders);
/* Likewise, the folders where the examples may be. */
void process_append_examples(Text *folders);

#endif
