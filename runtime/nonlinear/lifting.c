#include "runtime/nonlinear/lifting.h"

#include "compiler/analysis/model_convexity.h"
#include "compiler/analysis/shapes.h"
#include "compiler/model/accumulator.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"
#include "compiler/passes/common/pass.h"
#include "runtime/nonlinear/squares.h"

#include <math.h>

static const Curve SQUARE = {FUNCTION_POWER, 2};

static Index add_link(Lifting *lifting, Link link, Origin from) {
    link.value = add_auxiliary(lifting->model, from, -INFINITY, INFINITY);
    VECTOR_PUSH(lifting->links, link);
    return (Index)lifting->links.count - 1;
}

Index lifting_find_product(const Lifting *lifting, Index first, Index second) {
    size_t position =
        set_find(lifting->products, (Atom[]){first < second ? first : second, first < second ? second : first});
    return position == NOT_FOUND ? NO_INDEX : lifting->product_links.items[position];
}

Index lifting_product(Lifting *lifting, Index first, Index second) {
    if (!set_add(lifting->products, (Atom[]){first < second ? first : second, first < second ? second : first}))
        return lifting_find_product(lifting, first, second);
    Link link = {.kind = first == second ? LINK_CURVE : LINK_PRODUCT, .factors = {first, second}, .curve = SQUARE};
    Index made = add_link(lifting, link, lifting->model->columns.items[first].origin);
    VECTOR_PUSH(lifting->product_links, made);
    return made;
}

static Index product_column(Lifting *lifting, Index first, Index second) {
    Index link = lifting_product(lifting, first, second);
    return lifting->links.items[link].value;
}

/* A cube has the tighter relaxation as a curve. */
static Index cube_column(Lifting *lifting, Index base) {
    size_t position = set_intern(lifting->cubes, &(Atom){base});
    if (position == lifting->cube_columns.count) {
        Link cube = {LINK_CURVE, .factors = {base, base}, .curve = {FUNCTION_POWER, 3}};
        Index link = add_link(lifting, cube, lifting->model->columns.items[base].origin);
        VECTOR_PUSH(lifting->cube_columns, lifting->links.items[link].value);
    }
    return lifting->cube_columns.items[position];
}

/* Powers are taken first, since they have the tighter relaxation. */
static Index monomial_column(Lifting *lifting, Monomial monomial) {
    Index column = NO_INDEX;
    for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
        Index factor = monomial.factors[i];
        Index repeats = 0;
        while (i + repeats + 1 < degree && monomial.factors[i + repeats + 1] == factor)
            repeats++;
        if (repeats > 0)
            factor = repeats == 2 ? cube_column(lifting, factor) : product_column(lifting, factor, factor);
        i += repeats == 2 ? 2 : repeats > 0;
        column = column == NO_INDEX ? factor : product_column(lifting, column, factor);
    }
    return column;
}

static void link_sum(Lifting *lifting, Index column, Polynomial sum, Accumulator *accumulator) {
    Model *model = lifting->model;
    VECTOR_PUSH(lifting->links, (Link){LINK_SUM, column, .sum = sum});
    Sum enclosing = accumulator_open(accumulator);
    accumulator_add_form(accumulator, model, sum.form, -1);
    accumulator_add_term(accumulator, column, 1);
    Form form = accumulator_store(accumulator, model).form;
    model_add_row(model, (Row){form, sum.constant, sum.constant, model->columns.items[column].origin, LEADER});
    accumulator_close(accumulator, enclosing, 0);
}

/* A column that equals a linear polynomial. Equal ones share it. */
static Index column_of_sum(Lifting *lifting, Polynomial sum, Accumulator *accumulator) {
    Model *model = lifting->model;
    if (polynomial_is_term(sum) && form_terms(model, sum.form)->coefficient == 1)
        return form_terms(model, sum.form)->column;
    size_t position = set_intern_hash(lifting->sums, polynomial_hash(model, sum, 0));
    if (position >= lifting->sum_links.count) {
        VECTOR_PUSH(lifting->sum_links, (Index)lifting->links.count);
    } else {
        const Link *known = &lifting->links.items[lifting->sum_links.items[position]];
        if (polynomials_are_equal(model, known->sum, model, sum))
            return known->value;
    }
    Origin origin = sum.form.term_count ? model->columns.items[form_terms(model, sum.form)->column].origin : NO_ORIGIN;
    Index column = add_auxiliary(model, origin, -INFINITY, INFINITY);
    link_sum(lifting, column, sum, accumulator);
    return column;
}

