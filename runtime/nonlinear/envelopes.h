/* The linear rows that hold a link's column near its true value, within a box. Each link always has the same number of
 * rows, some perhaps empty, so that a basis fits every node. */
#ifndef ECHELON_NONLINEAR_ENVELOPES_H
#define ECHELON_NONLINEAR_ENVELOPES_H

#include "runtime/backends/problem.h"
#include "runtime/nonlinear/lifting.h"

/* A bound beyond this gives rows that do more harm to the simplex method than good. */
#define USABLE_BOUND 1e12

enum { MOVING_TANGENTS = 6 };

/* Where a curve is touched, besides at the ends of its interval. The first is at the incumbent. */
typedef struct {
    double points[MOVING_TANGENTS];
} Tangents;

typedef struct {
    const Lifting *lifting;
    Tangents *tangents; /* by link */
    double largest;     /* no row has a slope beyond this */
    double reach;       /* how far out a tangent stands in for a missing bound */
} Envelopes;

Envelopes envelopes_new(const Lifting *lifting, double largest);
void envelopes_free(Envelopes *envelopes);

/* Appends the rows, for the problem's present bounds. */
void envelopes_write(const Envelopes *envelopes, Problem *problem);
/* Moves a tangent to the point wherever that cuts it off. Returns whether any moved. */
bool envelopes_refine(Envelopes *envelopes, Problem *problem, const double *values);
void envelopes_touch_incumbent(Envelopes *envelopes, const double *values);

/* The side of a curve that tangents can enforce on an interval, or 0. */
unsigned tangent_side(const Link *link, Interval x);
/* The side of a link that a point breaks, or 0; and by how much. */
unsigned broken_side(const Lifting *lifting, const Link *link, const double *values, double *amount);

#endif
