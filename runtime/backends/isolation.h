/* Runs a back end in a process of its own, and carries its evidence back. */
#ifndef ECHELON_BACKENDS_ISOLATION_H
#define ECHELON_BACKENDS_ISOLATION_H

#include "runtime/backends/backend.h"

Evidence solve_in_isolation(const Backend *backend, const Problem *problem, const BackendOptions *options);

#endif
