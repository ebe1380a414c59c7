#include "compiler/passes/uncertain/counterpart.h"

#include "compiler/analysis/monotonicity.h"

#include <math.h>

bool has_uncertainty(const Model *model, bool fuzzy) {
    for (size_t i = 0; i < model->uncertainties.count; i++)
        if ((model->uncertainties.items[i].kind == UNCERTAINTY_FUZZY) == fuzzy)
            return true;
    return false;
}

Counterpart counterpart_new(Reformulation *reformulation, bool fuzzy) {
    return (Counterpart){.model = reformulation->model,
                         .fuzzy = fuzzy,
                         .ranges = ranges_through_functions(reformulation->model),
                         .sized = set_new_list(2),
                         .splits = fuzzy ? &reformulation->fuzzy_splits : &reformulation->robust_splits};
}

static void add_addend(Accumulator *sum, const Monomial *addend, double scale) {
    accumulator_add_monomial(sum, scale * addend->coefficient, addend->factors, monomial_degree(addend));
}

Polynomial counterpart_centre(Counterpart *counterpart, Polynomial polynomial) {
    Model *model = counterpart->model;
    Sum enclosing = accumulator_open(&counterpart->sum);
    accumulator_add_constant(&counterpart->sum, polynomial.constant);
    for (Index part = 0; part < polynomial.form.term_count + polynomial.form.monomial_count; part++) {
        Monomial addend = form_part(model, polynomial.form, part);
        const Uncertain *member = monomial_take_uncertain(model, &addend, counterpart->fuzzy);
        add_addend(&counterpart->sum, &addend, member ? uncertain_centre(model, member) : 1);
    }
    Polynomial centred = accumulator_store(&counterpart->sum, model);
    accumulator_close(&counterpart->sum, enclosing, 0);
    return centred;
}

bool counterpart_take_up(Counterpart *counterpart, Form form, Origin origin, Index owner) {
    Exposures exposures = exposures_of(counterpart->model, form, counterpart->fuzzy);
    counterpart->origin = origin;
    counterpart->owner = owner;
    counterpart->coefficients.count = 0;
    for (size_t i = 0; i < exposures.count; i++) {
        const Uncertain *member = exposures.items[i].member;
        if (uncertain_width(counterpart->model, member) == 0)
            continue;
        add_addend(&counterpart->sum, &exposures.items[i].addend, 1);
        if (i + 1 == exposures.count || exposures.items[i + 1].member != member)
            VECTOR_PUSH(counterpart->coefficients,
                        (Coefficient){member, accumulator_store(&counterpart->sum, counterpart->model)});
    }
    bool found = exposures.count > 0;
    VECTOR_FREE(exposures);
    return found;
}

static Index add_absolute(Counterpart *counterpart, Polynomial argument, Origin from, Origin with) {
    Model *model = counterpart->model;
    Origin origin = model_derive(model, counterpart->fuzzy ? "fuzzy_abs" : "robust_abs", from, with, NO_INDEX);
    Function absolute = {FUNCTION_ABS, .argument_count = 1, .place = model_place(model, counterpart->origin)};
    return add_function(model, absolute, &argument, origin, counterpart->owner);
}

/* All of a player's rows share the absolute value of a column. */
static Index size_of_column(Counterpart *counterpart, Index column) {
    Model *model = counterpart->model;
    Index owner = counterpart->owner;
    size_t position = set_intern(counterpart->sized, (Atom[]){column, owner});
    if (position == counterpart->sizes.count) {
        Polynomial argument = {model_add_terms(model, &(Term){column, 1}, 1), 0};
        Origin player = owner == LEADER ? NO_ORIGIN : model->followers.items[owner - 1].origin;
        VECTOR_PUSH(counterpart->sizes,
                    add_absolute(counterpart, argument, model->columns.items[column].origin, player));
    }
    return counterpart->sizes.items[position];
}

void counterpart_add_swing(Counterpart *counterpart, const Coefficient *coefficient, double scale) {
    Model *model = counterpart->model;
    Polynomial factor = coefficient->factor;
    Interval range = polynomial_range(model, factor, counterpart->ranges);
    scale *= uncertain_width(model, coefficient->member);
    if (range.lower >= 0 || range.upper <= 0) {
        accumulator_add_polynomial(&counterpart->sum, model, factor, range.lower >= 0 ? scale : -scale);
    } else if (polynomial_is_term(factor)) {
        Term term = form_terms(model, factor.form)[0];
        accumulator_add_term(&counterpart->sum, size_of_column(counterpart, term.column),
                             scale * fabs(term.coefficient));
    } else {
        Origin member = model->columns.items[coefficient->member->column].origin;
        accumulator_add_term(&counterpart->sum, add_absolute(counterpart, factor, counterpart->origin, member), scale);
    }
}

