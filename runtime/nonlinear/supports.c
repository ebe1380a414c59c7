/* A convex piece f lies above its tangent at any point p, wherever the linear rows hold. So its lifted form w obeys
 *
 *     w >= f(p) + grad f(p)'(x - p) */
#include "runtime/nonlinear/supports.h"

#include "compiler/analysis/model_convexity.h"
#include "compiler/analysis/slopes.h"
#include "compiler/model/accumulator.h"
#include "compiler/model/functions.h"

#include <float.h>

/* The first of a piece's planes is at the incumbent, and the others take turns. */
enum { PLANES = 10 };

static const double BROKEN = 1e-9, STEEP = 1e9;
/* Where there is no tangent, as at x log x for x = 0, the point is moved inwards by these shares in turn. */
static const double NUDGES[] = {0, 1e-6, 1e-2};

typedef struct {
    VECTOR(Term) terms;
    double level;
} Plane;

typedef struct {
    Indices columns; /* all that it depends on, in ascending order */
    Plane planes[PLANES];
    size_t turn;
} Support;

struct Supports {
    const Lifting *lifting;
    const Model *model;
    Interval *ranges; /* within which the pieces are convex */
    Support *items;   /* by piece */
    double *point;
    ColumnSlope *slopes; /* zero between uses */
    Accumulator sum;
};

static void list_columns(const Model *store, Form form, bool *is_listed, Indices *columns) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(store, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            if (!is_listed[monomial.factors[i]])
                VECTOR_PUSH(*columns, monomial.factors[i]);
            is_listed[monomial.factors[i]] = true;
        }
    }
}

static Indices columns_of(const Supports *supports, Form written, bool *is_listed) {
    Indices columns = {0};
    list_columns(supports->lifting->model, written, is_listed, &columns);
    for (size_t i = 0; i < columns.count; i++) {
        const Function *function = function_of(supports->model, columns.items[i]);
        if (function)
            list_columns(supports->model, function_argument(supports->model, function, 0).form, is_listed, &columns);
    }
    for (size_t i = 0; i < columns.count; i++)
        is_listed[columns.items[i]] = false;
    qsort(columns.items, columns.count, sizeof(Index), indices_compare);
    return columns;
}

Supports *supports_new(const Lifting *lifting, const Model *model) {
    size_t count = model->columns.count;
    Supports supports = {lifting,
                         model,
                         ranges_of_linear_rows(model),
                         memory_zeroed(lifting->pieces.count, sizeof(Support)),
                         memory_zeroed(count, sizeof(double)),
                         .slopes = memory_zeroed(count, sizeof(ColumnSlope))};
    bool *is_listed = memory_zeroed(count, sizeof *is_listed);
    for (size_t i = 0; i < lifting->pieces.count; i++)
        supports.items[i].columns = columns_of(&supports, lifting->pieces.items[i].written, is_listed);
    free(is_listed);
    return memory_duplicate(&supports, 1, sizeof supports);
}

void supports_free(Supports *supports) {
    for (size_t i = 0; i < supports->lifting->pieces.count; i++) {
        VECTOR_FREE(supports->items[i].columns);
        for (size_t k = 0; k < PLANES; k++)
            VECTOR_FREE(supports->items[i].planes[k].terms);
    }
    free(supports->ranges);
    free(supports->items);
    free(supports->point);
    free(supports->slopes);
    accumulator_free(&supports->sum);
    free(supports);
}

void supports_write(const Supports *supports, Problem *problem) {
    for (size_t i = 0; i < supports->lifting->pieces.count * PLANES; i++) {
        const Plane *plane = &supports->items[i / PLANES].planes[i % PLANES];
        for (size_t k = 0; k < plane->terms.count; k++)
            VECTOR_PUSH(problem->terms, plane->terms.items[k]);
        problem_end_row(problem, (Interval){plane->terms.count > 0 ? plane->level : -INFINITY, INFINITY});
    }
}

static void move_to(Supports *supports, const Indices *columns, const double *values, double nudge) {
    const Model *model = supports->model;
    for (const Index *column = columns->items; column < columns->items + columns->count; column++) {
        const Function *function = function_of(model, *column);
        Interval range = supports->ranges[*column];
        double room = nudge * fmin(range.upper - range.lower, fmax(1, fabs(values[*column])));
        supports->point[*column] =
            function ? curve_value(curve_of(function),
                                   polynomial_value(model, function_argument(model, function, 0), supports->point))
                     : interval_clamp((Interval){range.lower + room, range.upper - room}, values[*column]);
    }
}

/* Leaves sign * (w - grad f(p)'x) in the sum, and returns its least value, which is not a number if there is no
 * tangent. */
static double find_plane(Supports *supports, const ConvexPiece *piece, const Indices *columns) {
    const Model *store = supports->lifting->model;
    double sign = piece->side == FLOOR ? 1 : -1, level = sign * form_value(store, piece->written, supports->point),
           size = fabs(level);
    accumulator_discard(&supports->sum);
    accumulator_add_form(&supports->sum, store, piece->lifted, sign);
    slopes_add(store, piece->written, sign, supports->point, supports->slopes);
    for (size_t i = columns->count; i-- > 0;) {
        Index column = columns->items[i];
        const Function *function = function_of(supports->model, column);
        if (function)
            slopes_pass_on(supports->model, function, supports->point, supports->slopes);
    }
    for (const Index *column = columns->items; column < columns->items + columns->count; column++) {
        double slope = supports->slopes[*column].value;
        accumulator_add_term(&supports->sum, *column, -slope);
        level -= fabs(slope) < STEEP ? slope * supports->point[*column] : NAN;
        size += fabs(supports->slopes[*column].magnitude * supports->point[*column]);
        supports->slopes[*column] = (ColumnSlope){0};
    }
    return fabs(level) < STEEP * STEEP ? level - 8 * DBL_EPSILON * size : NAN;
}

static double touch(Supports *supports, size_t which, const double *values) {
    double level = NAN;
    for (size_t i = 0; isnan(level) && i < COUNT_OF(NUDGES); i++) {
        move_to(supports, &supports->items[which].columns, values, NUDGES[i]);
        level = find_plane(supports, &supports->lifting->pieces.items[which], &supports->items[which].columns);
    }
    return level;
}

static void store_plane(const Supports *supports, double level, Plane *plane) {
    plane->terms.count = 0;
    plane->level = level;
    for (size_t i = 0; !isnan(level) && i < supports->sum.addends.count; i++) {
        Addend addend = supports->sum.addends.items[i];
        if (addend.coefficient != 0)
            VECTOR_PUSH(plane->terms, (Term){addend.column, addend.coefficient});
    }
}

bool supports_refine(Supports *supports, const double *values) {
    bool moved = false;
    for (size_t i = 0; i < supports->lifting->pieces.count; i++) {
        double level = touch(supports, i, values), activity = 0;
        for (size_t k = 0; k < supports->sum.addends.count; k++)
            activity += supports->sum.addends.items[k].coefficient * values[supports->sum.addends.items[k].column];
        if (activity < level - BROKEN * fmax(1, fabs(level))) {
            Support *own = &supports->items[i];
            store_plane(supports, level, &own->planes[1 + own->turn++ % (PLANES - 1)]);
            moved = true;
        }
    }
    return moved;
}

void supports_touch_incumbent(Supports *supports, const double *values) {
    for (size_t i = 0; i < supports->lifting->pieces.count; i++)
        store_plane(supports, touch(supports, i, values), &supports->items[i].planes[0]);
}
