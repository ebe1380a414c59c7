/* Feasibility-based bound tightening. All of its arithmetic is rounded outwards, and a box is empty only if its ends
 * cross by more than a solution's tolerance, or if a function has nothing but a pole there. */
#include "runtime/nonlinear/fbbt.h"

#include "compiler/model/players.h"

enum { ROUNDS = 8 };

/* Of the margin, by which a bound is moved out when it is kept. */
static const double ROUNDING_SHARE = 1e-3;
/* The share of its width that an interval must lose to be worth another round. */
static const double FAIR_GAIN = 0.02;
/* The dual simplex method boxes columns in at this size, and a link's value is given no bound beyond it. */
static const double LARGEST_VALUE = 1e10;

typedef struct {
    Relaxation *relaxation;
    const Model *model;
    Interval *box;
    bool changed, is_empty;
} Propagation;

static double margin(double bound) {
    return FEASIBILITY_TOLERANCE * fmax(1, fabs(bound));
}

static bool are_apart(Interval first, Interval second) {
    return first.lower > second.upper + margin(second.upper) || first.upper < second.lower - margin(second.lower);
}

static bool is_gain(double from, double to, double width) {
    return from != to && (isinf(from) || fabs(to - from) > (isinf(width) ? FAIR_GAIN * fmax(1, fabs(to))
                                                                         : fmax(FAIR_GAIN * width, margin(to))));
}

static void narrow(Propagation *propagation, Index column, Interval to) {
    Interval *own = &propagation->box[column];
    if (!(to.lower > own->lower || to.upper < own->upper))
        return;
    if (propagation->model->columns.items[column].integer)
        to = (Interval){ceil(to.lower - margin(to.lower)), floor(to.upper + margin(to.upper))};
    if (interval_is_empty(to) || are_apart(to, *own)) {
        propagation->is_empty = true;
        return;
    }
    to = (Interval){interval_clamp(*own, to.lower), interval_clamp(*own, to.upper)};
    double width = own->upper - own->lower;
    propagation->changed |= is_gain(own->lower, to.lower, width) || is_gain(own->upper, to.upper, width);
    *own = to;
}

/* Whether nothing is left is for the forward step to say, with its tolerance. */
static void narrow_back(Propagation *propagation, Index column, Interval to) {
    if (!interval_is_empty(to))
        narrow(propagation, column, to);
}

static void forward_curve(Propagation *propagation, const Link *link) {
    Index column = link->factors[0];
    const Interval *x = &propagation->box[column];
    Interval arguments = curve_arguments(link->curve);
    narrow(propagation, column, arguments);
    if (propagation->model->columns.items[column].integer &&
        interval_is_empty(curve_domain(link->curve, interval_at(0))))
        narrow(propagation, column, (Interval){x->lower == 0 ? 1 : x->lower, x->upper == 0 ? -1 : x->upper});
    Interval domain =
        curve_domain(link->curve, (Interval){interval_clamp(arguments, x->lower), interval_clamp(arguments, x->upper)});
    narrow(propagation, link->value, interval_is_empty(domain) ? domain : curve_range(link->curve, domain));
}

static void forward(Propagation *propagation, const Link *link) {
    const Interval *box = propagation->box;
    if (link->kind == LINK_PRODUCT)
        narrow(propagation, link->value, outward_product(box[link->factors[0]], box[link->factors[1]]));
    else if (link->kind == LINK_SUM)
        narrow(propagation, link->value, outward_polynomial(propagation->model, link->sum, box));
    else
        forward_curve(propagation, link);
}

static void backward(Propagation *propagation, const Link *link) {
    const Interval *box = propagation->box;
    Interval domain = link->kind == LINK_CURVE ? curve_domain(link->curve, box[link->factors[0]]) : NO_INTERVAL;
    if (!interval_is_empty(domain))
        narrow_back(propagation, link->factors[0], curve_preimage(link->curve, domain, box[link->value]));
    for (size_t i = 0; link->kind == LINK_PRODUCT && i < 2; i++)
        narrow_back(propagation, link->factors[i],
                    outward_quotient(box[link->value], box[link->factors[1 - i]], box[link->factors[i]]));
}

static double least_of(const Propagation *propagation, Term term, double sign) {
    Interval x = propagation->box[term.column];
    return product_down(sign * term.coefficient, sign * term.coefficient > 0 ? x.lower : x.upper);
}

/* In sign * row <= limit, a term is at most the limit less the least that all the others can be. The limit gives way by
 * the rounding of the data, so that large sums which balance in decimal do not cross. */
static void through_side(Propagation *propagation, ProblemRow row, double sign, double limit) {
    double excess = -limit, size = fabs(limit);
    size_t endless = 0;
    for (size_t i = 0; i < row.count && endless <= 1; i++) {
        double own = least_of(propagation, row.items[i], sign);
        endless += isinf(own) != 0;
        excess = isinf(own) ? excess : sum_down(excess, own);
        size += isinf(own) ? 0 : fabs(own);
    }
    excess = endless == 0 && excess <= CANCELLATION * size ? fmin(excess, 0) : excess;
    for (size_t i = 0; i < row.count && endless <= 1; i++) {
        Term term = {row.items[i].column, sign * row.items[i].coefficient};
        Interval x = propagation->box[term.column];
        if (endless == 0 && fabs(term.coefficient) * (x.upper - x.lower) <= -excess)
            continue;
        double own = least_of(propagation, term, 1);
        if (endless == 0 || isinf(own))
            narrow(propagation, term.column,
                   outward_quotient((Interval){-INFINITY, -(isinf(own) ? excess : sum_down(excess, -own))},
                                    interval_at(term.coefficient), WHOLE_LINE));
    }
}

