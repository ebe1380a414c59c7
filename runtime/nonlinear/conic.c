/* A cone u_1^2 + ... + u_n^2 <= a b takes exponentially many tangents in n. Split into
 *
 *     n u_i^2 <= z_i a,    z_1 + ... + z_n <= n b
 *
 * it takes few for each i (Vielma, Dunning, Huchette and Lubin, 2017). Lifting splits all other sums likewise. */
#include "runtime/nonlinear/conic.h"

#include "compiler/analysis/cones.h"
#include "compiler/model/accumulator.h"
#include "compiler/passes/common/pass.h"
#include "runtime/nonlinear/envelopes.h"
#include "runtime/nonlinear/squares.h"

#include <math.h>

static const double BROKEN = 1e-9, STEEPEST = 1e8, FLATTEST = 1e-11, OFF_THE_POLE = 1e-3;

/* Takes the cones out of the copy, which leaves a norm's column an ordinary one. */
static Cones extract_cones(const Model *model, Model *copy) {
    Cones cones = {0};
    Cone cone;
    copy->functions.count = 0;
    for (size_t i = 0; i < model->functions.count; i++) {
        if (!cone_of_function(model, &model->functions.items[i], &cone)) {
            VECTOR_PUSH(copy->functions, model->functions.items[i]);
            continue;
        }
        VECTOR_PUSH(cones, cone);
        Column *norm = &copy->columns.items[model->functions.items[i].column];
        norm->kind = COLUMN_AUXILIARY;
        norm->lower = fmax(norm->lower, 0);
    }
    Interval *ranges = bounds_propagated(model);
    for (size_t i = 0; i < model->rows.count; i++) {
        if (!cone_of_row(model, &model->rows.items[i], ranges, &cone))
            continue;
        VECTOR_PUSH(cones, cone);
        copy->rows.items[i] = (Row){{0}, -INFINITY, INFINITY, model->rows.items[i].origin, LEADER};
    }
    free(ranges);
    return cones;
}

/* Returns false if the form is too large to be written as squares. */
static bool find_squares(Model *model, Monomials monomials, Accumulator *sum, Squares *squares) {
    for (size_t i = 0; i < monomials.count; i++)
        accumulator_add_monomial(sum, monomials.items[i].coefficient, monomials.items[i].factors, 2);
    *squares = squares_of(model, accumulator_store(sum, model).form);
    if (squares->count > 0)
        return true;
    for (const Monomial *part = monomials.items; part != VECTOR_END(monomials); part++) {
        if (part->factors[0] != part->factors[1])
            return false;
        VECTOR_PUSH(*squares, (Square){part->coefficient, model_add_terms(model, &(Term){part->factors[0], 1}, 1)});
    }
    return true;
}

/* A long base gets a column, so that its tangents are short. */
static Form shortened(Model *model, Form base, Origin origin, Accumulator *sum) {
    if (base.term_count <= 2)
        return base;
    Index column = add_auxiliary(model, origin, -INFINITY, INFINITY);
    accumulator_add_form(sum, model, base, 1);
    accumulator_add_term(sum, column, -1);
    model_add_row(model, (Row){accumulator_store(sum, model).form, 0, 0, origin, LEADER});
    return model_add_terms(model, &(Term){column, 1}, 1);
}

static bool split_cone(Conic *conic, Model *model, const Cone *cone, Accumulator *sum) {
    Squares squares = {0};
    bool is_split = find_squares(model, cone->squares, sum, &squares);
    Origin origin = model->columns.items[cone->factors[0].column].origin;
    double count = (double)squares.count;
    for (size_t i = 0; i < squares.count; i++) {
        accumulator_add_form(sum, model, squares.items[i].base, sqrt(count * squares.items[i].weight));
        Form written = accumulator_store(sum, model).form, base = shortened(model, written, origin, sum);
        VECTOR_PUSH(conic->facets, (Facet){written, base, add_auxiliary(model, origin, 0, INFINITY), cone->factors[0]});
    }
    for (size_t i = conic->facets.count - squares.count; i < conic->facets.count; i++)
        accumulator_add_term(sum, conic->facets.items[i].share, 1);
    accumulator_add_term(sum, cone->factors[1].column, -count * cone->factors[1].coefficient);
    model_add_row(model, (Row){accumulator_store(sum, model).form, -INFINITY, 0, origin, LEADER});
    VECTOR_FREE(squares);
    return is_split;
}

