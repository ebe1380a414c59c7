/* A cut has a binary for each of its ways, and an indicator for each row. A strict inequality p > 0 is written p >= s,
 * where s is the next value that p can take if it has only integers. Otherwise s is a margin just above the
 * simplex method's tolerance. It grows only where the master comes back to a point that has been cut off, and so has
 * shown that it cannot tell p from 0 there. */
#include "runtime/games/master.h"

#include "compiler/analysis/lattice.h"
#include "compiler/analysis/monotonicity.h"
#include "compiler/model/curve_ranges.h"
#include "compiler/model/functions.h"
#include "compiler/model/units.h"
#include "compiler/passes/common/pass.h"

/* The least margin, and its share of the row's size; and the share for one that is to be clear to any solver. */
static const double MARGIN = 5 * SIMPLEX_TOLERANCE, ROUNDING = 1e-11, CLEAR_MARGIN = 10 * FEASIBILITY_TOLERANCE;
/* Points that differ by this share are one. */
static const double NEAR = 1e-5;

enum { GROWTH = 8, MOST_RETURNS = 8 };

bool master_visit(Master *master, const double *point, size_t count) {
    bool is_back = master->last.count > 0;
    VECTOR_EXTEND(master->last, count);
    for (size_t i = 0; i < count; i++) {
        is_back &= master->model->columns.items[i].kind != COLUMN_VARIABLE ||
                   fabs(point[i] - master->last.items[i]) <= NEAR * fmax(1, fabs(point[i]));
        master->last.items[i] = point[i];
    }
    master->returns = is_back ? master->returns + 1 : 0;
    return master->returns <= MOST_RETURNS;
}

void master_free(Master *master) {
    model_free(master->model);
    VECTOR_FREE(master->margins);
    VECTOR_FREE(master->last);
}

Model *master_closure(const Master *master, const double *point, bool is_clear) {
    Model *closure = model_copy(master->model);
    for (const Pair *pair = closure->pairs.items; pair != VECTOR_END(closure->pairs); pair++) {
        Bound tight = pair->sides[bound_slack(master->model, pair->sides[1], point) <
                                  bound_slack(master->model, pair->sides[0], point)];
        if (bound_is_row(tight) || closure->columns.items[tight.index].owner == LEADER)
            bound_set_limit(closure, bound_opposite(tight), bound_limit(master->model, tight));
    }
    for (size_t i = 0; i < closure->columns.count; i++)
        if (closure->columns.items[i].integer)
            closure->columns.items[i].lower = closure->columns.items[i].upper = round(point[i]);
    for (const Margin *own = master->margins.items; own != VECTOR_END(master->margins); own++)
        closure->rows.items[own->row].lower += (is_clear ? own->clear : 0) - own->size;
    return closure;
}

static Polynomial shifted(Cut *cut, Polynomial value, double sign, double origin) {
    return (Polynomial){form_scaled(cut->master->model, value.form, sign), sign * (value.constant - origin)};
}

Polynomial cut_difference(Cut *cut, Polynomial first, Polynomial second) {
    Accumulator *sum = &cut->restatement.sum;
    Sum enclosing = accumulator_open(sum);
    accumulator_add_polynomial(sum, cut->master->model, first, 1);
    accumulator_add_polynomial(sum, cut->master->model, second, -1);
    Polynomial difference = accumulator_store(sum, cut->master->model);
    accumulator_close(sum, enclosing, 0);
    return difference;
}

/* Gives the point the columns that the cut has added. */
static double *extended_point(const Cut *cut) {
    const Model *model = cut->master->model;
    double *values = memory_zeroed(model->columns.count, sizeof *values);
    memcpy(values, cut->point, cut->restatement.source->columns.count * sizeof *values);
    for (size_t i = 0; i < cut->stand_ins.count; i++)
        values[cut->stand_ins.items[i].column] = cut->stand_ins.items[i].value;
    functions_evaluate(model, 0, values);
    return values;
}

double cut_value(const Cut *cut, Polynomial polynomial) {
    double *values = extended_point(cut), value = polynomial_value(cut->master->model, polynomial, values);
    free(values);
    return value;
}

static Interval range_of(const Cut *cut, Polynomial value) {
    Interval *ranges = ranges_through_functions(cut->master->model),
             range = outward_polynomial(cut->master->model, value, ranges);
    free(ranges);
    return range;
}

/* A function must not lend its domain to the master. Outside that the answer is not open to the follower, so there the
 * cut is escaped, and a variable of its own stands in for the argument. */
