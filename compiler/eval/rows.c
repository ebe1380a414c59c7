#include "compiler/eval/rows.h"

#include "compiler/eval/columns.h"
#include "compiler/eval/expectation.h"
#include "compiler/eval/factors.h"
#include "compiler/eval/penalties.h"
#include "compiler/eval/settings.h"
#include "compiler/eval/terms.h"
#include "compiler/model/decimals.h"

#include <float.h>
#include <math.h>

static Polynomial store(Evaluator *evaluator, Span place) {
    Generation *generation = evaluator->generation;
    Polynomial stored = accumulator_store(&generation->accumulator, generation->model);
    coefficients_check(evaluator, stored.form, place);
    return stored;
}

typedef struct {
    Limits limits;
    Rounding of_lower, of_upper;
} Sides;

static Sides add_double_inequality(Evaluator *evaluator, const Chain *chain, Code *const *sides) {
    double left = code_number(evaluator, sides[0]);
    code_add(evaluator, sides[1], 1);
    double right = code_number(evaluator, sides[2]);
    Rounding of_left = constant_rounding(evaluator, sides[0], left),
             of_right = constant_rounding(evaluator, sides[2], right);
    return chain->relations[0] == RELATION_AT_MOST ? (Sides){{left, right}, of_left, of_right}
                                                   : (Sides){{right, left}, of_right, of_left};
}

/* Adds the left side less the right to the sum in hand, and returns the bounds on that. */
static Sides add_chain(Evaluator *evaluator, const Chain *chain, Code *const *sides) {
    if (chain->count == 3)
        return add_double_inequality(evaluator, chain, sides);
    code_add(evaluator, sides[0], 1);
    code_add(evaluator, sides[1], -1);
    return (Sides){.limits = {chain->relations[0] == RELATION_AT_MOST ? -INFINITY : 0,
                              chain->relations[0] == RELATION_AT_LEAST ? INFINITY : 0}};
}

typedef struct {
    double value, remainder, rounding;
} Side;

/* The limit less the body's constant. Where large data cancel in it, it is the decimal that they were meant to leave.
 */
static Side side_of(double limit, Rounding own, Sum body) {
    enum { CANCELLED = 16 };
    if (isinf(limit))
        return (Side){.value = limit};
    Side side = {limit - body.constant, own.lost - body.rounding.lost + lost_in_sum(limit, -body.constant),
                 own.of_data + body.rounding.of_data};
    if (side.rounding > CANCELLED * DBL_EPSILON * fabs(side.value))
        return (Side){.value = decimal_meant(side.value + side.remainder, side.rounding, 0)};
    side.remainder = fabs(side.remainder) > CANCELLATION ? side.remainder : 0;
    return side;
}

/* Than its value does: 1e12 - 0.0625 looks rounded, and is exact. */
static bool tells_more(Side side) {
    return side.remainder != 0 || datum_rounding(side.value) > 2 * side.rounding + ZERO_TOLERANCE;
}

static Index add_row(Evaluator *evaluator, const Entity *constraint, Sides sides, Origin origin, Span place) {
    Generation *generation = evaluator->generation;
    Side lower = side_of(sides.limits.lower, sides.of_lower, generation->accumulator.sum);
    Side upper = side_of(sides.limits.upper, sides.of_upper, generation->accumulator.sum);
    if (tells_more(lower) || tells_more(upper))
        VECTOR_PUSH(generation->model->remainders, (Remainder){(Index)generation->model->rows.count, lower.remainder,
                                                               upper.remainder, fmax(lower.rounding, upper.rounding)});
    Polynomial body = store(evaluator, place);
    Limits limits =
        limits_tidy(evaluator, (Limits){lower.value, upper.value}, constraint->declaration, evaluator->slots);
    return model_add_row(generation->model, (Row){body.form, limits.lower, limits.upper, origin, generation->owner});
}

static bool is_binary(const Model *model, Polynomial side) {
    if (side.form.term_count != 1 || side.form.monomial_count > 0 || side.constant != 0 ||
        form_terms(model, side.form)->coefficient != 1)
        return false;
    const Column *column = &model->columns.items[form_terms(model, side.form)->column];
    return column->integer && column->lower >= 0 && column->upper <= 1;
}

static void add_indicator(Evaluator *evaluator, const Entity *constraint, Index row) {
    Model *model = evaluator->generation->model;
    const Chain *condition = &constraint->declaration->other;
    code_add(evaluator, constraint->other[0], 1);
    Polynomial side = store(evaluator, condition->span);
    double value = code_number(evaluator, constraint->other[1]);
    if (!is_binary(model, side))
        diagnostic_hint(evaluator_fail(evaluator, condition->sides[0]->span, "this must be one binary variable"),
                        "declare it as in: var open binary;");
    else if (value != 0 && value != 1)
        evaluator_fail(evaluator, condition->sides[1]->span, "a binary variable is 0 or 1, never %.10g", value);
    else
        VECTOR_PUSH(model->indicators, (Indicator){row, form_terms(model, side.form)->column, value == 1});
}

static bool is_finite_bound(const Model *model, Bound bound) {
    const Row *row = &model->rows.items[bound.index];
    return isfinite(bound.kind == BOUND_ROW_LOWER ? row->lower : row->upper);
}

