/* Local solves of a smooth model. Each returns a point only if that is a solution, and duals only at a local optimum.
 */
#ifndef ECHELON_NONLINEAR_NLP_POINTS_H
#define ECHELON_NONLINEAR_NLP_POINTS_H

#include "runtime/nonlinear/factorable.h"

/* For factorable_judge. Both are stricter than verification, or a search would find the points that gain most from it.
 */
#define TOLERANCE_OF_IPOPT 2e-7
#define TOLERANCE_OF_A_VERTEX 1e-8

/* Ipopt's own answer to a problem_of_whole, with its integers taken as continuous. `start` may be NULL. */
Evidence point_run_ipopt(const Problem *problem, const double *start, NlpManner manner, BackendOptions options);
/* Keeps the point of such an answer only if it is a solution, and then shows it to the options' keeper. */
void point_judge(const Factorable *factorable, const BackendOptions *options, Evidence *evidence);

/* With the integers and pairs fixed as at the start, or relaxed if that is NULL. */
Evidence point_solve(const Factorable *factorable, const double *start, NlpManner manner,
                     const BackendOptions *options);
/* What Ipopt finds by itself on the given model, from the modeller's start, and then refined. */
Evidence point_solve_as_written(const Factorable *factorable, const BackendOptions *options);
/* Gives a solution its last digits and its duals, unless that does harm. Without choices it may gain a bound too. */
void point_refine(const Factorable *factorable, const BackendOptions *options, Evidence *evidence);
/* Moves the values that an interior-point method left a hair from a bound onto it, unless that does harm. */
void point_snap(const Factorable *factorable, Evidence *evidence);

bool model_has_choices(const Model *model);

#endif
