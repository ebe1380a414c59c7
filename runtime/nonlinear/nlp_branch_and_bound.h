/* A depth-first branch and bound over integers and pairs, with Ipopt alone at each node. */
#ifndef ECHELON_NONLINEAR_NLP_BRANCH_AND_BOUND_H
#define ECHELON_NONLINEAR_NLP_BRANCH_AND_BOUND_H

#include "runtime/nonlinear/factorable.h"

/* It finds a local optimum, and a proof if the Lagrangian gives one at every node. */
Evidence nlp_branch_and_bound(const Factorable *factorable, const BackendOptions *options);

#endif