/* A side that is no bound at all can never hold with equality, so then the other must. */
static void add_pair(Model *model, Bound first, Bound second, Origin origin) {
    if (is_finite_bound(model, first) && is_finite_bound(model, second)) {
        VECTOR_PUSH(model->pairs, (Pair){{first, second}, origin});
        return;
    }
    Bound tight = is_finite_bound(model, first) ? first : second;
    Row *row = &model->rows.items[tight.index];
    if (is_finite_bound(model, tight))
        row->lower = row->upper = tight.kind == BOUND_ROW_LOWER ? row->lower : row->upper;
}

static Bound bound_of(const Chain *chain, Index row) {
    return (Bound){chain->relations[0] == RELATION_AT_LEAST ? BOUND_ROW_LOWER : BOUND_ROW_UPPER, row};
}

/* `l <= a <= u complements b` says that b >= 0 at l, b <= 0 at u, and b = 0 between. With a column n for the negative
 * part of b, that is two pairs: a >= l with b + n >= 0, and a <= u with n >= 0. */
static void add_mixed_complement(Evaluator *evaluator, const Entity *constraint, Index row, Origin origin) {
    Generation *generation = evaluator->generation;
    Model *model = generation->model;
    code_add(evaluator, constraint->other[0], 1);
    if (isfinite(model->rows.items[row].upper)) {
        Origin part = model_derive(model, "negative_part", generation->origin, NO_ORIGIN, NO_INDEX);
        Index negative =
            model_add_column(model, (Column){0, INFINITY, part, generation->owner, COLUMN_AUXILIARY, false});
        accumulator_add_term(&generation->accumulator, negative, 1);
        VECTOR_PUSH(model->pairs, (Pair){{{BOUND_ROW_UPPER, row}, {BOUND_COLUMN_LOWER, negative}}, part});
    }
    Index partner =
        add_row(evaluator, constraint, (Sides){.limits = {0, INFINITY}}, origin, constraint->declaration->other.span);
    add_pair(model, (Bound){BOUND_ROW_LOWER, row}, (Bound){BOUND_ROW_LOWER, partner}, generation->origin);
}

static void add_complement(Evaluator *evaluator, const Entity *constraint, Index row) {
    Generation *generation = evaluator->generation;
    const Declaration *declaration = constraint->declaration;
    Origin origin = model_derive(generation->model, "complement", generation->origin, NO_ORIGIN, NO_INDEX);
    if (declaration->other.count == 1) {
        add_mixed_complement(evaluator, constraint, row, origin);
        return;
    }
    Index partner = add_row(evaluator, constraint, add_chain(evaluator, &declaration->other, constraint->other), origin,
                            declaration->other.span);
    add_pair(generation->model, bound_of(&declaration->chain, row), bound_of(&declaration->other, partner),
             generation->origin);
    if (!isnan(generation->penalty))
        diagnostic_hint(
            evaluator_fail(evaluator, declaration->name.span, "\"complements\" cannot be softened by a penalty"),
            "add .nominal after the robust parameter");
}

/* To the constraint's rows, which are those from `first` on. */
static void add_degree(Evaluator *evaluator, const Entity *constraint, Index first) {
    Model *model = evaluator->generation->model;
    double degree = settings_fraction(evaluator, constraint->feasibility, "the feasibility degree");
    for (Index row = first; row < model->rows.count; row++)
        VECTOR_PUSH(model->degrees, (Degree){row, degree});
}

void rows_add_constraint(Evaluator *evaluator, const Entity *constraint) {
    const Declaration *declaration = constraint->declaration;
    evaluator->generation->penalty = NAN;
    Sides sides = add_chain(evaluator, &declaration->chain, constraint->chain);
    if (declaration->form != CONSTRAINT_COMPLEMENTS)
        penalties_soften(evaluator, sides.limits);
    Index row = add_row(evaluator, constraint, sides, evaluator->generation->origin, declaration->chain.span);
    if (declaration->form == CONSTRAINT_INDICATOR)
        add_indicator(evaluator, constraint, row);
    else if (declaration->form == CONSTRAINT_COMPLEMENTS)
        add_complement(evaluator, constraint, row);
    if (constraint->feasibility)
        add_degree(evaluator, constraint, row);
}

void rows_add_objective(Evaluator *evaluator, const Entity *objective) {
    Generation *generation = evaluator->generation;
    Model *model = generation->model;
    Span place = objective->value->source->span;
    expectation_add(evaluator, objective->value, 1);
    Polynomial value = store(evaluator, place);
    if (!(fabs(value.constant) < HUGE_NUMBER))
        evaluator_fail(evaluator, place, "the constant in this objective is %.10g, past the limit of %.0e",
                       value.constant, HUGE_NUMBER);
    Index *chosen =
        generation->owner == LEADER ? &model->objective : &model->followers.items[generation->owner - 1].objective;
    if (*chosen == NO_INDEX)
        *chosen = (Index)model->objectives.count;
    VECTOR_PUSH(model->objectives,
                (Objective){value, generation->origin, generation->owner, objective->declaration->maximise});
}
