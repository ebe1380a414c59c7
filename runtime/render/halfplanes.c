#include "runtime/render/halfplanes.h"

#include <math.h>

static const double TOLERANCE = 1e-9, PARALLEL = 1e-13, ROOM = 0.16;
/* A range below FLAT of its size is a point. Near the origin, tolerances are shares of LEAST_SIZE. */
static const double FLAT = 1e-7, LEAST_SIZE = 1e-3;

Halfplane halfplane_of(double a, double b, double limit) {
    double length = hypot(a, b);
    return (Halfplane){{a / length, b / length}, limit / length};
}

/* How far outside the spot is, beyond what rounding can explain. */
static double excess(Halfplane halfplane, Spot spot) {
    double across = halfplane.normal.x * spot.x, up = halfplane.normal.y * spot.y;
    return across + up - halfplane.limit - TOLERANCE * (LEAST_SIZE + fabs(across) + fabs(up));
}

bool region_contains(const Region *region, Spot spot) {
    for (size_t i = 0; i < region->count; i++)
        if (excess(region->items[i], spot) > 0)
            return false;
    return true;
}

void region_add_crossings(const Region *region, bool only_corners, Spots *crossings) {
    for (size_t i = 0; i < region->count; i++) {
        for (size_t k = 0; k < i; k++) {
            Halfplane first = region->items[i], second = region->items[k];
            double determinant = first.normal.x * second.normal.y - first.normal.y * second.normal.x;
            if (fabs(determinant) < PARALLEL)
                continue;
            Spot spot = {(first.limit * second.normal.y - second.limit * first.normal.y) / determinant,
                         (second.limit * first.normal.x - first.limit * second.normal.x) / determinant};
            if (!only_corners || region_contains(region, spot))
                VECTOR_PUSH(*crossings, spot);
        }
    }
}

Spot segment_at(Segment segment, double share) {
    return (Spot){segment.from.x + share * (segment.to.x - segment.from.x),
                  segment.from.y + share * (segment.to.y - segment.from.y)};
}

/* One step of Sutherland and Hodgman's method. */
static void clip_outline(Spots *outline, Halfplane halfplane) {
    Spots kept = {0};
    for (size_t i = 0; i < outline->count; i++) {
        Segment side = {outline->items[i], outline->items[(i + 1) % outline->count]};
        double from = excess(halfplane, side.from), to = excess(halfplane, side.to);
        if (from <= 0)
            VECTOR_PUSH(kept, side.from);
        if ((from <= 0) != (to <= 0))
            VECTOR_PUSH(kept, segment_at(side, from / (from - to)));
    }
    VECTOR_FREE(*outline);
    *outline = kept;
}

Spots region_outline(const Region *region, Window window) {
    Spots outline = {0};
    VECTOR_PUSH(outline, window.least);
    VECTOR_PUSH(outline, (Spot){window.most.x, window.least.y});
    VECTOR_PUSH(outline, window.most);
    VECTOR_PUSH(outline, (Spot){window.least.x, window.most.y});
    for (size_t i = 0; i < region->count; i++)
        clip_outline(&outline, region->items[i]);
    return outline;
}

static double room_around(double least, double most) {
    double size = fmax(fabs(least), fabs(most));
    return most - least > FLAT * fmax(size, LEAST_SIZE) ? ROOM * (most - least) : fmax(1, size / 2);
}

Window window_around(Spots spots) {
    Spot least = spots.count > 0 ? spots.items[0] : (Spot){0, 0}, most = least;
    for (size_t i = 1; i < spots.count; i++) {
        least = (Spot){fmin(least.x, spots.items[i].x), fmin(least.y, spots.items[i].y)};
        most = (Spot){fmax(most.x, spots.items[i].x), fmax(most.y, spots.items[i].y)};
    }
    Spot room = {room_around(least.x, most.x), room_around(least.y, most.y)};
    return (Window){{least.x - room.x, least.y - room.y}, {most.x + room.x, most.y + room.y}};
}

bool segment_clip(Segment *segment, const Region *region) {
    double first = 0, last = 1;
    for (size_t i = 0; i < region->count; i++) {
        double from = excess(region->items[i], segment->from), to = excess(region->items[i], segment->to);
        if (from > 0 && to > 0)
            return false;
        if (from > 0)
            first = fmax(first, from / (from - to));
        else if (to > 0)
            last = fmin(last, from / (from - to));
    }
    if (first > last)
        return false;
    *segment = (Segment){segment_at(*segment, first), segment_at(*segment, last)};
    return true;
}

bool window_cut_border(Window window, Halfplane halfplane, Segment *segment) {
    Halfplane sides[] = {
        {{1, 0}, window.most.x}, {{-1, 0}, -window.least.x}, {{0, 1}, window.most.y}, {{0, -1}, -window.least.y}};
    Spot normal = halfplane.normal, centre = segment_at((Segment){window.least, window.most}, 0.5);
    double distance = halfplane.limit - normal.x * centre.x - normal.y * centre.y;
    double reach = hypot(window.most.x - window.least.x, window.most.y - window.least.y);
    Spot foot = {centre.x + distance * normal.x, centre.y + distance * normal.y};
    *segment = (Segment){{foot.x + reach * normal.y, foot.y - reach * normal.x},
                         {foot.x - reach * normal.y, foot.y + reach * normal.x}};
    return segment_clip(segment, &(Region){.items = sides, .count = COUNT_OF(sides)});
}
