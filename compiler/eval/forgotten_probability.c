#include "compiler/eval/forgotten_probability.h"

#include "compiler/eval/loop.h"
#include "compiler/eval/parameters.h"
#include "compiler/eval/scenarios.h"

#include <math.h>

/* Enough for three times 0.33. */
static const double ROUGH_SUM_TOLERANCE = 0.0101;
enum { PERCENT = 100 };

typedef struct {
    Entity *parameter;
    Set *conditions; /* the subscripts before the last */
    Numbers sums;    /* for each of those */
} Summation;

/* The set of the last subscript, if that is a scenario set with a choice of outcomes and no distribution. */
static const Declaration *unweighted_set(const Evaluator *evaluator, const Declaration *parameter) {
    if (parameter->kind != DECLARATION_PARAMETER || parameter->scenario_arity == 0 || parameter->symbolic ||
        parameter->fuzzy_points || parameter->is_random || parameter->reads_solution)
        return NULL;
    const Declaration *set = VECTOR_LAST(parameter->domain->entries).set->declaration;
    const Entity *entity = entity_of(evaluator, set);
    for (size_t i = 0; entity->family && i < entity->family->count; i++) {
        const ChanceSource *source = &evaluator->scenarios->sources.items[entity->first_source + i];
        if (!source->distribution && source->outcomes->count > 1)
            return set;
    }
    return NULL;
}

static bool is_used(Evaluator *evaluator, const Entity *parameter) {
    entities_compile(evaluator);
    for (size_t i = 0; i < parameter->dependents.count; i++)
        if (parameter->dependents.items[i].user != parameter)
            return true;
    return false;
}

static bool add_member(Evaluator *evaluator, void *context) {
    Summation *summation = context;
    Span place = summation->parameter->declaration->name.span;
    double value = cell_number(parameter_cell(evaluator, summation->parameter, evaluator->slots, place));
    size_t row = set_intern(summation->conditions, evaluator->slots);
    VECTOR_EXTEND(summation->sums, row + 1);
    summation->sums.items[row] += value;
    return value >= 0 && !evaluator->failed;
}

static bool are_all_near(const Numbers *sums, double whole) {
    for (size_t i = 0; i < sums->count; i++)
        if (fabs(sums->items[i] / whole - 1) > ROUGH_SUM_TOLERANCE)
            return false;
    return true;
}

/* Returns 1 or 100 if the values sum to that, and else 0. Nothing has asked for them, so to look at them must neither
 * report an error nor draw a random number. */
static int whole_of(Evaluator *evaluator, Entity *parameter) {
    Summation summation = {.parameter = parameter, .conditions = set_new_list(parameter->declaration->arity - 1)};
    bool is_distribution = false;
    evaluator_begin_attempt(evaluator);
    evaluator->forbids_draws = true;
    if (frame_enter(evaluator, parameter->declaration, NULL)) {
        is_distribution = loop_run(evaluator, parameter->plan, add_member, &summation) && summation.sums.count > 0;
        frame_leave(evaluator);
    }
    evaluator->forbids_draws = false;
    is_distribution &= evaluator_end_attempt(evaluator);
    int whole = are_all_near(&summation.sums, 1) ? 1 : are_all_near(&summation.sums, PERCENT) ? PERCENT : 0;
    set_release(summation.conditions);
    VECTOR_FREE(summation.sums);
    return is_distribution ? whole : 0;
}

void forgotten_probability_warn(Evaluator *evaluator, Index count) {
    for (Index i = 0; i < count && !evaluator->failed; i++) {
        Entity *parameter = evaluator->entities.items[i];
        Name name = parameter->declaration->name;
        const Declaration *set = unweighted_set(evaluator, parameter->declaration);
        int whole = set && !is_used(evaluator, parameter) ? whole_of(evaluator, parameter) : 0;
        if (whole > 0)
            diagnostic_hint(
                diagnostics_warning(evaluator->diagnostics, name.span,
                                    "%s sums to %d but is not used, so the outcomes of %s are equally likely",
                                    name.text, whole, set->name.text),
                "if it gives their chances, %sadd the word \"probability\" to its declaration",
                whole == PERCENT ? "divide them by 100, and " : "");
    }
}
