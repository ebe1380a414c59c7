/* For w = x y in a box, each corner (a, b) gives one of McCormick's inequalities, since (x - a)(y - b) has a known
 * sign:
 *
 *     w >= b x + a y - a b   at the two corners where both bounds are lower or both upper, and <= at the other two.
 *
 * A convex curve lies above each of its tangents and below its chord, and a concave one the other way round. Any
 * other curve lies between two lines of any given slope. Each constant is rounded outwards. */
#include "runtime/nonlinear/envelopes.h"

#include <math.h>

/* Slopes are kept between FLAT and STEEP. On coefficients such as 1e-97, Clp's primal method can find a ray, then call
 * the program infeasible, and unscale that ray as one of the rows, past the end of its array. */
static const double BROKEN = 1e-10, FLAT = 1e-10, STEEP = 1e9, OFFSET_OVER_SLOPE = 1e3;

Envelopes envelopes_new(const Lifting *lifting, double largest) {
    Envelopes envelopes = {lifting, memory_allocate(lifting->links.count, sizeof(Tangents)), largest, 100};
    for (size_t i = 0; i < lifting->links.count * MOVING_TANGENTS; i++)
        envelopes.tangents[i / MOVING_TANGENTS].points[i % MOVING_TANGENTS] = NAN;
    return envelopes;
}

void envelopes_free(Envelopes *envelopes) {
    free(envelopes->tangents);
}

typedef struct {
    Problem *problem;
    const Link *link;
    double largest;
} Writer;

/* Keeps the value less the slopes times the factors within the offsets, on the given sides. A slope that is too small
 * to be of use goes into the offsets. If the row is of no use, it is left empty. */
static void write_plane(const Writer *writer, unsigned sides, const double *slopes, Interval offsets) {
    const Link *link = writer->link;
    Term terms[3] = {{link->value, 1}};
    size_t count = 1;
    for (size_t i = 0; sides && i < 2; i++) {
        Interval x = problem_interval(writer->problem, link->factors[i]);
        if (slopes[i] == 0 || (fabs(slopes[i]) < FLAT && fabs(slopes[i]) * (x.upper - x.lower) < FLAT))
            offsets = outward_sum(offsets, outward_scaled(x, slopes[i]));
        else
            terms[count++] = (Term){link->factors[i], -slopes[i]};
        sides = fabs(slopes[i]) <= writer->largest ? sides : 0;
    }
    offsets.lower =
        sides & FLOOR && fabs(offsets.lower) < OFFSET_OVER_SLOPE * writer->largest ? offsets.lower : -INFINITY;
    offsets.upper =
        sides & CEILING && fabs(offsets.upper) < OFFSET_OVER_SLOPE * writer->largest ? offsets.upper : INFINITY;
    for (size_t i = 0; i < count && (isfinite(offsets.lower) || isfinite(offsets.upper)); i++)
        VECTOR_PUSH(writer->problem->terms, terms[i]);
    problem_end_row(writer->problem, offsets);
}

/* A factor that is fixed makes the product linear, whatever the other's bounds. */
static void write_corner(const Writer *writer, unsigned side, double first, double second) {
    const Link *link = writer->link;
    Interval x = problem_interval(writer->problem, link->factors[0]),
             y = problem_interval(writer->problem, link->factors[1]);
    if (x.lower == x.upper)
        second = 0;
    else if (y.lower == y.upper)
        first = 0;
    if (link->relaxed & side)
        write_plane(writer, side, (double[]){second, first}, outward_scaled(interval_at(first), -second));
}

static void write_product(const Writer *writer) {
    const Link *link = writer->link;
    Interval x = problem_interval(writer->problem, link->factors[0]),
             y = problem_interval(writer->problem, link->factors[1]);
    write_corner(writer, FLOOR, x.lower, y.lower);
    write_corner(writer, FLOOR, x.upper, y.upper);
    write_corner(writer, CEILING, x.lower, y.upper);
    write_corner(writer, CEILING, x.upper, y.lower);
}

unsigned tangent_side(const Link *link, Interval x) {
    x = link->kind == LINK_CURVE ? curve_domain(link->curve, x) : NO_INTERVAL;
    Bend bend = interval_is_empty(x) ? BEND_NEITHER : curve_bend(link->curve, x);
    return bend == BEND_CONVEX ? FLOOR : bend == BEND_CONCAVE ? CEILING : 0;
}

/* The point, or if the curve is too steep there, the first on the way to `inside` where it is not. */
static double gentle_point(Curve curve, double point, double inside) {
    for (int step = 60; step >= 0 && !(fabs(curve_slope(curve, point)) <= STEEP); step--)
        point += ldexp(inside - point, -step / 2 - 1);
    return point;
}

static void write_nothing(const Writer *writer) {
    problem_end_row(writer->problem, WHOLE_LINE);
}

static void write_tangent(const Writer *writer, unsigned side, Interval x, double point) {
    const Link *link = writer->link;
    if (!side || !(point >= x.lower && point <= x.upper)) {
        write_nothing(writer);
        return;
    }
    point = gentle_point(link->curve, point, interval_middle(x));
    double slope = curve_slope(link->curve, point);
    write_plane(writer, side, (double[]){slope, 0}, curve_offset_at(link->curve, point, slope));
}

