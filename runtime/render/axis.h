/* The scale of one side of a plot, with ticks at round numbers. */
#ifndef ECHELON_RENDER_AXIS_H
#define ECHELON_RENDER_AXIS_H

#include "lang/base/text.h"

typedef struct {
    double low, high; /* the ends, a little beyond the data */
    double step;      /* 1, 2 or 5 times a power of ten */
    double first;     /* the first tick, in steps from 0 */
    size_t tick_count;
} Axis;

/* For data from `least` to `most`, which may be equal, or crossed if there are none. */
Axis axis_fit(double least, double most, size_t most_ticks);
double axis_tick(const Axis *axis, size_t tick);
/* With as many digits as tell it from its neighbours. */
void axis_append_tick(const Axis *axis, size_t tick, Text *out);
/* 0 at the low end, and 1 at the high. */
double axis_share(const Axis *axis, double value);

#endif
