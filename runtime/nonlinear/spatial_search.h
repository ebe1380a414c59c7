/* The global search: the branch and bound over pairs and integers, with continuous factors branched on too. */
#ifndef ECHELON_NONLINEAR_SPATIAL_SEARCH_H
#define ECHELON_NONLINEAR_SPATIAL_SEARCH_H

#include "runtime/backends/backend.h"

/* For a model whose functions are all smooth. */
Evidence spatial_search(const Model *model, const BackendOptions *options);

#endif
