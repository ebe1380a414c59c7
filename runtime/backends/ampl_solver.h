/* Solves a model with another program, and decides how much of what that claims is to be believed. */
#ifndef ECHELON_BACKENDS_AMPL_SOLVER_H
#define ECHELON_BACKENDS_AMPL_SOLVER_H

#include "lang/base/diagnostics.h"
#include "runtime/backends/backend.h"

/* Ends with NULL. */
extern const char *const BUILT_IN_SOLVER_NAMES[];

/* Whether the value of --solver, which may be NULL, names a program. */
bool solver_is_external(const char *name);

/* Takes a model that an NL file can hold. The solution is a solver's: minimised, and not verified. Its status is
 * STATUS_ERROR after reporting that the program gave no answer. */
Solution solve_external(const char *program, const Model *model, const BackendOptions *settings,
                        Diagnostics *diagnostics);

#endif
