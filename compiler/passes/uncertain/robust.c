/* The robust counterpart. With p_k = nominal_k + d_k z_k, the form rest + sum p_k y_k strays from its nominal value by
 * at most a margin, to which each parameter adds the largest sum d_k y_k z_k over its set:
 *
 *     box, |z_k| <= 1             sum d_k |y_k|                                               (Soyster, 1973)
 *     and sum |z_k| <= G          the least G w + sum q_k with w + q_k >= d_k |y_k|, w, q >= 0 (Bertsimas and Sim,
 * 2004) sum z_k^2 <= R^2            R sqrt(sum (d_k y_k)^2)                            (Ben-Tal and Nemirovski, 1999)
 *
 * A row keeps that margin from its bounds, and an objective is worse by it. Both push it down, so "the least" is free.
 */
#include "compiler/model/players.h"
#include "compiler/passes/uncertain/counterpart.h"

#include <math.h>

/* The coefficients of one parameter's members. */
typedef struct {
    const Uncertainty *uncertainty;
    const Coefficient *items;
    size_t count;
} Group;

static Origin member_origin(Counterpart *counterpart, const char *label, const Coefficient *coefficient) {
    Model *model = counterpart->model;
    return model_derive(model, label, counterpart->origin, model->columns.items[coefficient->member->column].origin,
                        NO_INDEX);
}

static Origin group_origin(Counterpart *counterpart, const char *label, Group group) {
    return model_derive(counterpart->model, label, counterpart->origin, NO_ORIGIN,
                        group.items->member->uncertainty + 1);
}

/* Ends an inner sum as the row `sum <= 0`, or `sum = 0`. */
static void close_row(Counterpart *counterpart, Sum enclosing, bool equality, Origin origin) {
    Polynomial sum = accumulator_store(&counterpart->sum, counterpart->model);
    accumulator_close(&counterpart->sum, enclosing, 0);
    double level = 0 - sum.constant;
    model_add_row(counterpart->model, (Row){sum.form, equality ? level : -INFINITY, level, origin, counterpart->owner});
}

static bool is_constant(Group group) {
    for (size_t i = 0; i < group.count; i++)
        if (!form_is_empty(group.items[i].factor.form))
            return false;
    return true;
}

static void add_constant(Counterpart *counterpart, Group group) {
    Shift *shifts = memory_allocate(group.count, sizeof *shifts);
    for (size_t i = 0; i < group.count; i++)
        shifts[i] = (Shift){group.items[i].member, group.items[i].member->deviation * group.items[i].factor.constant};
    accumulator_add_constant(&counterpart->sum, shifts_maximise(group.uncertainty, shifts, group.count));
    free(shifts);
}

static void add_box(Counterpart *counterpart, Group group, double reach) {
    for (size_t i = 0; i < group.count; i++)
        counterpart_add_swing(counterpart, &group.items[i], reach);
}

/* A budget of at most 1 keeps z in the box by itself, and then needs no q. */
static void add_budget(Counterpart *counterpart, Group group) {
    Model *model = counterpart->model;
    Accumulator *sum = &counterpart->sum;
    Index price = add_owned(model, group_origin(counterpart, "budget", group), 0, counterpart->owner);
    accumulator_add_term(sum, price, group.uncertainty->size);
    for (const Coefficient *member = group.items; member != VECTOR_END(group); member++) {
        Index excess = NO_INDEX;
        if (group.uncertainty->size > 1) {
            excess = add_owned(model, member_origin(counterpart, "over_budget", member), 0, counterpart->owner);
            accumulator_add_term(sum, excess, 1);
        }
        Sum enclosing = accumulator_open(sum);
        counterpart_add_swing(counterpart, member, 1);
        accumulator_add_term(sum, price, -1);
        if (excess != NO_INDEX)
            accumulator_add_term(sum, excess, -1);
        close_row(counterpart, enclosing, false, member_origin(counterpart, "protect", member));
    }
}

/* y as a multiple of one column, which is a new one if need be: the square of a sum would be long. */
static Term as_term(Counterpart *counterpart, const Coefficient *coefficient) {
    Model *model = counterpart->model;
    Polynomial factor = coefficient->factor;
    if (polynomial_is_term(factor))
        return form_terms(model, factor.form)[0];
    Index column = add_owned(model, member_origin(counterpart, "exposure", coefficient), -INFINITY, counterpart->owner);
    Sum enclosing = accumulator_open(&counterpart->sum);
    accumulator_add_polynomial(&counterpart->sum, model, factor, 1);
    accumulator_add_term(&counterpart->sum, column, -1);
    close_row(counterpart, enclosing, true, member_origin(counterpart, "define_exposure", coefficient));
    return (Term){column, 1};
}

