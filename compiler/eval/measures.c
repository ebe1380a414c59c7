#include "compiler/eval/measures.h"

#include "compiler/eval/definitions.h"
#include "compiler/eval/expectation.h"
#include "compiler/eval/factors.h"
#include "compiler/eval/outcomes.h"
#include "compiler/model/functions.h"

#include <math.h>

/* An inequality in variables inside `prob` holds if it does within the solver's tolerance: after a solve, and in a
 * scenario whose data cancel the variables. */
static const double EVENT_TOLERANCE = 1e-6;

static FunctionKind kind_of(const Code *call) {
    switch (call->source->builtin) {
    case BUILTIN_MAD: return FUNCTION_MAD;
    case BUILTIN_VARIANCE: return FUNCTION_VARIANCE;
    case BUILTIN_CVAR: return FUNCTION_CVAR;
    case BUILTIN_HIGHEST: return FUNCTION_MAX;
    default: return FUNCTION_MIN;
    }
}

static double level_of(Evaluator *evaluator, const Code *call) {
    double level = call->operand_count == 2 ? code_number(evaluator, call->operands[1]) : 0;
    if (level >= 0 && level < 1)
        return level;
    diagnostic_hint(evaluator_fail(evaluator, call->operands[1]->source->span,
                                   "the level of cvar is %.10g, but it must be at least 0 and below 1", level),
                    "for the worst 5%% of outcomes write 0.95; for the single worst, use highest(...)");
    return 0;
}

static bool event_holds(Evaluator *evaluator, void *context) {
    const Code *event = context;
    const Expression *source = event->source;
    if (source->kind == EXPRESSION_AND)
        return event_holds(evaluator, event->operands[0]) && event_holds(evaluator, event->operands[1]);
    if (source->kind == EXPRESSION_FORALL)
        return loop_run_noting(evaluator, event->plan, event_holds, event->operands[0]);
    bool is_inequality = source->kind == EXPRESSION_COMPARE &&
                         (source->relation == RELATION_AT_MOST || source->relation == RELATION_AT_LEAST);
    if (!is_inequality || evaluator->generation || event->operands[0]->source->type == TYPE_SYMBOL ||
        event->operands[1]->source->type == TYPE_SYMBOL)
        return code_truth(evaluator, event);
    double left = code_number(evaluator, event->operands[0]), right = code_number(evaluator, event->operands[1]);
    return (source->relation == RELATION_AT_MOST ? left - right : right - left) <=
           EVENT_TOLERANCE * fmax(1, fmax(fabs(left), fabs(right)));
}

typedef struct {
    const Code *call;
    Samples samples;
} Sampling;

static bool take_sample(Evaluator *evaluator, void *context) {
    Sampling *sampling = context;
    Code *operand = sampling->call->operands[0];
    double value = sampling->call->source->builtin == BUILTIN_PROB ? event_holds(evaluator, operand)
                                                                   : code_number(evaluator, operand);
    VECTOR_PUSH(sampling->samples, (Sample){value, outcomes_probability(evaluator)});
    return true;
}

static double sampled_measure(Evaluator *evaluator, const Code *call) {
    Sampling sampling = {.call = call};
    double level = level_of(evaluator, call);
    outcomes_each(evaluator, CERTAIN, take_sample, &sampling);
    double value = call->source->builtin == BUILTIN_PROB ? samples_mean(sampling.samples)
                                                         : samples_measure(sampling.samples, kind_of(call), level);
    VECTOR_FREE(sampling.samples);
    return value;
}

/* A measure of data is itself data, and so is the same in every view. */
static double measure_number(Evaluator *evaluator, const Code *call) {
    View view = evaluator->scenarios->view;
    if (evaluator->generation)
        evaluator->scenarios->view = VIEW_ALL;
    double value = call->source->builtin == BUILTIN_EXPECT ? expectation_number(evaluator, call->operands[0])
                                                           : sampled_measure(evaluator, call);
    evaluator->scenarios->view = view;
    return value;
}

/* Its value is kept, so it must not depend on whether a row is the first to ask for it. */
static double solved_measure(Evaluator *evaluator, const Code *call) {
    Code plain = *call;
    plain.number = measure_number;
    return code_solved_number(evaluator, &plain);
}

static bool reads_solution(const Expression *expression) {
    const Declaration *declaration = expression->kind == EXPRESSION_REFERENCE ? expression->declaration : NULL;
    bool reads = declaration && declaration->kind != DECLARATION_SET && expression->suffix != SUFFIX_LB &&
                 expression->suffix != SUFFIX_UB &&
                 (declaration->kind != DECLARATION_PARAMETER || (declaration->reads_solution && declaration->value));
    for (size_t i = 0; !reads && i < expression->operands.count; i++)
        reads = reads_solution(expression->operands.items[i]);
    return reads;
}

static void add_expectation(Evaluator *evaluator, const Code *call, double scale) {
    expectation_add(evaluator, call->operands[0], scale);
}

typedef struct {
    const Code *operand;
    Polynomials values;
    Indices events;
} Copies;

static bool take_copy(Evaluator *evaluator, void *context) {
    Copies *copies = context;
    Polynomial value = factor_of_code(evaluator, copies->operand);
    VECTOR_PUSH(copies->values, value);
    VECTOR_PUSH(copies->events, outcomes_event(evaluator));
    return true;
}

