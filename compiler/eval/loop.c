#include "compiler/eval/loop.h"

#include "compiler/eval/set_operations.h"
#include "compiler/eval/size_guard.h"

typedef struct {
    Plan *plan;
    LoopBody body;
    void *context;
    Index bound; /* how many levels had their indices bound when the loop ended */
} Loop;

/* The positions to visit in one level's set. */
typedef struct {
    Set *set;
    const Index *positions; /* NULL for `count` of them from `first` */
    size_t first, count;
} Candidates;

bool loop_can_visit(Evaluator *evaluator, const Set *set, Span span) {
    if (set->count > SET_SIZE_LIMIT)
        evaluator_fail(evaluator, span, "this set has %.3g members, past the limit of %.0e", (double)set->count,
                       (double)SET_SIZE_LIMIT);
    return !evaluator->failed;
}

bool loop_can_list(Evaluator *evaluator, double count, Span span) {
    if (count > LISTED_LIMIT)
        evaluator_fail(evaluator, span, "this would list %.10g members or more, past the limit of %.0e", count,
                       (double)LISTED_LIMIT);
    return !evaluator->failed;
}

static bool all_hold(Evaluator *evaluator, Code *const *conditions, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!code_truth(evaluator, conditions[i]))
            return false;
    return !evaluator->failed;
}

static bool passes_early_tests(Evaluator *evaluator, Plan *plan, const Level *level) {
    if (level->tests.count == 0 || plan->is_cautious)
        return true;
    evaluator_begin_attempt(evaluator);
    bool passes = all_hold(evaluator, level->tests.items, level->tests.count);
    if (!evaluator_end_attempt(evaluator))
        plan->is_cautious = true;
    return passes || plan->is_cautious;
}

static bool passes_last_tests(Evaluator *evaluator, const Plan *plan, const Level *level) {
    return plan->is_cautious ? all_hold(evaluator, plan->conditions.items, plan->conditions.count)
                             : all_hold(evaluator, level->tests.items, level->tests.count);
}

static void evaluate_key(Evaluator *evaluator, const Selection *selection, Atom *key) {
    for (uint32_t rest = selection->mask; rest; rest &= rest - 1)
        *key++ = code_atom(evaluator, selection->values[__builtin_ctz(rest)]);
}

/* Returns the components that the key is for. */
static uint32_t choose_key(Evaluator *evaluator, Plan *plan, const Level *level, Atom *key) {
    if (level->planned.mask != level->written.mask && !plan->is_cautious) {
        evaluator_begin_attempt(evaluator);
        evaluate_key(evaluator, &level->planned, key);
        if (evaluator_end_attempt(evaluator))
            return level->planned.mask;
        plan->is_cautious = true;
    }
    evaluate_key(evaluator, &level->written, key);
    return level->written.mask;
}

static Candidates find_candidates(Evaluator *evaluator, Plan *plan, const Level *level) {
    Set *set = code_set(evaluator, level->set);
    if (set->count == 0 || !loop_can_visit(evaluator, set, level->set->source->span))
        return (Candidates){.set = set};
    Atom key[MAX_DIMENSION];
    uint32_t mask = level->planned.mask ? choose_key(evaluator, plan, level, key) : 0;
    if (mask == 0)
        return (Candidates){.set = set, .count = set->count};
    if (mask == (1U << level->dimension) - 1) {
        size_t position = set_find(set, key);
        return (Candidates){.set = set, .first = position, .count = position != NOT_FOUND};
    }
    if (set->count > LISTED_LIMIT && !loop_can_list(evaluator, (double)set->count, level->set->source->span))
        return (Candidates){.set = set};
    Slice slice = set_slice(set, mask, key);
    return (Candidates){.set = set, .positions = slice.positions, .count = slice.count};
}

static inline void bind_indices(Evaluator *evaluator, const Level *level, Set *set, size_t position) {
    if (level->dimension == 1 && set->kind != SET_PRODUCT) {
        evaluator->slots[level->slots[0]] =
            set->kind == SET_LIST ? set->atoms.items[position] : set->first + (Atom)position * (Atom)set->step;
        return;
    }
    Atom tuple[MAX_DIMENSION];
    set->recent = (Index)position;
    set_tuple(set, position, tuple);
    for (Index i = 0; i < level->dimension; i++)
        if (level->slots[i] != NO_INDEX)
            evaluator->slots[level->slots[i]] = tuple[i];
}

/* How many tuples the loops so far will try, if that is certain; otherwise 0. */
static double count_combinations(Evaluator *evaluator, const Plan *plan, const Level *level, double outer, size_t own) {
    if (outer * (double)own > COMBINATION_LIMIT)
        size_guard_check_combinations(evaluator, plan, outer * (double)own);
    return level->tests.count == 0 ? outer * (double)own : 0;
}

