#include "compiler/eval/penalties.h"

#include "compiler/eval/factors.h"

#include <math.h>

static void add_slack(Generation *generation, const char *label, double sign) {
    Origin origin = model_derive(generation->model, label, generation->origin, NO_ORIGIN, NO_INDEX);
    Index column =
        model_add_column(generation->model, (Column){0, INFINITY, origin, generation->owner, COLUMN_AUXILIARY, false});
    accumulator_add_term(&generation->accumulator, column, sign);
    VECTOR_PUSH(generation->charges, (Charge){generation->owner, column, generation->penalty});
}

void penalties_soften(Evaluator *evaluator, Limits limits) {
    Generation *generation = evaluator->generation;
    if (isnan(generation->penalty))
        return;
    if (limits.lower > -HUGE_NUMBER)
        add_slack(generation, "shortfall", 1);
    if (limits.upper < HUGE_NUMBER)
        add_slack(generation, "excess", -1);
}

static int compare_charges(const void *first, const void *second) {
    const Charge *left = first, *right = second;
    return left->owner != right->owner ? (left->owner > right->owner) - (left->owner < right->owner)
                                       : (left->column > right->column) - (left->column < right->column);
}

static size_t first_charge(const Generation *generation, Index owner) {
    size_t low = 0, high = generation->charges.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (generation->charges.items[middle].owner < owner)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void charge(Generation *generation, Objective *objective) {
    Model *model = generation->model;
    size_t first = first_charge(generation, objective->owner), end = first_charge(generation, objective->owner + 1);
    if (first == end)
        return;
    accumulator_add_polynomial(&generation->accumulator, model, objective->value, 1);
    for (size_t i = first; i < end; i++) {
        Charge own = generation->charges.items[i];
        double cost = own.weight * events_probability(model->events, model->columns.items[own.column].origin.event);
        accumulator_add_term(&generation->accumulator, own.column, objective->maximise ? -cost : cost);
    }
    objective->value = accumulator_store(&generation->accumulator, model);
}

void penalties_charge(Evaluator *evaluator) {
    Generation *generation = evaluator->generation;
    Model *model = generation->model;
    if (generation->charges.count == 0)
        return;
    qsort(generation->charges.items, generation->charges.count, sizeof(Charge), compare_charges);
    Charge first = generation->charges.items[0];
    if (first.owner == LEADER && model->objective == NO_INDEX)
        diagnostic_hint(evaluator_fail(evaluator, model_place(model, model->columns.items[first.column].origin),
                                       "this constraint has a penalty, but there is no objective to charge it to"),
                        "add one, even if it is just: minimize cost: 0;");
    for (size_t i = 0; i < model->objectives.count; i++)
        charge(generation, &model->objectives.items[i]);
}

/* The signs with which the difference between a side and the next can be a violation. */
static size_t violating_signs(Relation relation, double *signs) {
    size_t count = 0;
    if (relation != RELATION_AT_LEAST)
        signs[count++] = 1;
    if (relation != RELATION_AT_MOST)
        signs[count++] = -1;
    return count;
}

static bool enter_constraint(Evaluator *evaluator, const Code *code) {
    Atom subscripts[MAX_DIMENSION] = {0};
    code_operand_atoms(evaluator, code, subscripts);
    return entity_locate(evaluator, code->entity, subscripts, code->source->span) != NOT_FOUND &&
           frame_enter(evaluator, code->entity->declaration, subscripts);
}

static double violation_number(Evaluator *evaluator, const Code *code) {
    const Chain *chain = &code->entity->declaration->chain;
    double violation = 0, signs[2];
    if (!enter_constraint(evaluator, code))
        return 0;
    for (Index side = 0; side + 1 < chain->count; side++) {
        double left = code_solved_number(evaluator, code->entity->chain[side]),
               right = code_solved_number(evaluator, code->entity->chain[side + 1]);
        for (size_t i = violating_signs(chain->relations[side], signs); i-- > 0;)
            violation = fmax(violation, signs[i] * (left - right));
    }
    frame_leave(evaluator);
    return violation;
}

static void add_violation(Evaluator *evaluator, const Code *code, double scale) {
    const Chain *chain = &code->entity->declaration->chain;
    double penalty = evaluator->generation->penalty, signs[2];
    if (scale == 0 || !enter_constraint(evaluator, code))
        return;
    FactorMark mark = factors_mark(evaluator);
    Polynomial excesses[5] = {factor_of_constant(0)};
    size_t count = 1;
    for (Index side = 0; side + 1 < chain->count; side++)
        for (size_t i = violating_signs(chain->relations[side], signs); i-- > 0;)
            excesses[count++] =
                factor_of_difference(evaluator, code->entity->chain[side], code->entity->chain[side + 1], signs[i]);
    frame_leave(evaluator);
    evaluator->generation->penalty = penalty; /* speaking of a control constraint does not make this one */
    factors_finish(evaluator, mark,
                   factor_extreme(evaluator, FUNCTION_MAX, (Polynomials){excesses, count, count}, code->source->span),
                   scale);
}

void penalties_bind(Code *code) {
    code->number = violation_number;
    if (code->source->type == TYPE_FORMULA)
        code->add = add_violation;
}
