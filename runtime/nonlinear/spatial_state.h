/* The state of the global search, beside that of its tree. */
#ifndef ECHELON_NONLINEAR_SPATIAL_STATE_H
#define ECHELON_NONLINEAR_SPATIAL_STATE_H

#include "runtime/nonlinear/factorable.h"
#include "runtime/nonlinear/relaxation.h"
#include "runtime/search/search_state.h"

typedef struct {
    const Factorable *factorable;
    const BackendOptions *options; /* for the factorable model, where the tree's are for the lifted one */
    const Evidence *known;         /* before the search */
    Relaxation *relaxation;
    bool owes_proof;                           /* it is polynomial, but for parts that tangents enforce */
    size_t leaves, next_local, local_failures; /* nodes without a broken integer or pair, and when Ipopt is next due */
    double tightening_work, tightened_for;     /* the latter is the incumbent's objective at that time */
    double next_check, gap_at_check; /* for a search that may give up: in the units of lp_work, and the gap then */
    bool has_tightened;
    Index unbounded_factor;
} Global;

static inline Global *global_of(const Search *search) {
    return search->hooks->context;
}

#endif