static void add_ellipsoid(Counterpart *counterpart, Group group) {
    Model *model = counterpart->model;
    Sum enclosing = accumulator_open(&counterpart->sum);
    for (size_t i = 0; i < group.count; i++) {
        Term term = as_term(counterpart, &group.items[i]);
        double scale = group.items[i].member->deviation * term.coefficient;
        accumulator_add_monomial(&counterpart->sum, scale * scale, (Index[]){term.column, term.column}, 2);
    }
    Polynomial squares = accumulator_store(&counterpart->sum, model);
    accumulator_close(&counterpart->sum, enclosing, 0);
    Function root = {FUNCTION_POWER, .argument_count = 1, .parameter = 0.5,
                     .place = model_place(model, counterpart->origin)};
    Index norm = add_function(model, root, &squares, group_origin(counterpart, "norm", group), counterpart->owner);
    accumulator_add_term(&counterpart->sum, norm, group.uncertainty->size);
}

static void add_group(Counterpart *counterpart, Group group) {
    UncertaintyKind kind = group.uncertainty->kind;
    double size = group.uncertainty->size;
    if (is_constant(group))
        add_constant(counterpart, group);
    else if (kind == UNCERTAINTY_BOX || (kind == UNCERTAINTY_BUDGET && size >= (double)group.count))
        add_box(counterpart, group, 1);
    else if (size > 0 && group.count == 1)
        add_box(counterpart, group, size);
    else if (size > 0)
        (kind == UNCERTAINTY_BUDGET ? add_budget : add_ellipsoid)(counterpart, group);
}

static void add_margin(Counterpart *counterpart) {
    const Coefficient *items = counterpart->coefficients.items;
    for (size_t start = 0, end = 0; start < counterpart->coefficients.count; start = end) {
        while (end < counterpart->coefficients.count &&
               items[end].member->uncertainty == items[start].member->uncertainty)
            end++;
        add_group(counterpart,
                  (Group){uncertainty_of(counterpart->model, items[start].member), items + start, end - start});
    }
}

static void protect_row(Counterpart *counterpart, Index index) {
    Row row = counterpart->model->rows.items[index];
    if (!counterpart_take_up(counterpart, row.form, row.origin, row.owner))
        return;
    add_margin(counterpart);
    counterpart_rewrite_row(counterpart, index);
}

static void take_worst_value(Counterpart *counterpart, Objective *objective) {
    Model *model = counterpart->model;
    if (!counterpart_take_up(counterpart, objective->value.form, objective->origin, objective->owner))
        return;
    add_margin(counterpart);
    Polynomial margin = accumulator_store(&counterpart->sum, model);
    accumulator_add_polynomial(&counterpart->sum, model, counterpart_centre(counterpart, objective->value), 1);
    accumulator_add_polynomial(&counterpart->sum, model, margin, objective_sign(objective));
    objective->value = accumulator_store(&counterpart->sum, model);
}

static bool applies(const Reformulation *reformulation) {
    return has_uncertainty(reformulation->model, false);
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    Counterpart counterpart = counterpart_new(reformulation, false);
    for (Index i = 0, count = (Index)model->rows.count; i < count; i++)
        protect_row(&counterpart, i);
    for (size_t i = 0; i < model->objectives.count; i++)
        take_worst_value(&counterpart, &model->objectives.items[i]);
    counterpart_finish(&counterpart);
    return true;
}

static void restore(const Reformulation *reformulation, const Model *written, Solution *solution) {
    (void)written;
    counterpart_join_halves(&reformulation->robust_splits, solution);
}

static const Rule RULE = {
    "Robust counterpart",
    "Each coefficient of a y may stray from its nominal value by d. A row keeps a margin m for the worst case, and an "
    "objective is worse by it.",
    {"'box: m = sum_k d_k |< y_k >|", "'budget: m = G w + sum_k q_k , ; w + q_k >= d_k |< y_k >| , ; w , q_k >= 0",
     "'ellipsoid: m^2 = R^2 sum_k d_k^2 y_k^2"}};

const Pass PASS_ROBUST = {.name = "robust", .rule = &RULE, .applies = applies, .run = run, .restore = restore};
