/* The global search: the branch and bound over pairs and integers, with continuous factors branched on too. */
#ifndef ECHELON_NONLINEAR_SPATIAL_SEARCH_H
#define ECHELON_NONLINEAR_SPATIAL_SEARCH_H

#include "runtime/nonlinear/factorable.h"

/* It begins with the point and the bound that are known, if any. */
Evidence spatial_search(const Factorable *factorable, const Evidence *known, const BackendOptions *options);

#endif
