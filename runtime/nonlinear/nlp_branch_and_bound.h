/* Ipopt alone, inside a depth-first branch and bound if there are integers or pairs. */
#ifndef ECHELON_NONLINEAR_NLP_BRANCH_AND_BOUND_H
#define ECHELON_NONLINEAR_NLP_BRANCH_AND_BOUND_H

#include "runtime/backends/backend.h"

/* For a model whose functions are all smooth. The solution is a solver's: minimised, and not verified. There is
 * a proof only if `is_convex`, and unless the settings ask for Ipopt alone, the search ends once that is out of reach.
 */
Solution nlp_branch_and_bound(const Model *model, bool is_convex, const BackendOptions *settings);

#endif
