/* The tolerances that more than one module must agree on. One that only steers a heuristic is named where it is used.
 */
#ifndef ECHELON_MODEL_TOLERANCES_H
#define ECHELON_MODEL_TOLERANCES_H

/* By how much a verified point may miss a row or a bound, as a share of its size. */
#define FEASIBILITY_TOLERANCE 1e-6
/* How far a number may be from a whole one, and count as that. */
#define INTEGRALITY_TOLERANCE 1e-6
/* The simplex method's usual tolerance, for rows and for reduced costs. */
#define SIMPLEX_TOLERANCE 1e-7
/* Beside numbers of about 1, what is below this is taken for the rounding error of a 0. */
#define ZERO_TOLERANCE 1e-9
/* A difference that is this small beside its operands is rounding error. */
#define CANCELLATION 1e-12

/* The relative gap at which a search stops, unless told otherwise; and the least that rounding lets it close. */
#define DEFAULT_GAP 1e-6
#define LEAST_GAP 1e-9
/* By this share of its size a point may lie below a true bound, thanks to the tolerances of its rows. */
#define REFUTING_GAP 1e-5

/* Solvers take a number of this size for infinity, so no coefficient may reach it, and a bound that does is none. */
#define HUGE_NUMBER 1e20
/* Beyond this, rounding hides whether a value is whole. */
#define LARGEST_WHOLE 1e9
/* Above this, an M times a solver's integer tolerance lets both sides of a pair be positive. */
#define MODERATE_M 1e5

#endif