static void through_rows(Propagation *propagation, double cutoff) {
    const Problem *problem = &propagation->relaxation->problem;
    for (size_t i = 0; i <= propagation->relaxation->cutoff_row && !propagation->is_empty; i++) {
        Interval limits = problem_row_limits(problem, i);
        if (i == propagation->relaxation->cutoff_row)
            limits.upper = cutoff + margin(cutoff) - problem->constant;
        if (isfinite(limits.upper))
            through_side(propagation, problem_row(problem, i), 1, limits.upper);
        if (isfinite(limits.lower))
            through_side(propagation, problem_row(problem, i), -1, -limits.lower);
    }
}

static bool is_slack(const Propagation *propagation, Bound side) {
    const Model *model = propagation->model;
    Interval range = bound_is_row(side) ? outward_polynomial(model, (Polynomial){model->rows.items[side.index].form, 0},
                                                             propagation->box)
                                        : propagation->box[side.index];
    double limit = bound_limit(model, side);
    return bound_is_lower(side) ? range.lower > limit + 10 * margin(limit) : range.upper < limit - 10 * margin(limit);
}

static void through_pairs(Propagation *propagation) {
    const Model *model = propagation->model;
    Problem *problem = &propagation->relaxation->problem;
    for (size_t i = 0; i < 2 * model->pairs.count; i++) {
        Bound side = model->pairs.items[i / 2].sides[i % 2];
        double limit = bound_limit(model, side);
        if (*problem_limit(problem, bound_opposite(side)) == limit ||
            !is_slack(propagation, model->pairs.items[i / 2].sides[1 - i % 2]))
            continue;
        problem_make_tight(problem, model, side);
        if (!bound_is_row(side))
            narrow(propagation, side.index, interval_at(limit));
        propagation->changed = true;
    }
}

/* A hair of room spares the simplex method boxes that are thinner than its tolerances. */
static void keep_within(Relaxation *relaxation, Index column, double farthest) {
    Interval range = relaxation->box[column];
    double slack = relaxation->lifting.model->columns.items[column].integer ? 0 : ROUNDING_SHARE;
    if (range.lower > -farthest)
        problem_tighten(&relaxation->problem, (Bound){BOUND_COLUMN_LOWER, column},
                        fmin(farthest, range.lower - slack * fmin(margin(range.lower), fabs(range.lower))));
    if (range.upper < farthest)
        problem_tighten(&relaxation->problem, (Bound){BOUND_COLUMN_UPPER, column},
                        fmax(-farthest, range.upper + slack * fmin(margin(range.upper), fabs(range.upper))));
}

void fbbt_keep(Relaxation *relaxation, Index column) {
    keep_within(relaxation, column, relaxation->envelopes.largest);
}

/* Other columns' bounds follow from the rows, and would only make the program degenerate. */
static void keep(Relaxation *relaxation) {
    const Indices *lists[] = {&relaxation->factors, &relaxation->problem.integers};
    for (size_t k = 0; k < COUNT_OF(lists); k++)
        for (size_t i = 0; i < lists[k]->count; i++)
            fbbt_keep(relaxation, lists[k]->items[i]);
    for (size_t i = 0; i < relaxation->lifting.links.count; i++) {
        const Link *link = &relaxation->lifting.links.items[i];
        if (link->kind != LINK_SUM)
            keep_within(relaxation, link->value, fmin(LARGEST_VALUE, relaxation->envelopes.largest));
    }
}

bool fbbt_propagate(Relaxation *relaxation, double cutoff) {
    const Lifting *lifting = &relaxation->lifting;
    Propagation propagation = {relaxation, lifting->model, relaxation->box, true,
                               problem_is_crossed(&relaxation->problem)};
    for (Index column = 0; column < lifting->model->columns.count; column++) {
        Interval own = problem_interval(&relaxation->problem, column);
        relaxation->box[column] = (Interval){fmin(own.lower, own.upper), fmax(own.lower, own.upper)};
    }
    for (int round = 0; round <= ROUNDS && !propagation.is_empty; round++) {
        for (size_t i = 0; i < lifting->links.count; i++)
            forward(&propagation, &lifting->links.items[i]);
        if (!propagation.changed || round == ROUNDS)
            break;
        propagation.changed = false;
        through_rows(&propagation, cutoff);
        through_pairs(&propagation);
        for (size_t i = lifting->links.count; i-- > 0 && !propagation.is_empty;)
            backward(&propagation, &lifting->links.items[i]);
    }
    if (!propagation.is_empty)
        keep(relaxation);
    return !propagation.is_empty;
}