static Polynomial measure_column(Evaluator *evaluator, const Code *call, const Copies *copies, double level) {
    Model *model = evaluator->generation->model;
    FunctionKind kind = kind_of(call);
    if (copies->values.count == 1)
        return kind == FUNCTION_MAD || kind == FUNCTION_VARIANCE ? factor_of_constant(0) : copies->values.items[0];
    Function measure = {.kind = kind,
                        .parameter = level,
                        .place = call->source->span,
                        .is_measure = true,
                        .first_event = (Index)model->argument_events.count};
    for (size_t i = 0; i < copies->events.count; i++)
        VECTOR_PUSH(model->argument_events, copies->events.items[i]);
    return factor_function(evaluator, measure, copies->values.items, copies->values.count);
}

static void add_measure(Evaluator *evaluator, const Code *call, double scale) {
    double level = level_of(evaluator, call);
    if (scale == 0)
        return;
    FactorMark mark = factors_mark(evaluator);
    Copies copies = {.operand = call->operands[0]};
    outcomes_each(evaluator, CERTAIN, take_copy, &copies);
    factors_finish(evaluator, mark, measure_column(evaluator, call, &copies, level), scale);
    VECTOR_FREE(copies.values);
    VECTOR_FREE(copies.events);
}

/* The inequalities of an event in one scenario, each as an excess that must be at most 0. */
typedef struct {
    const Code *event;
    Polynomials *excesses;
} Inequalities;

/* Returns false if the data alone rule the event out. */
static bool gather_inequalities(Evaluator *evaluator, void *context) {
    const Inequalities *inequalities = context;
    const Code *event = inequalities->event;
    if (event->source->type != TYPE_FORMULA)
        return code_truth(evaluator, event);
    Inequalities first = {event->operands[0], inequalities->excesses};
    if (event->source->kind == EXPRESSION_FORALL)
        return loop_run_noting(evaluator, event->plan, gather_inequalities, &first);
    if (event->source->kind == EXPRESSION_AND)
        return gather_inequalities(evaluator, &first) &&
               gather_inequalities(evaluator, &(Inequalities){event->operands[1], first.excesses});
    Polynomial excess = factor_of_difference(evaluator, event->operands[0], event->operands[1],
                                             event->source->relation == RELATION_AT_MOST ? 1 : -1);
    if (factor_is_constant(excess))
        return excess.constant <= EVENT_TOLERANCE;
    VECTOR_PUSH(*inequalities->excesses, excess);
    return true;
}

typedef struct {
    const Code *call;
    double scale;
} Chance;

static bool add_scenario_chance(Evaluator *evaluator, void *context) {
    const Chance *chance = context;
    FactorMark mark = factors_mark(evaluator);
    Polynomials excesses = {0};
    Polynomial holds =
        factor_of_constant(gather_inequalities(evaluator, &(Inequalities){chance->call->operands[0], &excesses}));
    if (holds.constant != 0 && excesses.count > 0)
        holds = factor_function(evaluator, (Function){.kind = FUNCTION_HOLDS, .place = chance->call->source->span},
                                excesses.items, excesses.count);
    factors_finish(evaluator, mark, holds, chance->scale * outcomes_probability(evaluator));
    VECTOR_FREE(excesses);
    return true;
}

static void add_chance(Evaluator *evaluator, const Code *call, double scale) {
    if (scale != 0)
        outcomes_each(evaluator, CERTAIN, add_scenario_chance, &(Chance){call, scale});
}

static void add_afresh(Evaluator *evaluator, const Code *call, double scale) {
    Builtin builtin = call->source->builtin;
    (builtin == BUILTIN_EXPECT ? add_expectation
     : builtin == BUILTIN_PROB ? add_chance
                               : add_measure)(evaluator, call, scale);
}

/* A number for the call's place together with the values of the indices that it uses. */
static size_t key_of(Evaluator *evaluator, const Code *call) {
    Generation *generation = evaluator->generation;
    if (!generation->measure_keys)
        generation->measure_keys = set_new_list(2);
    size_t key = set_intern(generation->measure_keys, (Atom[]){NO_INDEX, call->source->span.start});
    for (SlotSet rest = call->uses; rest; rest &= rest - 1)
        key = set_intern(generation->measure_keys, (Atom[]){(Atom)key, evaluator->slots[__builtin_ctzll(rest)]});
    VECTOR_EXTEND(generation->measures, key + 1);
    return key;
}

/* A measure is the same in every scenario. If each made its own, the columns and binaries would grow as their square.
 */
static void add_shared(Evaluator *evaluator, const Code *call, double scale) {
    Generation *generation = evaluator->generation;
    if (!evaluator->scenarios->is_enumerating || call->varies || scale == 0) {
        add_afresh(evaluator, call, scale);
        return;
    }
    size_t key = key_of(evaluator, call);
    Definition definition = generation->measures.items[key];
    if (!definition_serves(generation, definition)) {
        definition = definition_of(evaluator, add_afresh, call);
        generation->measures.items[key] = definition;
    }
    definition_add(generation, definition, scale);
}

void measures_bind(Code *code) {
    code->number =
        code->source->builtin == BUILTIN_PROB && reads_solution(code->source) ? solved_measure : measure_number;
    if (code->source->type == TYPE_FORMULA)
        code->add = add_shared;
}
