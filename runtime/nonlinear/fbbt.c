#include "runtime/nonlinear/fbbt.h"

#include "compiler/model/players.h"

#include <math.h>

enum { ROUNDS = 6 };

/* Of the margin, by which a bound is moved out when it is kept. */
static const double ROUNDING_SHARE = 1e-3;

typedef struct {
    Relaxation *relaxation;
    const Model *model;
    Interval *box;
    bool changed, is_empty;
} Propagation;

static double margin(double bound) {
    return FEASIBILITY_TOLERANCE * fmax(1, fabs(bound));
}

/* A bound that is not a number, or is too large to use, narrows nothing. */
static void narrow(Propagation *propagation, Index column, Interval to) {
    Interval *own = &propagation->box[column];
    if (propagation->model->columns.items[column].integer)
        to = (Interval){ceil(to.lower - INTEGRALITY_TOLERANCE), floor(to.upper + INTEGRALITY_TOLERANCE)};
    if (to.lower == INFINITY || to.upper == -INFINITY || to.lower > own->upper + margin(own->upper) ||
        to.upper < own->lower - margin(own->lower)) {
        propagation->is_empty = true;
        return;
    }
    if (to.lower > own->lower && fabs(to.lower) < 1e15) {
        propagation->changed |= to.lower > own->lower + 100 * margin(to.lower);
        own->lower = fmin(to.lower, own->upper);
    }
    if (to.upper < own->upper && fabs(to.upper) < 1e15) {
        propagation->changed |= to.upper < own->upper - 100 * margin(to.upper);
        own->upper = fmax(to.upper, own->lower);
    }
}

/* Where x can be if x y lies in `product`. */
static Interval quotient(Interval product, Interval y) {
    bool product_has_zero = product.lower <= ZERO_TOLERANCE && product.upper >= -ZERO_TOLERANCE;
    if ((y.lower < 0 && y.upper > 0) ||
        (y.lower <= ZERO_TOLERANCE && y.upper >= -ZERO_TOLERANCE && (product_has_zero || y.lower == y.upper)))
        return (Interval){-INFINITY, INFINITY};
    return interval_product((Interval){product.lower - ZERO_TOLERANCE, product.upper + ZERO_TOLERANCE},
                            curve_range((Curve){FUNCTION_POWER, -1}, y));
}

static void forward(Propagation *propagation, const Link *link) {
    const Interval *box = propagation->box;
    if (link->kind == LINK_PRODUCT) {
        narrow(propagation, link->value, interval_product(box[link->factors[0]], box[link->factors[1]]));
    } else if (link->kind == LINK_SUM) {
        narrow(propagation, link->value, polynomial_range(propagation->model, link->sum, box));
    } else {
        narrow(propagation, link->factors[0], curve_domain(link->curve, (Interval){-INFINITY, INFINITY}));
        if (!propagation->is_empty)
            narrow(propagation, link->value,
                   curve_range(link->curve, curve_domain(link->curve, box[link->factors[0]])));
    }
}

static void backward(Propagation *propagation, const Link *link) {
    const Interval *box = propagation->box;
    if (link->kind == LINK_CURVE) {
        Interval x = box[link->factors[0]], wide = {x.lower - margin(x.lower), x.upper + margin(x.upper)};
        narrow(propagation, link->factors[0], curve_preimage(link->curve, wide, box[link->value]));
    }
    for (size_t i = 0; link->kind == LINK_PRODUCT && i < 2; i++)
        narrow(propagation, link->factors[i], quotient(box[link->value], box[link->factors[1 - i]]));
}

static void through_rows(Propagation *propagation, double cutoff) {
    const Model *model = propagation->model;
    const Numbers *limits = propagation->relaxation->problem.limits;
    for (size_t i = 0; i < model->rows.count; i++)
        propagation->changed |= bounds_propagate_form(
            model, model->rows.items[i].form,
            (Interval){limits[BOUND_ROW_LOWER].items[i], limits[BOUND_ROW_UPPER].items[i]}, propagation->box);
    if (model->objective != NO_INDEX && isfinite(cutoff)) {
        Polynomial objective = model->objectives.items[model->objective].value;
        Interval allowed = interval_scaled((Interval){-INFINITY, cutoff + margin(cutoff)}, leader_sign(model));
        propagation->changed |= bounds_propagate_form(
            model, objective.form, (Interval){allowed.lower - objective.constant, allowed.upper - objective.constant},
            propagation->box);
    }
}

static bool is_slack(const Propagation *propagation, Bound side) {
    const Model *model = propagation->model;
    Interval range = bound_is_row(side) ? polynomial_range(model, (Polynomial){model->rows.items[side.index].form, 0},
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
            narrow(propagation, side.index, (Interval){limit, limit});
        propagation->changed = true;
    }
}

static void keep_column(Propagation *propagation, Index column) {
    Problem *problem = &propagation->relaxation->problem;
    Interval own = propagation->box[column];
    /* Rounding error must not cut off a point. */
    double slack = propagation->model->columns.items[column].integer ? 0 : ROUNDING_SHARE;
    if (isfinite(own.lower))
        problem_tighten(problem, (Bound){BOUND_COLUMN_LOWER, column},
                        own.lower - (own.lower != 0) * slack * margin(own.lower));
    if (isfinite(own.upper))
        problem_tighten(problem, (Bound){BOUND_COLUMN_UPPER, column},
                        own.upper + (own.upper != 0) * slack * margin(own.upper));
}

/* Other columns' bounds follow from the rows, and would only make the program degenerate. */
static void keep(Propagation *propagation) {
    const Relaxation *relaxation = propagation->relaxation;
    for (size_t i = 0; i < relaxation->factors.count; i++)
        keep_column(propagation, relaxation->factors.items[i]);
    for (size_t i = 0; i < relaxation->problem.integers.count; i++)
        keep_column(propagation, relaxation->problem.integers.items[i]);
    for (size_t i = 0; i < relaxation->lifting.links.count; i++)
        if (relaxation->lifting.links.items[i].kind == LINK_CURVE)
            keep_column(propagation, relaxation->lifting.links.items[i].value);
}

bool propagate(Relaxation *relaxation, double cutoff) {
    const Lifting *lifting = &relaxation->lifting;
    Propagation propagation = {relaxation, lifting->model, relaxation->box, true,
                               problem_is_crossed(&relaxation->problem)};
    for (Index column = 0; column < lifting->model->columns.count; column++)
        relaxation->box[column] = problem_interval(&relaxation->problem, column);
    for (int round = 0; round < ROUNDS && propagation.changed && !propagation.is_empty; round++) {
        propagation.changed = false;
        for (size_t i = 0; i < lifting->links.count; i++)
            forward(&propagation, &lifting->links.items[i]);
        through_rows(&propagation, cutoff);
        through_pairs(&propagation);
        for (size_t i = lifting->links.count; i-- > 0 && !propagation.is_empty;)
            backward(&propagation, &lifting->links.items[i]);
    }
    for (size_t i = 0; i < lifting->links.count && !propagation.is_empty; i++)
        forward(&propagation, &lifting->links.items[i]);
    if (!propagation.is_empty)
        keep(&propagation);
    return !propagation.is_empty;
}