/* The row with centre + sign * margin as its expression. */
static Row with_margin(Counterpart *counterpart, Row row, Polynomial centre, Polynomial margin, double sign) {
    accumulator_add_polynomial(&counterpart->sum, counterpart->model, centre, 1);
    accumulator_add_polynomial(&counterpart->sum, counterpart->model, margin, sign);
    Polynomial sum = accumulator_store(&counterpart->sum, counterpart->model);
    return (Row){sum.form, sign < 0 ? row.lower - sum.constant : -INFINITY,
                 sign > 0 ? row.upper - sum.constant : INFINITY, row.origin, row.owner};
}

void counterpart_rewrite_row(Counterpart *counterpart, Index index) {
    Model *model = counterpart->model;
    Row row = model->rows.items[index];
    Polynomial margin = accumulator_store(&counterpart->sum, model);
    Polynomial centre = counterpart_centre(counterpart, (Polynomial){row.form, 0});
    double lower = row.lower - centre.constant + margin.constant, upper = row.upper - centre.constant - margin.constant;
    if (form_is_empty(margin.form) && lower <= upper) {
        model->rows.items[index] = (Row){centre.form, lower, upper, row.origin, row.owner};
        return;
    }
    model->rows.items[index] = with_margin(counterpart, row, centre, margin, isfinite(row.lower) ? -1 : 1);
    if (isfinite(row.lower) && isfinite(row.upper)) {
        row.origin = derive_from(model, "upper", row.origin);
        Index upper_half = model_add_row(model, with_margin(counterpart, row, centre, margin, 1));
        VECTOR_PUSH(*counterpart->splits, (Split){index, upper_half});
    }
}

static Index add_half_dual(Model *model, Index index, const char *label, Origin whole) {
    Column column = {-INFINITY,         INFINITY, derive_from(model, label, whole), model->rows.items[index].owner,
                     COLUMN_MULTIPLIER, false};
    return model_add_column(model, column);
}

/* The dual of a split row is the sum of its halves' duals. */
static void split_multiplier(Model *model, size_t which, Index upper_half) {
    DualColumn whole = model->dual_columns.items[which];
    Origin origin = model->columns.items[whole.column].origin;
    Index lower = add_half_dual(model, whole.row, "lower_half", origin);
    Index upper = add_half_dual(model, upper_half, "upper_half", origin);
    model->dual_columns.items[which].column = lower;
    VECTOR_PUSH(model->dual_columns, (DualColumn){upper_half, upper, whole.exponent});
    Form form = model_add_terms(model, (Term[]){{whole.column, 1}, {lower, -1}, {upper, -1}}, 3);
    model_add_row(model, (Row){form, 0, 0, derive_from(model, "halves", origin), LEADER});
}

static void complete_halves(Model *model, const Split *splits, size_t count) {
    Index *upper_half = memory_zeroed(model->rows.count, sizeof *upper_half);
    for (size_t i = 0; i < count; i++)
        upper_half[splits[i].row] = splits[i].upper_half;
    for (size_t i = 0, end = model->indicators.count; i < end; i++) {
        Indicator indicator = model->indicators.items[i];
        if (upper_half[indicator.row])
            VECTOR_PUSH(model->indicators, (Indicator){upper_half[indicator.row], indicator.column, indicator.value});
    }
    for (size_t i = 0, end = model->dual_columns.count; i < end; i++)
        if (upper_half[model->dual_columns.items[i].row])
            split_multiplier(model, i, upper_half[model->dual_columns.items[i].row]);
    free(upper_half);
}

void counterpart_join_halves(const Splits *splits, Solution *solution) {
    for (size_t i = 0; solution->duals && i < splits->count; i++) {
        Split split = splits->items[i];
        solution->duals[split.row] += solution->duals[split.upper_half];
        if (solution->row_basis && solution->row_basis[split.upper_half] != BASIS_BASIC)
            solution->row_basis[split.row] = solution->row_basis[split.upper_half];
    }
}

void counterpart_finish(Counterpart *counterpart) {
    if (counterpart->splits->count > 0)
        complete_halves(counterpart->model, counterpart->splits->items, counterpart->splits->count);
    free(counterpart->ranges);
    accumulator_free(&counterpart->sum);
    set_release(counterpart->sized);
    VECTOR_FREE(counterpart->sizes);
    VECTOR_FREE(counterpart->coefficients);
}
