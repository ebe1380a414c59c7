/* Ipopt alone, inside a depth-first branch and bound if there are integers or pairs. */
#ifndef ECHELON_NONLINEAR_NLP_BRANCH_AND_BOUND_H
#define ECHELON_NONLINEAR_NLP_BRANCH_AND_BOUND_H

#include "runtime/backends/backend.h"

/* Both take a model whose functions are all smooth. This one finds a local optimum, and a proof if `is_convex`. */
Evidence nlp_branch_and_bound(const Model *model, bool is_convex, const BackendOptions *options);
/* This one is for a convex model, and gives up as soon as a proof is out of reach. */
Evidence nlp_prove_convex(const Model *model, const BackendOptions *options);

#endif