static Form lift_form(Lifting *lifting, Form form, Accumulator *accumulator) {
    Model *model = lifting->model;
    if (form.monomial_count == 0)
        return form;
    Squares squares = squares_of(model, form);
    accumulator_add_form(accumulator, model, (Form){.first_term = form.first_term, .term_count = form.term_count}, 1);
    for (size_t i = 0; i < squares.count; i++) {
        Index base = column_of_sum(lifting, (Polynomial){squares.items[i].base, 0}, accumulator);
        accumulator_add_term(accumulator, product_column(lifting, base, base), squares.items[i].weight);
    }
    for (Index i = 0; i < form.monomial_count; i++) {
        Monomial monomial = form_monomials(model, form)[i];
        if (squares.count == 0 || monomial_degree(&monomial) > 2)
            accumulator_add_term(accumulator, monomial_column(lifting, monomial), monomial.coefficient);
    }
    VECTOR_FREE(squares);
    return accumulator_store(accumulator, model).form;
}

static void lift_function(Lifting *lifting, Function function, Accumulator *accumulator) {
    Polynomial argument = lifting->model->arguments.items[function.first_argument];
    argument.form = lift_form(lifting, argument.form, accumulator);
    if (function.kind == FUNCTION_IDENTITY) {
        link_sum(lifting, function.column, argument, accumulator);
        return;
    }
    Index column = column_of_sum(lifting, argument, accumulator);
    VECTOR_PUSH(lifting->links, (Link){LINK_CURVE, function.column, {column, column}, .curve = curve_of(&function)});
}

static bool has_retired_factor(const Model *model, const Monomial *monomial) {
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++)
        if (column_is_absent(&model->columns.items[monomial->factors[i]]))
            return true;
    return false;
}

/* x y z was lifted as one product times the third factor. If the model has another two of them as a product, a second
 * link says that it is that product times the third as well. */
static void regroup_triples(Lifting *lifting, const Model *original) {
    for (size_t i = 0; i < original->monomials.count; i++) {
        const Index *factors = original->monomials.items[i].factors;
        if (has_retired_factor(original, &original->monomials.items[i]))
            continue;
        for (size_t left_out = 0; monomial_degree(&original->monomials.items[i]) == 3 && left_out < 3; left_out++) {
            Index pair = lifting_find_product(lifting, factors[(left_out + 1) % 3], factors[(left_out + 2) % 3]);
            Index product = pair == NO_INDEX ? NO_INDEX : lifting->links.items[pair].value;
            if (product == NO_INDEX || lifting_find_product(lifting, product, factors[left_out]) != NO_INDEX)
                continue;
            Index whole = monomial_column(lifting, original->monomials.items[i]);
            if (!set_add(lifting->products, (Atom[]){factors[left_out], product}))
                continue;
            VECTOR_PUSH(lifting->product_links, (Index)lifting->links.count);
            VECTOR_PUSH(lifting->links,
                        (Link){.kind = LINK_PRODUCT, .value = whole, .factors = {product, factors[left_out]}});
        }
    }
}

static unsigned flipped(unsigned sides) {
    return (sides & FLOOR ? CEILING : 0) | (sides & CEILING ? FLOOR : 0);
}

static void need_form(const Model *model, Form form, unsigned sides, unsigned char *needs) {
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++)
        needs[term->column] |= term->coefficient > 0 ? sides : flipped(sides);
}

/* What has an upper bound would like to seem smaller than it is, and so needs its floor. */
static unsigned sides_for(double lower, double upper) {
    return (isfinite(upper) ? FLOOR : 0) | (isfinite(lower) ? CEILING : 0);
}