static bool run_level(Evaluator *evaluator, Loop *loop, Index depth, double combinations) {
    Plan *plan = loop->plan;
    const Level *level = &plan->levels[depth];
    Candidates candidates = find_candidates(evaluator, plan, level);
    combinations = count_combinations(evaluator, plan, level, combinations, candidates.count);
    bool is_last = depth + 1 == plan->level_count;
    if (is_last && plan_is_product(plan))
        size_guard_begin(evaluator, plan, combinations);
    bool going = !evaluator->failed;
    for (size_t i = 0; going && i < candidates.count; i++) {
        bind_indices(evaluator, level, candidates.set,
                     candidates.positions ? candidates.positions[i] : candidates.first + i);
        loop->bound = depth + 1;
        if (is_last)
            going = !passes_last_tests(evaluator, plan, level) || loop->body(evaluator, loop->context);
        else
            going = !passes_early_tests(evaluator, plan, level) || run_level(evaluator, loop, depth + 1, combinations);
        going &= evaluator_tick(evaluator);
    }
    set_release(candidates.set);
    return going;
}

static bool run(Evaluator *evaluator, Loop *loop) {
    if (evaluator->failed)
        return false;
    if (loop->plan->level_count == 0)
        return loop->body(evaluator, loop->context) && !evaluator->failed;
    return run_level(evaluator, loop, 0, loop->plan->is_rectangular);
}

bool loop_run(Evaluator *evaluator, Plan *plan, LoopBody body, void *context) {
    return run(evaluator, &(Loop){plan, body, context, 0});
}

static void note_indices(Evaluator *evaluator, const Loop *loop) {
    const Domain *domain = loop->plan->domain;
    const Entry *last = &domain->entries.items[loop->bound - 1];
    Text note = {0};
    for (Index slot = domain->first_slot; slot < last->first_slot + last->dummy_count; slot++) {
        const char *name = domain->dummies.items[slot - domain->first_slot].text;
        if (name)
            text_printf(&note, "%s%s = %s", note.count ? ", " : "with ", name,
                        evaluator_tuple_text(evaluator, &evaluator->slots[slot], 1));
    }
    if (note.count > 0 && evaluator->error->notes.count < 3)
        diagnostic_note(evaluator->error, "%s", text_string(&note));
    text_free(&note);
}

bool loop_run_noting(Evaluator *evaluator, Plan *plan, LoopBody body, void *context) {
    Loop loop = {plan, body, context, 0};
    bool finished = run(evaluator, &loop);
    if (evaluator->error && loop.bound > 0)
        note_indices(evaluator, &loop);
    return finished;
}

static bool level_contains(Evaluator *evaluator, const Level *level, const Atom *given, Index first_slot) {
    Atom member[MAX_DIMENSION];
    for (Index i = 0; i < level->dimension; i++)
        member[i] = level->slots[i] == NO_INDEX ? code_atom(evaluator, level->written.values[i])
                                                : given[level->slots[i] - first_slot];
    if (!set_code_contains(evaluator, level->set, member))
        return false;
    for (Index i = 0; i < level->dimension; i++)
        if (level->slots[i] != NO_INDEX)
            evaluator->slots[level->slots[i]] = member[i];
    return true;
}

bool loop_contains(Evaluator *evaluator, const Plan *plan, const Atom *tuple, Index *culprit) {
    Index depth = 0;
    while (depth < plan->level_count &&
           level_contains(evaluator, &plan->levels[depth], tuple, plan->domain->first_slot))
        depth++;
    if (culprit)
        *culprit = depth;
    return depth == plan->level_count && all_hold(evaluator, plan->conditions.items, plan->conditions.count);
}

typedef struct {
    const Plan *plan;
    Set *set;
} Collection;

static bool collect_tuple(Evaluator *evaluator, void *context) {
    const Collection *collection = context;
    set_append(collection->set, loop_tuple(evaluator, collection->plan));
    return loop_can_list(evaluator, (double)collection->set->count, collection->plan->domain->span);
}

Set *loop_collect(Evaluator *evaluator, Plan *plan) {
    if (!plan_is_product(plan)) {
        Collection collection = {plan, set_new_list(plan->dimension)};
        loop_run_noting(evaluator, plan, collect_tuple, &collection);
        return collection.set;
    }
    if (plan->level_count == 1)
        return code_set(evaluator, plan->levels[0].set);
    /* As in a loop, the sets after an empty one are never looked at. */
    Set *product = set_new_product();
    for (Index i = 0; i < plan->level_count; i++)
        set_multiply(product, product->count ? code_set(evaluator, plan->levels[i].set)
                                             : set_new_list(plan->levels[i].dimension));
    return product;
}
