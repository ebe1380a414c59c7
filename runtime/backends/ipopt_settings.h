/* The options that Ipopt is given. */
#ifndef ECHELON_BACKENDS_IPOPT_SETTINGS_H
#define ECHELON_BACKENDS_IPOPT_SETTINGS_H

#include "runtime/backends/backend.h"
#include "runtime/backends/ipopt_symbols.h"

/* Those of the manner, and then the user's. */
void ipopt_configure(const IpoptFunctions *library, IpoptProblem problem, const BackendOptions *options);
/* How far inside its bounds a start is put, as a share of its size or of their distance. */
double ipopt_start_margin(NlpManner manner);

#endif