static void need_factors(const Model *model, const Link *link, const Interval *box, unsigned char *needs) {
    if (link->kind == LINK_SUM) {
        need_form(model, link->sum.form, link->needed, needs);
        return;
    }
    Interval whole = box[link->factors[0]],
             domain = link->kind == LINK_CURVE ? curve_domain(link->curve, whole) : whole;
    int trend = link->kind == LINK_CURVE && !interval_is_empty(domain) ? curve_trend(link->curve, domain) : 0;
    unsigned sides = trend > 0 ? link->needed : trend < 0 ? flipped(link->needed) : link->needed ? BOTH_SIDES : 0;
    needs[link->factors[0]] |=
        sides | (domain.lower > whole.lower ? CEILING : 0) | (domain.upper < whole.upper ? FLOOR : 0);
    needs[link->factors[1]] |= sides;
}

Interval *lifting_ranges(const Lifting *lifting) {
    Interval *box = bounds_propagated(lifting->model);
    for (const Link *link = lifting->links.items; link != VECTOR_END(lifting->links); link++) {
        Interval x = box[link->factors[0]], range = WHOLE_LINE;
        if (link->kind == LINK_SUM)
            range = outward_polynomial(lifting->model, link->sum, box);
        else if (link->kind == LINK_PRODUCT)
            range = outward_product(x, box[link->factors[1]]);
        else if (!interval_is_empty(curve_domain(link->curve, x)))
            range = curve_range(link->curve, curve_domain(link->curve, x));
        range = interval_meet(range, box[link->value]);
        box[link->value] = interval_is_empty(range) ? box[link->value] : range;
    }
    return box;
}

static void find_needs(Lifting *lifting, size_t original_rows) {
    const Model *model = lifting->model;
    unsigned char *needs = memory_allocate(model->columns.count, sizeof *needs);
    Interval *box = lifting_ranges(lifting);
    for (size_t i = 0; i < model->columns.count; i++)
        needs[i] = (unsigned char)sides_for(model->columns.items[i].lower, model->columns.items[i].upper);
    for (size_t i = 0; i < original_rows; i++)
        need_form(model, model->rows.items[i].form, sides_for(model->rows.items[i].lower, model->rows.items[i].upper),
                  needs);
    for (size_t i = 0; i < 2 * model->pairs.count; i++) {
        Bound side = model->pairs.items[i / 2].sides[i % 2];
        if (bound_is_row(side))
            need_form(model, model->rows.items[side.index].form, BOTH_SIDES, needs);
        else
            needs[side.index] = BOTH_SIDES;
    }
    if (model->objective != NO_INDEX)
        need_form(model, model->objectives.items[model->objective].value.form,
                  model->objectives.items[model->objective].maximise ? CEILING : FLOOR, needs);
    for (size_t i = lifting->links.count; i-- > 0;) {
        Link *link = &lifting->links.items[i];
        link->relaxed = link->needed = needs[link->value];
        need_factors(model, link, box, needs);
    }
    free(needs);
    free(box);
}

typedef struct {
    Lifting *lifting;
    const Model *original;
    Accumulator *accumulator;
    unsigned sides; /* that the form in hand needs */
} PieceFinder;

/* Whether a product or a function of one is among its parts. Any other piece is convex link by link. */
static bool is_composite(const Model *original, Monomials parts) {
    for (size_t i = 0; i < parts.count; i++) {
        const Index *factors = parts.items[i].factors;
        const Function *function = function_of(original, factors[0]);
        if (factors[monomial_degree(&parts.items[i]) - 1] != factors[0] ||
            (function && !form_is_linear(original, function_argument(original, function, 0).form)))
            return true;
    }
    return false;
}

static void add_piece(void *context, Monomials parts, Shape shape) {
    const PieceFinder *finder = context;
    Model *model = finder->lifting->model;
    ConvexPiece piece = {.side = finder->sides & (shape == SHAPE_CONVEX ? FLOOR : CEILING)};
    if (!piece.side || !is_composite(finder->original, parts))
        return;
    for (const Monomial *part = parts.items; part != VECTOR_END(parts); part++)
        accumulator_add_monomial(finder->accumulator, part->coefficient, part->factors, monomial_degree(part));
    piece.written = accumulator_store(finder->accumulator, model).form;
    for (const Monomial *part = parts.items; part != VECTOR_END(parts); part++)
        accumulator_add_term(finder->accumulator, monomial_column(finder->lifting, *part), part->coefficient);
    piece.lifted = accumulator_store(finder->accumulator, model).form;
    VECTOR_PUSH(finder->lifting->pieces, piece);
}

