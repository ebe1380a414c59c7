/* How the global search finds its solutions, and its rays. */
#ifndef ECHELON_NONLINEAR_SPATIAL_HEURISTICS_H
#define ECHELON_NONLINEAR_SPATIAL_HEURISTICS_H

#include "runtime/nonlinear/spatial_state.h"

/* Takes a point of the factorable model, or a longer one. */
void heuristics_try_point(Search *search, const double *values);
/* Ipopt from there, with the integers and the pairs fixed but not the node's other bounds: any solution will do. */
void heuristics_try_local(Search *search, const double *start);
/* The same, if its turn has come. */
void heuristics_visit_leaf(Search *search, const double *start);

/* By column, for the caller to free; or NULL if the modeller gave none. */
double *heuristics_modellers_start(const Factorable *factorable);
/* Before the first program; and once the root is tight. */
void heuristics_try_starts(Search *search);
void heuristics_consult_mip_solver(Search *search);
/* After an unbounded program, which it may leave unsolved. */
void heuristics_try_rays(Search *search);
/* Tries the rays from the incumbent along which one variable moves. */
void heuristics_try_axes(Search *search);

#endif