static void confine(Problem *problem, Index column, Interval range) {
    if (fabs(range.lower) < USABLE_BOUND)
        problem_tighten(problem, (Bound){BOUND_COLUMN_LOWER, column}, range.lower);
    if (fabs(range.upper) < USABLE_BOUND)
        problem_tighten(problem, (Bound){BOUND_COLUMN_UPPER, column}, range.upper);
}

/* Keeps each curve within its domain. Returns whether tangents there are all that any link needs. */
static bool confine_links(Conic *conic) {
    Interval *box = lifting_ranges(&conic->lifting);
    bool suffice = true;
    for (size_t i = 0; suffice && i < conic->lifting.links.count; i++) {
        const Link *link = &conic->lifting.links.items[i];
        if (link->kind == LINK_CURVE) {
            Interval domain = curve_domain(link->curve, box[link->factors[0]]);
            suffice = !interval_is_empty(domain) && !(link->needed & ~tangent_side(link, domain));
            if (suffice) {
                confine(&conic->problem, link->factors[0], domain);
                confine(&conic->problem, link->value, curve_range(link->curve, domain));
            }
        } else {
            suffice = link->kind == LINK_SUM || !link->needed;
        }
    }
    free(box);
    return suffice;
}

static bool pairs_are_linear(const Model *model) {
    for (size_t i = 0; i < 2 * model->pairs.count; i++) {
        Bound side = model->pairs.items[i / 2].sides[i % 2];
        if (bound_is_row(side) && model->rows.items[side.index].form.monomial_count > 0)
            return false;
    }
    return true;
}

bool conic_of(const Model *model, Conic *conic) {
    Model *copy = model_copy(model);
    Cones cones = extract_cones(model, copy);
    *conic = (Conic){.one = add_auxiliary(copy, NO_ORIGIN, 1, 1)};
    Accumulator sum = {0};
    bool is_conic = pairs_are_linear(model);
    for (size_t i = 0; i < cones.count; i++) {
        is_conic = is_conic && split_cone(conic, copy, &cones.items[i], &sum);
        VECTOR_FREE(cones.items[i].squares);
    }
    conic->lifting = lifting_of(copy);
    conic->problem = problem_of(conic->lifting.model);
    accumulator_free(&sum);
    VECTOR_FREE(cones);
    model_free(copy);
    return is_conic && confine_links(conic);
}

void conic_free(Conic *conic) {
    lifting_free(&conic->lifting);
    problem_free(&conic->problem);
    VECTOR_FREE(conic->facets);
}

/* Pushes a term of the row in hand, where its column may stand already. */
static void push_term(Problem *problem, Index column, double coefficient) {
    for (size_t i = problem->row_ends.items[problem_rows(problem) - 1]; i < problem->terms.count; i++) {
        if (problem->terms.items[i].column == column) {
            problem->terms.items[i].coefficient += coefficient;
            return;
        }
    }
    VECTOR_PUSH(problem->terms, (Term){column, coefficient});
}

/* (u - r a)^2 >= 0 gives 2 r u <= z + r^2 a. */
static bool touch_facet(Conic *conic, const Facet *facet, double ratio) {
    if (!(ratio * ratio > FLATTEST && ratio * ratio < 1 / FLATTEST))
        return false;
    double size = fabs(ratio);
    for (Index i = 0; i < facet->base.term_count; i++) {
        Term term = form_terms(conic->lifting.model, facet->base)[i];
        push_term(&conic->problem, term.column, 2 * ratio / size * term.coefficient);
    }
    push_term(&conic->problem, facet->share, -1 / size);
    push_term(&conic->problem, facet->scale.column, -size * facet->scale.coefficient);
    problem_end_row(&conic->problem, (Interval){-INFINITY, 0});
    return true;
}