/* Such as the distance in `assigned * sqrt(...)`, which is convex once the choice is made. */
static void find_factor_pieces(PieceFinder *finder, const Shapes *shapes) {
    const Lifting *lifting = finder->lifting;
    bool *is_factor = memory_zeroed(lifting->model->columns.count, sizeof *is_factor);
    for (const Link *link = lifting->links.items; link != VECTOR_END(lifting->links); link++)
        if (link->kind == LINK_PRODUCT)
            is_factor[link->factors[0]] = is_factor[link->factors[1]] = true;
    for (size_t i = 0; i < finder->original->functions.count; i++) {
        const Function *function = &finder->original->functions.items[i];
        Monomial alone = {1, {function->column, NO_INDEX, NO_INDEX, NO_INDEX}};
        Shape shape = column_shape(shapes, function->column);
        if (is_factor[function->column] && function->kind != FUNCTION_IDENTITY &&
            (shape == SHAPE_CONVEX || shape == SHAPE_CONCAVE))
            add_piece(finder, (Monomials){.items = &alone, .count = 1}, shape);
    }
    free(is_factor);
}

static void find_pieces(Lifting *lifting, const Model *original, Accumulator *accumulator) {
    Interval *ranges = ranges_of_linear_rows(original);
    Shapes *shapes = shapes_new(original, ranges, NULL);
    for (const Row *row = original->rows.items; row != VECTOR_END(original->rows); row++)
        shapes_visit_pieces(shapes, row->form, add_piece,
                            &(PieceFinder){lifting, original, accumulator, sides_for(row->lower, row->upper)});
    if (original->objective != NO_INDEX) {
        const Objective *objective = &original->objectives.items[original->objective];
        shapes_visit_pieces(shapes, objective->value.form, add_piece,
                            &(PieceFinder){lifting, original, accumulator, objective->maximise ? CEILING : FLOOR});
    }
    find_factor_pieces(&(PieceFinder){lifting, original, accumulator, BOTH_SIDES}, shapes);
    shapes_free(shapes);
    free(ranges);
}

Lifting lifting_of(const Model *original) {
    Lifting lifting = {
        .model = model_copy(original), .products = set_new_list(2), .cubes = set_new_list(1), .sums = set_new_list(2)};
    Model *model = lifting.model;
    Accumulator accumulator = {0};
    for (size_t i = 0; i < original->functions.count; i++)
        lift_function(&lifting, original->functions.items[i], &accumulator);
    for (size_t i = 0; i < original->rows.count; i++) {
        Form form = lift_form(&lifting, original->rows.items[i].form, &accumulator);
        model->rows.items[i].form = form;
    }
    if (model->objective != NO_INDEX) {
        Form *form = &model->objectives.items[model->objective].value.form;
        *form = lift_form(&lifting, *form, &accumulator);
    }
    regroup_triples(&lifting, original);
    find_pieces(&lifting, original, &accumulator);
    model->functions.count = 0;
    accumulator_free(&accumulator);
    find_needs(&lifting, original->rows.count);
    return lifting;
}

void lifting_free(Lifting *lifting) {
    model_free(lifting->model);
    set_release(lifting->products);
    set_release(lifting->cubes);
    VECTOR_FREE(lifting->cube_columns);
    VECTOR_FREE(lifting->pieces);
    set_release(lifting->sums);
    VECTOR_FREE(lifting->sum_links);
    VECTOR_FREE(lifting->links);
    VECTOR_FREE(lifting->product_links);
}

/* A solver may leave an argument a hair outside its domain. */
double link_value(const Lifting *lifting, const Link *link, const double *values) {
    if (link->kind == LINK_SUM)
        return polynomial_value(lifting->model, link->sum, values);
    double first = values[link->factors[0]];
    if (link->kind == LINK_PRODUCT)
        return first * values[link->factors[1]];
    double inside = interval_clamp(curve_arguments(link->curve), first);
    return curve_value(link->curve, fabs(inside - first) < SIMPLEX_TOLERANCE ? inside : first);
}

void lifting_complete(const Lifting *lifting, double *values) {
    for (size_t i = 0; i < lifting->links.count; i++)
        values[lifting->links.items[i].value] = link_value(lifting, &lifting->links.items[i], values);
}
