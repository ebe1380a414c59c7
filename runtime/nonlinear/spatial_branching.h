/* Spatial branching: where to cut a factor's interval in two, so that the envelopes of both halves are tighter. */
#ifndef ECHELON_NONLINEAR_SPATIAL_BRANCHING_H
#define ECHELON_NONLINEAR_SPATIAL_BRANCHING_H

#include "runtime/nonlinear/relaxation.h"
#include "runtime/search/branching.h"

/* Offers the factors of the links that the program's optimum breaks, and that tangents cannot mend. `root` has the
 * bounds that the search began with. */
Branching spatial_branching_choose(Relaxation *relaxation, const Brancher *brancher, const Lp *lp,
                                   const SavedLimits *root);
/* For an unbounded program: cuts off a finite part of the factor that goes farthest at a distant point. Sets *column
 * to that factor, or to NO_INDEX if all are bounded. */
Branching spatial_branching_choose_unbounded(Relaxation *relaxation, const Brancher *brancher, const double *distant,
                                             Index *column);
/* For a node whose program shows nothing to mend: halves the factor that has lost least of its width, if that is much.
 */
Branching spatial_branching_bisect(Relaxation *relaxation, const Brancher *brancher, const SavedLimits *root);

#endif
