/* The smooth functions of one argument, over an interval. Every result is rounded outwards. */
#ifndef ECHELON_MODEL_CURVE_RANGES_H
#define ECHELON_MODEL_CURVE_RANGES_H

#include "compiler/model/curves.h"
#include "compiler/model/outward.h"

typedef enum { BEND_NEITHER, BEND_CONVEX, BEND_CONCAVE } Bend;

/* The part of an interval where the curve is defined, with its ends. It is empty if that is a pole at most. */
Interval curve_domain(Curve curve, Interval x);

/* The rest take an interval within the domain. */
Interval curve_range(Curve curve, Interval x);
Bend curve_bend(Curve curve, Interval x);
/* 1 if it never falls there, -1 if it never rises, and otherwise 0. */
int curve_trend(Curve curve, Interval x);
/* The part of `x` outside which the value cannot lie in `y`. It may be empty. */
Interval curve_preimage(Curve curve, Interval x, Interval y);
/* The range of curve(x) - slope * x. So the curve lies between two lines of that slope, with these offsets. */
Interval curve_offsets(Curve curve, Interval x, double slope);
/* The same at one point. */
Interval curve_offset_at(Curve curve, double x, double slope);

#endif
