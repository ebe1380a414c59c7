/* Every choice of a method, a retry or a second opinion. None depends on the clock or on whether there is a log. */
#ifndef ECHELON_SOLVE_ROUTE_H
#define ECHELON_SOLVE_ROUTE_H

#include "runtime/solve/claim.h"
#include "runtime/solve/solve.h"

/* One attempt at a model: how it is reformulated, and how that is solved. */
typedef struct {
    Target target;
    BackendOptions options;
} Route;

/* The steps that --skip may name, beside the optional passes. Ends with NULL. */
extern const char *const OPTIONAL_METHODS[];
extern const char BRANCH_AND_CUT[];

Route route_first(const SolveOptions *options, Diagnostics *diagnostics);
Evidence route_follow(const Route *route, const Model *reformulated);
/* If the attempt that ended so deserves another, turns the route into that, and returns true. */
bool route_next(Route *route, const Model *reformulated, const Evidence *evidence, Claim claim);

#endif
