/* The smooth functions of one argument, over an interval. Every result is rounded outwards. */
#ifndef ECHELON_MODEL_CURVE_RANGES_H
#define ECHELON_MODEL_CURVE_RANGES_H

#include "compiler/model/curves.h"
#include "compiler/model/outward.h"

typedef enum { BEND_NEITHER, BEND_CONVEX, BEND_CONCAVE } Bend;

/* A stretch on which a curve is continuous, goes one way, and bends one way. An end at 0 has the stretch's sign. */
typedef struct {
    Interval x;
    int trend; /* 1 if it rises, and otherwise -1 */
    Bend bend;
} Arc;

enum { MOST_ARCS = 6 };

typedef struct {
    Arc items[MOST_ARCS];
    size_t count; /* 0 if there are too many, as on a long stretch of a wave */
} Arcs;

/* The part of an interval where the curve is defined, with its ends. It is empty if that is a pole at most. */
Interval curve_domain(Curve curve, Interval x);

/* The rest take an interval within the domain. */
Arcs curve_arcs(Curve curve, Interval x);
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
