#include "compiler/eval/plan.h"

#include "compiler/eval/conditions.h"
#include "compiler/eval/memo.h"
#include "compiler/eval/set_operations.h"

static void absorb(Plan *plan, const Code *code) {
    plan->uses |= code->uses & slots_below(plan->domain->first_slot);
    plan->varies |= code->varies;
    plan->is_random |= code->source->is_random;
}

static void select_component(Selection *selection, Index component, Code *value) {
    selection->mask |= 1U << component;
    selection->values[component] = value;
}

static void compile_level(Evaluator *evaluator, Entity *user, Plan *plan, const Entry *entry, Level *level) {
    level->set = code_compile(evaluator, user, entry->set);
    level->dimension = entry->set->dimension;
    absorb(plan, level->set);
    for (Index i = 0, slot = entry->first_slot; i < level->dimension; i++) {
        level->slots[i] = entry->filters[i] ? NO_INDEX : slot++;
        if (entry->filters[i]) {
            select_component(&level->written, i, code_compile(evaluator, user, entry->filters[i]));
            absorb(plan, level->written.values[i]);
        }
    }
    level->planned = level->written;
    if (level->written.mask || level->set->varies || (level->set->uses & ~slots_below(plan->domain->first_slot)))
        plan->is_rectangular = false;
}

/* The first level after which all the indices that the code uses are bound. */
static Index level_for(const Plan *plan, const Code *code) {
    Index level = plan->level_count - 1;
    while (level > 0 && !code->varies && !(code->uses & ~slots_below(plan->domain->entries.items[level].first_slot)))
        level--;
    return level;
}

static bool select_by(Level *level, Index first_slot, const Code *index, Code *value) {
    if (index->slot == NO_INDEX || value->varies || (value->uses & ~slots_below(first_slot)))
        return false;
    for (Index i = 0; i < level->dimension; i++) {
        if (level->slots[i] == index->slot && !level->planned.values[i]) {
            select_component(&level->planned, i, value);
            return true;
        }
    }
    return false;
}

/* The components of a tuple that are bound indices once the level's are. */
static uint32_t known_after(const Plan *plan, Index level, const Code *tuple) {
    uint32_t known = 0;
    for (Index i = 0; i < tuple->operand_count; i++)
        known |= (uint32_t)(tuple->operands[i]->slot != NO_INDEX && level_for(plan, tuple->operands[i]) <= level) << i;
    return known;
}

/* A semi-join: in {i in I, j in J: (i,j) in S}, an i that begins no member of S is dropped before the loop over J. */
static void place_partial_tests(Evaluator *evaluator, Plan *plan, const Code *membership, Index last) {
    const Code *tuple = membership->operands[0], *set = membership->operands[1];
    if (tuple->source->kind != EXPRESSION_TUPLE || !set->entity || membership->varies)
        return;
    for (Index level = level_for(plan, set), tested = 0; level < last; level++) {
        uint32_t known = known_after(plan, level, tuple);
        if (known != tested)
            LIST_PUSH(&evaluator->arena, plan->levels[level].tests,
                      conditions_partial_test(evaluator, membership, known));
        tested = known;
    }
}

static void place_condition(Evaluator *evaluator, Plan *plan, Code *condition) {
    Index position = level_for(plan, condition), first_slot = plan->domain->entries.items[position].first_slot;
    Level *level = &plan->levels[position];
    Code **sides = condition->operands;
    if (condition->source->kind == EXPRESSION_IN)
        place_partial_tests(evaluator, plan, condition, position);
    bool is_equation = condition->source->kind == EXPRESSION_COMPARE && condition->source->relation == RELATION_EQUAL;
    if (!is_equation ||
        !(select_by(level, first_slot, sides[0], sides[1]) || select_by(level, first_slot, sides[1], sides[0])))
        LIST_PUSH(&evaluator->arena, level->tests, condition);
}

Plan *plan_compile(Evaluator *evaluator, Entity *user, const Domain *domain) {
    static const Domain SCALAR = {0};
    Plan *plan = ARENA_NEW(&evaluator->arena, Plan);
    domain = domain ? domain : &SCALAR;
    *plan = (Plan){.domain = domain,
                   .level_count = (Index)domain->entries.count,
                   .dimension = (Index)domain->dummies.count,
                   .is_rectangular = true};
    plan->levels = arena_allocate(&evaluator->arena, plan->level_count, sizeof *plan->levels);
    for (Index i = 0; i < plan->level_count; i++)
        compile_level(evaluator, user, plan, &domain->entries.items[i], &plan->levels[i]);
    for (size_t i = 0; i < domain->conditions.count; i++) {
        Code *condition = code_compile(evaluator, user, domain->conditions.items[i]);
        LIST_PUSH(&evaluator->arena, plan->conditions, condition);
        absorb(plan, condition);
        place_condition(evaluator, plan, condition);
    }
    return plan;
}

static Code *remembered_tuples(Evaluator *evaluator, Plan *plan) {
    Expression *source = ARENA_NEW(&evaluator->arena, Expression);
    *source = (Expression){
        .kind = EXPRESSION_INDEXING, .span = plan->domain->span, .type = TYPE_SET, .dimension = plan->dimension};
    Code *code = ARENA_NEW(&evaluator->arena, Code);
    *code = (Code){.slot = NO_INDEX, .plan = plan, .source = source, .uses = plan->uses};
    set_operations_bind(code);
    memo_attach(evaluator, code);
    return code;
}

Plan *plan_remembered(Evaluator *evaluator, Plan *plan) {
    const Domain *written = plan->domain;
    bool has_tests = false;
    for (Index i = 0; i < plan->level_count; i++)
        has_tests |=
            plan->levels[i].tests.count > 0 || (i > 0 && plan->levels[i].set->uses & ~slots_below(written->first_slot));
    if (!has_tests || plan->varies || plan->is_random || plan->uses == slots_below(written->first_slot) ||
        plan->dimension > MAX_DIMENSION)
        return plan;
    Domain *domain = ARENA_NEW(&evaluator->arena, Domain);
    *domain = (Domain){.span = written->span, .dummies = written->dummies, .first_slot = written->first_slot};
    LIST_PUSH(&evaluator->arena, domain->entries,
              (Entry){.first_slot = written->first_slot, .dummy_count = plan->dimension});
    Plan *listed = ARENA_NEW(&evaluator->arena, Plan);
    *listed = (Plan){.domain = domain,
                     .levels = ARENA_NEW(&evaluator->arena, Level),
                     .level_count = 1,
                     .dimension = plan->dimension,
                     .uses = plan->uses};
    *listed->levels = (Level){.set = remembered_tuples(evaluator, plan), .dimension = plan->dimension};
    for (Index i = 0; i < plan->dimension; i++)
        listed->levels->slots[i] = written->first_slot + i;
    return listed;
}

Plan *evaluator_plan(Evaluator *evaluator, const Domain *domain) {
    size_t place = domain ? (size_t)domain->id + 1 : 0;
    VECTOR_EXTEND(evaluator->plans, place + 1);
    if (!evaluator->plans.items[place])
        evaluator->plans.items[place] = plan_compile(evaluator, NULL, domain);
    return evaluator->plans.items[place];
}
