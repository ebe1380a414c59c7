/* Plane geometry, for the picture of a model in two variables. */
#ifndef ECHELON_RENDER_HALFPLANES_H
#define ECHELON_RENDER_HALFPLANES_H

#include "runtime/render/plot.h"

/* normal . point <= limit, where the normal has length 1. */
typedef struct {
    Spot normal;
    double limit;
} Halfplane;

/* Their intersection. */
typedef VECTOR(Halfplane) Region;
typedef VECTOR(Spot) Spots;

/* The half-plane that it borders lies to its left. */
typedef struct {
    Spot from, to;
} Segment;

/* A rectangle. */
typedef struct {
    Spot least, most;
} Window;

/* a x + b y <= limit, where a and b are not both 0. */
Halfplane halfplane_of(double a, double b, double limit);
bool region_contains(const Region *region, Spot spot);
/* Appends the points at which two borders cross: all of them, or only the region's corners. */
void region_add_crossings(const Region *region, bool only_corners, Spots *crossings);
/* The corners, in order, of the part that is in the window. The caller frees them. */
Spots region_outline(const Region *region, Window window);

/* One with room around the spots. */
Window window_around(Spots spots);
/* The part of a half-plane's border that is in the window. Returns false if there is none. */
bool window_cut_border(Window window, Halfplane halfplane, Segment *segment);
/* Keeps the part that is in the region. Returns false if there is none. */
bool segment_clip(Segment *segment, const Region *region);
Spot segment_at(Segment segment, double share);

#endif
