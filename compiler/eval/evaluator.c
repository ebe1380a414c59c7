#include "compiler/eval/evaluator.h"

#include "compiler/eval/entity.h"
#include "compiler/eval/loop.h"
#include "compiler/eval/memo.h"
#include "compiler/eval/scenarios.h"

Evaluator *evaluator_new(const EvaluatorSetup *setup) {
    Evaluator *evaluator = memory_allocate(1, sizeof *evaluator);
    *evaluator = (Evaluator){
        .program = setup->program,
        .store = setup->store,
        .symbols = setup->symbols,
        .diagnostics = setup->diagnostics,
        .watch = setup->watch,
        .epoch = 1,
        .scenarios = memory_zeroed(1, sizeof(Scenarios)),
        .random_state = setup->seed,
    };
    evaluator_grow(evaluator);
    return evaluator;
}

/* A new scenario set or distribution changes what earlier declarations mean, though none of them names it. */
static void admit_chance(Evaluator *evaluator, Entity *entity) {
    if (!entity->declaration->is_scenario && !entity->declaration->is_probability)
        return;
    entity_compile(evaluator, entity);
    entity_invalidate(evaluator, entity);
}

void evaluator_grow(Evaluator *evaluator) {
    size_t earlier = evaluator->entities.count;
    while (evaluator->entities.count < evaluator->program->declarations.count) {
        Entity *entity = ARENA_NEW(&evaluator->arena, Entity);
        entity->declaration = evaluator->program->declarations.items[evaluator->entities.count];
        VECTOR_PUSH(evaluator->entities, entity);
    }
    frames_init(evaluator);
    for (size_t i = earlier; i < evaluator->entities.count; i++)
        admit_chance(evaluator, evaluator->entities.items[i]);
}

void evaluator_free(Evaluator *evaluator) {
    if (!evaluator)
        return;
    for (size_t i = 0; i < evaluator->entities.count; i++)
        entity_free(evaluator->entities.items[i]);
    for (size_t i = 0; i < evaluator->memos.count; i++)
        memo_free(evaluator->memos.items[i]);
    for (size_t i = 0; i < COUNT_OF(evaluator->scratch); i++)
        text_free(&evaluator->scratch[i]);
    VECTOR_FREE(evaluator->memos);
    VECTOR_FREE(evaluator->codes);
    VECTOR_FREE(evaluator->plans);
    VECTOR_FREE(evaluator->feasibility.frame);
    VECTOR_FREE(evaluator->goals.frame);
    scenarios_free(evaluator->scenarios);
    events_free(&evaluator->events);
    arena_free(&evaluator->arena);
    VECTOR_FREE(evaluator->entities);
    free(evaluator->frames);
    free(evaluator);
}

bool evaluator_failed(const Evaluator *evaluator) {
    return evaluator->failed;
}

bool evaluator_stopped(const Evaluator *evaluator) {
    return evaluator->stopped;
}

void evaluator_recover(Evaluator *evaluator) {
    evaluator->failed = evaluator->stopped = false;
    evaluator->error = NULL;
}

void evaluator_data_changed(Evaluator *evaluator, const Declaration *declaration) {
    entity_invalidate(evaluator, entity_of(evaluator, declaration));
}

const Events *evaluator_events(const Evaluator *evaluator) {
    return &evaluator->events;
}

double evaluate_number(Evaluator *evaluator, const Expression *expression) {
    return code_number(evaluator, evaluator_code(evaluator, expression));
}

Atom evaluate_atom(Evaluator *evaluator, const Expression *expression) {
    return code_atom(evaluator, evaluator_code(evaluator, expression));
}

bool evaluate_truth(Evaluator *evaluator, const Expression *expression) {
    return code_truth(evaluator, evaluator_code(evaluator, expression));
}

Set *evaluate_set(Evaluator *evaluator, const Expression *expression) {
    Set *set = code_set(evaluator, evaluator_code(evaluator, expression));
    if (loop_can_list(evaluator, (double)set->count, expression->span))
        return set;
    set_release(set);
    return set_new_list(expression->dimension);
}

typedef struct {
    const Plan *plan;
    TupleVisitor visit;
    void *context;
} TupleTour;

static bool visit_tuple(Evaluator *evaluator, void *context) {
    const TupleTour *tour = context;
    return tour->visit(tour->context, loop_tuple(evaluator, tour->plan));
}

bool evaluator_for_each(Evaluator *evaluator, const Domain *domain, TupleVisitor visit, void *context) {
    Plan *plan = evaluator_plan(evaluator, domain);
    return loop_run_noting(evaluator, plan, visit_tuple, &(TupleTour){plan, visit, context});
}

typedef struct {
    Set *tuples;
    size_t most;
} Gathering;

static bool gather_tuple(void *context, const Atom *tuple) {
    const Gathering *gathering = context;
    set_add(gathering->tuples, tuple);
    return gathering->tuples->count <= gathering->most;
}

Set *evaluator_try_domain(Evaluator *evaluator, const Declaration *declaration, size_t most) {
    Gathering gathering = {set_new_list(declaration->arity), most};
    evaluator_begin_attempt(evaluator);
    bool finished = evaluator_for_each(evaluator, declaration->domain, gather_tuple, &gathering);
    if (evaluator_end_attempt(evaluator) && finished)
        return gathering.tuples;
    set_release(gathering.tuples);
    return NULL;
}