static double chord_slope(Curve curve, Interval x) {
    if (curve.kind == FUNCTION_POWER && curve.exponent == 2)
        return x.lower + x.upper;
    bool is_long = x.upper - x.lower > ZERO_TOLERANCE * fmax(1, fabs(x.lower));
    return is_long ? (curve_value(curve, x.upper) - curve_value(curve, x.lower)) / (x.upper - x.lower) : NAN;
}

/* Over an interval with one end, the chord is a ray, which the curve's range already says. */
static void write_chord(const Writer *writer, unsigned side, Interval x) {
    const Link *link = writer->link;
    double slope = side && interval_is_finite(x) ? chord_slope(link->curve, x) : NAN;
    if (isfinite(slope))
        write_plane(
            writer, side, (double[]){slope, 0},
            interval_hull(curve_offset_at(link->curve, x.lower, slope), curve_offset_at(link->curve, x.upper, slope)));
    else
        write_nothing(writer);
}

static void write_strip(const Writer *writer, Interval x, double slope) {
    const Link *link = writer->link;
    if (isfinite(slope))
        write_plane(writer, link->relaxed, (double[]){slope, 0}, curve_offsets(link->curve, x, slope));
    else
        write_nothing(writer);
}

static void write_curve(const Writer *writer, const Envelopes *envelopes, size_t which) {
    const Link *link = writer->link;
    Interval x = curve_domain(link->curve, problem_interval(writer->problem, link->factors[0]));
    unsigned touched = tangent_side(link, x), side = touched & link->relaxed;
    double middle = interval_middle(x);
    const double points[] = {isfinite(x.lower) ? x.lower : middle - envelopes->reach,
                             isfinite(x.upper) ? x.upper : middle + envelopes->reach, middle};
    bool takes_strips = !touched && link->relaxed && !interval_is_empty(x) && interval_is_finite(x);
    if (takes_strips)
        write_strip(writer, x, chord_slope(link->curve, x));
    else
        write_chord(writer, touched ? ~touched & link->relaxed : 0, x);
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        if (takes_strips)
            write_strip(writer, x, curve_slope(link->curve, points[i]));
        else
            write_tangent(writer, side, x, points[i]);
    }
    for (size_t i = 0; i < MOVING_TANGENTS; i++)
        write_tangent(writer, side, x, envelopes->tangents[which].points[i]);
}

void envelopes_write(const Envelopes *envelopes, Problem *problem) {
    for (size_t i = 0; i < envelopes->lifting->links.count; i++) {
        Writer writer = {problem, &envelopes->lifting->links.items[i], envelopes->largest};
        if (writer.link->kind == LINK_PRODUCT)
            write_product(&writer);
        else if (writer.link->kind == LINK_CURVE)
            write_curve(&writer, envelopes, i);
    }
}

unsigned broken_side(const Lifting *lifting, const Link *link, const double *values, double *amount) {
    double own = values[link->value], shortfall = link_value(lifting, link, values) - own;
    *amount = isfinite(shortfall) ? fabs(shortfall) : USABLE_BOUND;
    if (link->kind == LINK_SUM || *amount <= BROKEN * fmax(1, fabs(own)))
        return 0;
    return isnan(shortfall) ? BOTH_SIDES : shortfall > 0 ? FLOOR : CEILING;
}

/* The tangent farthest from the point gives way. */
static bool move_tangent(Tangents *tangents, Interval x, double point) {
    size_t farthest = 1;
    double greatest = 0;
    for (size_t i = 0; i < MOVING_TANGENTS; i++) {
        double own = tangents->points[i], distance = own >= x.lower && own <= x.upper ? fabs(own - point) : INFINITY;
        if (distance <= ZERO_TOLERANCE * fabs(point))
            return false;
        if (i > 0 && distance > greatest) {
            greatest = distance;
            farthest = i;
        }
    }
    tangents->points[farthest] = point;
    return true;
}

bool envelopes_refine(Envelopes *envelopes, Problem *problem, const double *values) {
    bool moved = false;
    for (size_t i = 0; i < envelopes->lifting->links.count; i++) {
        const Link *link = &envelopes->lifting->links.items[i];
        if (link->kind != LINK_CURVE)
            continue;
        double amount = 0;
        Interval x = curve_domain(link->curve, problem_interval(problem, link->factors[0]));
        if (broken_side(envelopes->lifting, link, values, &amount) & tangent_side(link, x) & link->relaxed)
            moved |= move_tangent(&envelopes->tangents[i], x, fmax(x.lower, fmin(values[link->factors[0]], x.upper)));
    }
    return moved;
}

void envelopes_touch_incumbent(Envelopes *envelopes, const double *values) {
    for (size_t i = 0; i < envelopes->lifting->links.count; i++)
        if (envelopes->lifting->links.items[i].kind == LINK_CURVE)
            envelopes->tangents[i].points[0] = values[envelopes->lifting->links.items[i].factors[0]];
}