static bool touch_curve(Conic *conic, const Link *link, double x) {
    Interval domain = problem_interval(&conic->problem, link->factors[0]);
    x = fmin(fmax(x, domain.lower), domain.upper);
    double slope = curve_slope(link->curve, x), level = curve_value(link->curve, x) - slope * x;
    if (!(fabs(slope) < STEEPEST && fabs(slope) > FLATTEST && fabs(level) < HUGE_NUMBER))
        return false;
    VECTOR_PUSH(conic->problem.terms, (Term){link->value, 1});
    VECTOR_PUSH(conic->problem.terms, (Term){link->factors[0], -slope});
    problem_end_row(&conic->problem,
                    link->needed == FLOOR ? (Interval){level, INFINITY} : (Interval){-INFINITY, level});
    return true;
}

static bool takes_tangents(const Link *link) {
    return link->kind == LINK_CURVE && link->needed;
}

static double *lifted_point(const Conic *conic, const double *values) {
    double *point = memory_zeroed(problem_columns(&conic->problem), sizeof *point);
    memcpy(point, values, conic->one * sizeof *point);
    point[conic->one] = 1;
    lifting_complete(&conic->lifting, point);
    return point;
}

void conic_touch(Conic *conic, const double *values, bool and_around) {
    double *point = lifted_point(conic, values);
    for (const Facet *facet = conic->facets.items; facet != VECTOR_END(conic->facets); facet++) {
        double base = form_value(conic->lifting.model, facet->written, point);
        touch_facet(conic, facet, base / (facet->scale.coefficient * point[facet->scale.column]));
        for (int side = -1; and_around && side <= 1; side += 2)
            touch_facet(conic, facet, side);
    }
    for (size_t i = 0; i < conic->lifting.links.count; i++) {
        const Link *link = &conic->lifting.links.items[i];
        double x = point[link->factors[0]];
        for (int side = -and_around; takes_tangents(link) && side <= and_around; side++)
            touch_curve(conic, link, x + side * fmax(1, fabs(x)) / 2);
    }
    free(point);
}

/* The facet is the cone |(2u, z - a)| <= z + a, and the ratio is that of its nearest point. */
static bool separate_facet(Conic *conic, const Facet *facet, const double *values) {
    double base = form_value(conic->lifting.model, facet->base, values), share = values[facet->share],
           scale = facet->scale.coefficient * values[facet->scale.column], norm = hypot(2 * base, share - scale);
    if (norm - share - scale <= BROKEN * fmax(1, fabs(base)))
        return false;
    return touch_facet(conic, facet,
                       share > scale ? (norm + share - scale) / (2 * base) : 2 * base / (norm - share + scale));
}

/* At a pole, or where a root starts, the tangent is taken a little way off. */
static bool separate_curve(Conic *conic, const Link *link, const double *values) {
    double x = values[link->factors[0]], excess = link_value(&conic->lifting, link, values) - values[link->value];
    if ((link->needed == FLOOR ? excess : -excess) <= BROKEN * fmax(1, fabs(values[link->value])))
        return false;
    return touch_curve(conic, link, x) || (fabs(x) < OFF_THE_POLE && touch_curve(conic, link, OFF_THE_POLE));
}

bool conic_separate(Conic *conic, const double *values) {
    bool found = false;
    for (size_t i = 0; i < conic->facets.count; i++)
        found |= separate_facet(conic, &conic->facets.items[i], values);
    for (size_t i = 0; i < conic->lifting.links.count; i++)
        if (takes_tangents(&conic->lifting.links.items[i]))
            found |= separate_curve(conic, &conic->lifting.links.items[i], values);
    return found;
}
