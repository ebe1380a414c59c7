#include "compiler/eval/priorities.h"

#include "compiler/eval/generation.h"
#include "compiler/eval/outcomes.h"

#include <float.h>
#include <math.h>

typedef struct {
    const Code *code;
    double value;
} Highest;

static bool raise_highest(Evaluator *evaluator, void *context) {
    Highest *highest = context;
    double value = code_number(evaluator, highest->code);
    if (!(fabs(value) < DBL_MAX)) /* which is Infinity */
        evaluator_fail(evaluator, highest->code->source->span, "a priority must be a finite number");
    highest->value = fmax(highest->value, value);
    return true;
}

/* A copy that serves several scenarios takes the highest of their priorities. */
static double priority_of_copy(Evaluator *evaluator, const Entity *variable, Origin origin) {
    Atom subscripts[MAX_DIMENSION] = {0};
    set_tuple(evaluator->generation->model->families.items[origin.family].members, origin.member, subscripts);
    if (!frame_enter(evaluator, variable->declaration, subscripts))
        return 0;
    Highest highest = {variable->priority, -INFINITY};
    if (variable->priority->source->is_random)
        outcomes_each(evaluator, origin.event, raise_highest, &highest);
    else
        raise_highest(evaluator, &highest);
    if (evaluator->failed)
        evaluator_note_member(evaluator, "computing the priority of", variable->declaration, subscripts);
    frame_leave(evaluator);
    return highest.value;
}

/* By family: the variable, if it has a priority. For the caller to free. */
static const Entity **variables_with_priority(const Evaluator *evaluator) {
    const Generation *generation = evaluator->generation;
    const Entity **variables = memory_zeroed(generation->model->families.count, sizeof(const Entity *));
    for (size_t i = 0; i < evaluator->program->declarations.count; i++)
        if (evaluator->entities.items[i]->priority && generation->shares[i].family != NO_INDEX)
            variables[generation->shares[i].family] = evaluator->entities.items[i];
    return variables;
}

void priorities_add(Evaluator *evaluator) {
    Model *model = evaluator->generation->model;
    const Entity **variables = variables_with_priority(evaluator);
    for (Index i = 0; i < model->columns.count && !evaluator->failed; i++) {
        Column column = model->columns.items[i];
        const Entity *variable = column.integer ? variables[column.origin.family] : NULL;
        double value = variable ? priority_of_copy(evaluator, variable, column.origin) : 0;
        if (value != 0)
            VECTOR_PUSH(model->priorities, (Priority){i, .value = value});
    }
    free(variables);
}
