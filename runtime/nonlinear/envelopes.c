/* For w = x y in a box, each corner (a, b) gives one of McCormick's inequalities, since (x - a)(y - b) has a known
 * sign:
 *
 *     w >= b x + a y - a b   at the two corners where both bounds are lower or both upper, and <= at the other two.
 *
 * A convex curve lies above each of its tangents and below its chord, and a concave one the other way round. */
#include "runtime/nonlinear/envelopes.h"

#include <math.h>

static const double BROKEN = 1e-10;

Envelopes envelopes_new(const Lifting *lifting) {
    Envelopes envelopes = {lifting, memory_allocate(lifting->links.count, sizeof(Tangents)), 100};
    for (size_t i = 0; i < lifting->links.count * MOVING_TANGENTS; i++)
        envelopes.tangents[i / MOVING_TANGENTS].points[i % MOVING_TANGENTS] = NAN;
    return envelopes;
}

void envelopes_free(Envelopes *envelopes) {
    free(envelopes->tangents);
}

static bool is_usable(double number) {
    return fabs(number) <= USABLE_BOUND;
}

/* value >= or <= the slopes times the factors plus the constant. If that is no use, the row is left empty. */
static void write_plane(Problem *problem, const Link *link, unsigned side, const double *slopes, double constant) {
    if (!side || !is_usable(slopes[0]) || !is_usable(slopes[1]) || !(fabs(constant) <= USABLE_BOUND * USABLE_BOUND)) {
        problem_end_row(problem, (Interval){-INFINITY, INFINITY});
        return;
    }
    VECTOR_PUSH(problem->terms, (Term){link->value, 1});
    for (size_t i = 0; i < 2; i++)
        if (slopes[i] != 0)
            VECTOR_PUSH(problem->terms, (Term){link->factors[i], -slopes[i]});
    problem_end_row(problem, side == FLOOR ? (Interval){constant, INFINITY} : (Interval){-INFINITY, constant});
}

static void write_corner(Problem *problem, const Link *link, unsigned side, double first, double second) {
    if (link->relaxed & side)
        write_plane(problem, link, side, (double[]){second, first}, -first * second);
}

static void write_product(Problem *problem, const Link *link) {
    Interval x = problem_interval(problem, link->factors[0]), y = problem_interval(problem, link->factors[1]);
    write_corner(problem, link, FLOOR, x.lower, y.lower);
    write_corner(problem, link, FLOOR, x.upper, y.upper);
    write_corner(problem, link, CEILING, x.lower, y.upper);
    write_corner(problem, link, CEILING, x.upper, y.lower);
}

unsigned tangent_side(const Link *link, Interval x) {
    Bend bend = link->kind == LINK_CURVE ? curve_bend(link->curve, x) : BEND_NEITHER;
    return bend == BEND_CONVEX ? FLOOR : bend == BEND_CONCAVE ? CEILING : 0;
}

/* The point, or if the curve is too steep there, the first on the way to `inside` where it is not. */
static double gentle_point(Curve curve, double point, double inside) {
    for (int step = 60; step >= 0 && !(fabs(curve_slope(curve, point)) <= 1e7); step--)
        point += ldexp(inside - point, -step / 2 - 1);
    return point;
}

static double middle_of(Interval x) {
    return isfinite(x.lower + x.upper) ? (x.lower + x.upper) / 2 : fmax(x.lower + 1, fmin(0, x.upper - 1));
}

static void write_tangent(Problem *problem, const Link *link, unsigned side, Interval x, double point) {
    if (!(point >= x.lower && point <= x.upper))
        side = 0;
    point = side ? gentle_point(link->curve, point, middle_of(x)) : 0;
    double slope = side ? curve_slope(link->curve, point) : 0;
    write_plane(problem, link, side, (double[]){slope, 0}, curve_value(link->curve, point) - slope * point);
}

/* Over an interval with one end, the chord is a ray, which the curve's range already says. */
static void write_chord(Problem *problem, const Link *link, unsigned side, Interval x) {
    double first = curve_value(link->curve, x.lower), last = curve_value(link->curve, x.upper);
    bool is_long = x.upper - x.lower > ZERO_TOLERANCE * fmax(1, fabs(x.lower));
    double slope = link->curve.kind == FUNCTION_POWER && link->curve.exponent == 2 ? x.lower + x.upper
                   : is_long ? (last - first) / (x.upper - x.lower)
                             : NAN;
    bool has_ends = is_usable(x.lower) && is_usable(x.upper) && isfinite(first) && isfinite(last);
    write_plane(problem, link, has_ends ? side : 0, (double[]){slope, 0}, first - slope * x.lower);
}

static void write_curve(const Envelopes *envelopes, Problem *problem, size_t which) {
    const Link *link = &envelopes->lifting->links.items[which];
    Interval x = curve_domain(link->curve, problem_interval(problem, link->factors[0]));
    unsigned touched = tangent_side(link, x), side = touched & link->relaxed;
    double middle = middle_of(x);
    write_chord(problem, link, touched ? ~touched & link->relaxed : 0, x);
    write_tangent(problem, link, side, x, isfinite(x.lower) ? x.lower : middle - envelopes->reach);
    write_tangent(problem, link, side, x, isfinite(x.upper) ? x.upper : middle + envelopes->reach);
    write_tangent(problem, link, side, x, middle);
    for (size_t i = 0; i < MOVING_TANGENTS; i++)
        write_tangent(problem, link, side, x, envelopes->tangents[which].points[i]);
}

void envelopes_write(const Envelopes *envelopes, Problem *problem) {
    for (size_t i = 0; i < envelopes->lifting->links.count; i++) {
        const Link *link = &envelopes->lifting->links.items[i];
        if (link->kind == LINK_PRODUCT)
            write_product(problem, link);
        else if (link->kind == LINK_CURVE)
            write_curve(envelopes, problem, i);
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