static Polynomial guard_domain(void *context, Curve curve, Polynomial argument) {
    Cut *cut = context;
    Interval range = range_of(cut, argument), domain = curve_arguments(curve);
    double value = cut_value(cut, argument);
    if (interval_is_empty(curve_domain(curve, interval_at(0))) && domain.lower < 0)
        domain = value > 0 ? (Interval){0, INFINITY} : (Interval){-INFINITY, 0};
    bool has_ends = isfinite(curve_value(curve, isfinite(domain.lower) ? domain.lower : domain.upper));
    bool may_fall = has_ends ? range.lower < domain.lower : range.lower <= domain.lower && isfinite(domain.lower),
         may_rise = has_ends ? range.upper > domain.upper : range.upper >= domain.upper && isfinite(domain.upper);
    if (!may_fall && !may_rise)
        return argument;
    if (may_fall)
        cut_escape(cut, shifted(cut, argument, -1, domain.lower), has_ends ? ESCAPE_STRICT : ESCAPE_CLOSED);
    if (may_rise)
        cut_escape(cut, shifted(cut, argument, 1, domain.upper), has_ends ? ESCAPE_STRICT : ESCAPE_CLOSED);
    Model *model = cut->master->model;
    domain = interval_meet(domain, range);
    Index stand_in = add_auxiliary(model, nameless_origin(model, "argument"), domain.lower, domain.upper);
    VECTOR_PUSH(cut->stand_ins, (Start){stand_in, value});
    cut_demand(cut, cut_difference(cut, polynomial_of_column(model, stand_in), argument), interval_at(0));
    return polynomial_of_column(model, stand_in);
}

Cut *cut_begin(Master *master, const Model *game, const double *point) {
    Cut *cut = memory_allocate(1, sizeof *cut);
    *cut = (Cut){master, point, .restatement = {game, master->model, .guard = guard_domain, .context = cut}};
    return cut;
}

/* The distance between its values if it has only integers; or 0. */
static double step_of(const Model *model, Form form) {
    VECTOR(Term) parts = {0};
    bool is_whole = true;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            is_whole &= model->columns.items[monomial.factors[i]].integer;
        VECTOR_PUSH(parts, (Term){part, monomial.coefficient});
    }
    double step = is_whole ? common_step(parts.items, parts.count) : 0;
    VECTOR_FREE(parts);
    return step;
}

void cut_escape(Cut *cut, Polynomial value, EscapeKind kind) {
    if (!form_is_empty(value.form))
        VECTOR_PUSH(cut->escapes, (Escape){value, kind});
}

void cut_demand(Cut *cut, Polynomial value, Interval limits) {
    Row row = {.lower = limits.lower, .upper = limits.upper, .origin = nameless_origin(cut->master->model, "demand")};
    row_rewrite(&row, value);
    VECTOR_PUSH(cut->demands, row);
}

static Index add_choice(Master *master, Accumulator *choices) {
    Index binary = add_auxiliary(master->model, nameless_origin(master->model, "way"), 0, 1);
    master->model->columns.items[binary].integer = true;
    accumulator_add_term(choices, binary, 1);
    return binary;
}

static void add_escape(Master *master, Escape escape, const double *point, const Interval *ranges,
                       Accumulator *choices) {
    Model *model = master->model;
    Polynomial value = escape.value;
    double scale = fmax(fabs(value.constant), form_scale(model, value.form, point)), step = step_of(model, value.form),
           edge = fmax(0, polynomial_value(model, value, point)) - value.constant,
           margin =
               escape.kind == ESCAPE_CLEAR ? CLEAR_MARGIN : (MARGIN + ROUNDING * scale) * pow(GROWTH, master->returns);
    double least = escape.kind == ESCAPE_CLOSED ? -value.constant
                   : step > 0                   ? step * (floor((edge + ROUNDING * scale) / step) + 1)
                                                : edge + margin;
    if (outward_polynomial(model, (Polynomial){value.form, 0}, ranges).upper < least - ROUNDING * scale)
        return;
    Index row = model_add_row(model, (Row){value.form, least, INFINITY, nameless_origin(model, "escape"), LEADER});
    VECTOR_PUSH(model->indicators, (Indicator){row, add_choice(master, choices), true});
    if (escape.kind == ESCAPE_STRICT && step == 0)
        VECTOR_PUSH(master->margins,
                    (Margin){row, margin,
                             fmax(margin, CLEAR_MARGIN * row_evaluate(model, &model->rows.items[row], point).scale)});
}

void cut_finish(Cut *cut) {
    Master *master = cut->master;
    Model *model = master->model;
    double *point = extended_point(cut);
    Interval *ranges = ranges_through_functions(model);
    Accumulator choices = {0};
    for (size_t i = 0; i < cut->escapes.count; i++)
        add_escape(master, cut->escapes.items[i], point, ranges, &choices);
    Index binary = choices.addends.count > 0 ? add_choice(master, &choices) : NO_INDEX;
    for (size_t i = 0; i < cut->demands.count; i++) {
        Index row = model_add_row(model, cut->demands.items[i]);
        if (binary != NO_INDEX)
            VECTOR_PUSH(model->indicators, (Indicator){row, binary, true});
    }
    if (binary != NO_INDEX)
        model_add_row(model,
                      (Row){accumulator_store(&choices, model).form, 1, 1, nameless_origin(model, "cut"), LEADER});
    master->cut_count++;
    accumulator_free(&choices);
    free(ranges);
    free(point);
    cut_abandon(cut);
}

void cut_abandon(Cut *cut) {
    restatement_free(&cut->restatement);
    VECTOR_FREE(cut->escapes);
    VECTOR_FREE(cut->demands);
    VECTOR_FREE(cut->stand_ins);
    free(cut);
}
