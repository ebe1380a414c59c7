#include "compiler/eval/distributions.h"

#include "compiler/eval/loop.h"
#include "compiler/eval/parameters.h"

#include <math.h>

/* A little over 1e-6, so that three times 0.333333 passes. */
static const double SUM_TOLERANCE = 1.000001e-6;
/* Probabilities whose sum is this close to 1 are kept as given, and others are scaled. */
static const double SUM_ROUNDING = 1e-14;
static const double TABLE_LIMIT = 1e8;

double distributions_probability(const Scenarios *scenarios, Index source, Index position, const Index *positions) {
    const ChanceSource *own = &scenarios->sources.items[source];
    if (own->probabilities.count == 0)
        return 1 / (double)own->outcomes->count;
    size_t row = 0;
    for (size_t i = 0; positions && i < own->parents.count; i++)
        row = row * scenarios->sources.items[own->parents.items[i]].outcomes->count + positions[own->parents.items[i]];
    return own->probabilities.items[row * own->outcomes->count + position];
}

/* The scenario sets among the indices of the member in hand, and its place in their table. */
typedef struct {
    Index sources[MAX_DIMENSION];
    Index count;
    size_t place;
    double size;
} Address;

static Address address_of(Evaluator *evaluator, const Plan *plan) {
    Address address = {.size = 1};
    for (Index i = 0; i < plan->level_count && !evaluator->failed; i++) {
        const Level *level = &plan->levels[i];
        Index source = level->set->entity && level->set->entity->declaration->is_scenario
                           ? scenarios_source(evaluator, level->set)
                           : NO_INDEX;
        if (source == NO_INDEX)
            continue;
        Set *outcomes = evaluator->scenarios->sources.items[source].outcomes;
        address.sources[address.count++] = source;
        address.place = address.place * outcomes->count + set_find(outcomes, &evaluator->slots[level->slots[0]]);
        address.size *= (double)outcomes->count;
    }
    return address;
}

static const char *source_text(Evaluator *evaluator, const ChanceSource *source) {
    return evaluator_member_text(evaluator, source->entity->declaration, source->subscripts);
}

/* An entry that is not yet given is -0, which counts as a probability of 0 if it stays. */
static void open_table(Evaluator *evaluator, const Declaration *parameter, ChanceSource *source,
                       const Address *address) {
    source->distribution = parameter;
    for (Index i = 0; i + 1 < address->count; i++) {
        if (address->sources[i] >= address->sources[address->count - 1])
            diagnostic_hint(evaluator_fail(evaluator, parameter->name.span,
                                           "%s can be conditional only on scenario sets that are declared before it",
                                           source_text(evaluator, source)),
                            "declare the sets in the order in which they depend on one another");
        VECTOR_PUSH(source->parents, address->sources[i]);
        evaluator->scenarios->has_conditionals = true;
    }
    if (address->size > TABLE_LIMIT)
        evaluator_fail(evaluator, parameter->name.span, "%s has %.3g probabilities, past the limit of %.0e",
                       parameter->name.text, address->size, TABLE_LIMIT);
    for (size_t i = 0; !evaluator->failed && i < (size_t)address->size; i++)
        VECTOR_PUSH(source->probabilities, -0.0);
}

static bool is_free(const ChanceSource *source, const Declaration *parameter, const Address *address) {
    bool same_parents = source->parents.count == 0 ||
                        memcmp(source->parents.items, address->sources, source->parents.count * sizeof(Index)) == 0;
    return source->distribution == parameter && same_parents && signbit(source->probabilities.items[address->place]);
}

static bool read_probability(Evaluator *evaluator, void *context) {
    Entity *parameter = context;
    const Declaration *declaration = parameter->declaration;
    Address address = address_of(evaluator, parameter->plan);
    double probability = cell_number(parameter_cell(evaluator, parameter, evaluator->slots, declaration->name.span));
    if (probability < 0)
        evaluator_fail(evaluator, parameter_place(evaluator, parameter, evaluator->slots),
                       "%s is %.10g, but a probability cannot be negative",
                       evaluator_member_text(evaluator, declaration, evaluator->slots), probability);
    if (evaluator->failed || address.count == 0)
        return false;
    ChanceSource *source = &evaluator->scenarios->sources.items[address.sources[address.count - 1]];
    if (!source->distribution)
        open_table(evaluator, declaration, source, &address);
    if (!evaluator->failed && !is_free(source, declaration, &address))
        diagnostic_hint(evaluator_fail(evaluator, declaration->name.span, "%s gives %s a second distribution",
                                       declaration->name.text, source_text(evaluator, source)),
                        "a scenario set has one distribution; for one for each product, declare a family, as in: "
                        "scenario MARKET{PRODUCTS};");
    if (!evaluator->failed)
        source->probabilities.items[address.place] = probability + 0.0;
    return true;
}

static void report_sum(Evaluator *evaluator, const ChanceSource *source, size_t row, double total) {
    const Declaration *parameter = source->distribution;
    Diagnostic *error =
        evaluator_fail(evaluator, parameter->name.span, "the probabilities %s of %s sum to %.10g, not 1",
                       parameter->name.text, source_text(evaluator, source), total);
    for (size_t i = source->parents.count; i-- > 0;) {
        const ChanceSource *parent = &evaluator->scenarios->sources.items[source->parents.items[i]];
        Atom outcome = NO_ATOM;
        set_tuple(parent->outcomes, row % parent->outcomes->count, &outcome);
        row /= parent->outcomes->count;
        diagnostic_note(error, "that is when %s is %s", source_text(evaluator, parent),
                        evaluator_tuple_text(evaluator, &outcome, 1));
    }
    diagnostic_hint(
        error,
        "correct the data; if they are weights or percentages, compute the probabilities by dividing by their sum");
}

static void normalise(Evaluator *evaluator, ChanceSource *source) {
    size_t width = source->outcomes->count;
    source->support = 0;
    for (size_t row = 0; row < source->probabilities.count / width; row++) {
        double *probabilities = source->probabilities.items + row * width, total = 0;
        size_t support = 0;
        for (size_t i = 0; i < width; i++) {
            total += probabilities[i];
            support += probabilities[i] > 0;
        }
        if (!(fabs(total - 1) <= SUM_TOLERANCE))
            report_sum(evaluator, source, row, total);
        for (size_t i = 0; fabs(total - 1) > SUM_ROUNDING && i < width; i++)
            probabilities[i] /= total;
        source->support = support > source->support ? support : source->support;
    }
}

void distributions_read(Evaluator *evaluator, Entity *parameter) {
    parameter->is_unread = false;
    if (!frame_enter(evaluator, parameter->declaration, NULL))
        return;
    loop_run(evaluator, parameter->plan, read_probability, parameter);
    frame_leave(evaluator);
    for (size_t i = 0; i < evaluator->scenarios->sources.count && !evaluator->failed; i++)
        if (evaluator->scenarios->sources.items[i].distribution == parameter->declaration)
            normalise(evaluator, &evaluator->scenarios->sources.items[i]);
}

void distributions_read_early(Evaluator *evaluator, const Entity *set) {
    for (size_t i = 0; i < set->dependents.count; i++) {
        Entity *user = set->dependents.items[i].user;
        if (!user->is_unread || user->plan->levels[user->plan->level_count - 1].set->entity != set)
            continue;
        distributions_read(evaluator, user);
        for (Index level = 0; level + 1 < user->plan->level_count; level++)
            if (user->plan->levels[level].set->entity)
                distributions_read_early(evaluator, user->plan->levels[level].set->entity);
    }
}
