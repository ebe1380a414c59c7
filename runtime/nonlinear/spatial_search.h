/* The global search: the branch and bound over pairs and integers, with continuous factors branched on too. */
#ifndef ECHELON_NONLINEAR_SPATIAL_SEARCH_H
#define ECHELON_NONLINEAR_SPATIAL_SEARCH_H

#include "runtime/backends/backend.h"

/* For a model whose functions are all smooth. The solution is a solver's: minimised, and not verified. */
Solution spatial_search_solve(const Model *model, const BackendOptions *settings);

#endif
