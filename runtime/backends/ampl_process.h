/* AMPL's protocol for solvers: `PROGRAM STUB -AMPL` reads STUB.nl and the variable PROGRAM_options, and writes
 * STUB.sol. */
#ifndef ECHELON_BACKENDS_AMPL_PROCESS_H
#define ECHELON_BACKENDS_AMPL_PROCESS_H

#include "compiler/export/nl_layout.h"
#include "lang/base/diagnostics.h"
#include "runtime/backends/ampl_sol.h"
#include "runtime/backends/backend.h"

typedef enum { EXCHANGE_ANSWERED, EXCHANGE_STOPPED, EXCHANGE_FAILED } Exchange;

/* A failure has been reported. Whatever happens, free the answer. */
Exchange ampl_exchange(const NlLayout *layout, const BackendOptions *options, SolFile *answer);

#endif
