#include "compiler/eval/members.h"

#include "compiler/eval/columns.h"
#include "compiler/eval/copies.h"
#include "compiler/eval/fuzzy_numbers.h"
#include "compiler/eval/outcomes.h"
#include "compiler/eval/parameters.h"
#include "compiler/eval/results.h"
#include "compiler/eval/set_data.h"

#include <math.h>

/* Of a variable with a domain larger than this, only the members that the model uses are visited. */
static const double LISTED_DOMAIN_LIMIT = 1e7;
static const double LISTED_COPY_LIMIT = 1e5;

typedef struct {
    Entity *entity;
    MemberVisitor visit;
    void *context;
    bool declined;       /* by the visitor */
    size_t omitted;      /* members of a variable that cannot be computed */
    Diagnostic *warning; /* of the first of them, or NULL */
} Tour;

static bool offer(Tour *tour, Member member) {
    tour->declined = !tour->visit(tour->context, &member);
    return !tour->declined;
}

static bool visit_datum(Evaluator *evaluator, Tour *tour, const Atom *subscripts) {
    const Declaration *declaration = tour->entity->declaration;
    Member member = {.subscripts = subscripts};
    if (declaration->kind == DECLARATION_SET) {
        member.set = set_data_contents(evaluator, tour->entity, subscripts, declaration->name.span);
        loop_can_list(evaluator, (double)member.set->count, declaration->name.span);
    } else {
        Cell cell = parameter_cell(evaluator, tour->entity, subscripts, declaration->name.span);
        member.symbol = declaration->symbolic ? cell.symbol : NO_ATOM;
        member.number = declaration->symbolic ? 0 : cell_number(cell);
        if (declaration->fuzzy_points && !evaluator->failed) {
            member.points = fuzzy_number_points(tour->entity, cell);
            member.number = fuzzy_number_part(tour->entity, cell, SUFFIX_EXPECTED);
        }
    }
    member.event = outcomes_event(evaluator);
    bool going = !evaluator->failed && offer(tour, member);
    set_release(member.set);
    return going;
}

static bool visit_computed_copy(Evaluator *evaluator, void *tour) {
    return visit_datum(evaluator, tour, evaluator->slots);
}

static bool visit_computed(Evaluator *evaluator, void *tour) {
    const Entity *entity = ((const Tour *)tour)->entity;
    return loop_can_list(evaluator, entity->plan->tuples, entity->declaration->name.span) &&
           outcomes_each(evaluator, CERTAIN, visit_computed_copy, tour);
}

/* Those given, in their order, and then those that have been overridden or have taken a default. */
static void visit_known(Evaluator *evaluator, Tour *tour) {
    Entity *entity = tour->entity;
    const Given *given = store_given(evaluator->store, entity->declaration);
    bool *visited = memory_zeroed(entity->cells.count, sizeof *visited), going = true;
    size_t known = entity->cells.count;
    for (size_t i = 0; going && i < given->values.count + given->sets.count; i++) {
        const Atom *subscripts = given->keys.items + i * entity->declaration->arity;
        size_t position = set_find(entity->members, subscripts);
        if (position == NOT_FOUND)
            continue;
        visited[position] = true;
        going = visit_datum(evaluator, tour, subscripts);
    }
    for (size_t position = 0; going && position < known; position++) {
        Atom subscripts[MAX_DIMENSION];
        if (visited[position] || !entity->cells.items[position].bits)
            continue;
        set_tuple(entity->members, position, subscripts);
        going = visit_datum(evaluator, tour, subscripts);
    }
    free(visited);
}

static void visit_data(Evaluator *evaluator, Tour *tour) {
    Entity *entity = tour->entity;
    if (!entity_prepare(evaluator, entity))
        return;
    if (entity->value || (entity->fallback && entity->declaration->arity == 0))
        loop_run(evaluator, entity->plan, visit_computed, tour);
    else
        visit_known(evaluator, tour);
}

static void visit_results(Tour *tour) {
    const Entity *entity = tour->entity;
    for (size_t i = 0; i < entity->results.count && !tour->declined; i++) {
        const Atom *key = entity->solved_keys->atoms.items + 2 * i;
        Atom subscripts[MAX_DIMENSION];
        set_tuple(entity->solved_members, key[0], subscripts);
        offer(tour, (Member){.subscripts = subscripts, .event = key[1], .number = entity->results.items[i].value});
    }
}

/* With a constant on the right, `var x = e` is a fixed variable. Any other that nothing uses may well lack data. */
static bool is_given_by_formula(const Declaration *variable) {
    return variable->value || (variable->lower && variable->lower == variable->upper);
}

/* For a failure that has just happened. Only the first cause is told, so later ones need not be put into words. */
static void warn_of_omission(Evaluator *evaluator, Tour *tour, const char *name) {
    if (!evaluator->muted_cause || evaluator->stopped)
        return;
    tour->warning = diagnostics_warning(evaluator->diagnostics, tour->entity->declaration->name.span,
                                        "%s cannot be computed, and is left out of the results: %s", name,
                                        text_string(evaluator->muted_cause));
    evaluator->muted_cause = NULL;
}

static bool visit_variable_copy(Evaluator *evaluator, void *context) {
    Tour *tour = context;
    double value = variable_value(evaluator, tour->entity, evaluator->slots, NOWHERE);
    if (evaluator->failed && tour->omitted++ == 0)
        warn_of_omission(evaluator, tour,
                         evaluator_member_text(evaluator, tour->entity->declaration, evaluator->slots));
    outcomes_check_size(evaluator, SCENARIO_LIMIT / fmax(LISTED_COPY_LIMIT, (double)tour->entity->results.count),
                        NOWHERE);
    return !evaluator->failed &&
           offer(tour, (Member){.subscripts = evaluator->slots, .event = outcomes_event(evaluator), .number = value});
}

/* A member whose value cannot be computed, say for want of data that the model never needed, is left out. So is a
 * defined variable that depends on too many scenarios to list. */
static bool visit_variable_member(Evaluator *evaluator, void *context) {
    Tour *tour = context;
    evaluator_begin_attempt(evaluator);
    outcomes_each(evaluator, CERTAIN, visit_variable_copy, tour);
    evaluator_end_attempt(evaluator);
    return !tour->declined;
}

static bool can_list_domain(Evaluator *evaluator, const Entity *variable) {
    const Plan *plan = variable->plan;
    double size = 1;
    for (Index i = 0; i < plan->level_count; i++) {
        Set *set =
            plan->levels[i].set->uses || plan->levels[i].planned.mask ? NULL : code_set(evaluator, plan->levels[i].set);
        size *= set ? (double)set->count : 1;
        set_release(set);
    }
    return !evaluator->failed && size <= fmax(LISTED_DOMAIN_LIMIT, (double)variable->results.count);
}

/* Returns false if the domain is too large to list, or its sets cannot be computed. */
static bool visit_domain(Evaluator *evaluator, Tour *tour) {
    evaluator_begin_attempt(evaluator);
    bool is_listed = can_list_domain(evaluator, tour->entity);
    if (is_listed)
        loop_run(evaluator, tour->entity->plan, visit_variable_member, tour);
    if (evaluator->failed && tour->entity->results.count == 0)
        warn_of_omission(evaluator, tour, tour->entity->declaration->name.text);
    evaluator_end_attempt(evaluator);
    return is_listed;
}

static void visit_variable(Evaluator *evaluator, Tour *tour) {
    Text cause = {0};
    entity_compile(evaluator, tour->entity);
    evaluator->muted_cause = is_given_by_formula(tour->entity->declaration) ? &cause : NULL;
    if (!visit_domain(evaluator, tour))
        visit_results(tour);
    evaluator->muted_cause = NULL;
    text_free(&cause);
    if (tour->omitted > 1)
        diagnostic_note(tour->warning, "%zu of its members are left out", tour->omitted);
}

static bool keep_copy(Evaluator *evaluator, void *variable) {
    Index event = copy_event(evaluator, variable, evaluator->slots, NOWHERE);
    outcomes_check_size(evaluator, SCENARIO_LIMIT / LISTED_COPY_LIMIT, NOWHERE);
    if (!evaluator->failed)
        columns_keep_if_impossible(evaluator, variable, evaluator->slots, event);
    return !evaluator->failed;
}

static bool keep_member(Evaluator *evaluator, void *variable) {
    evaluator_begin_attempt(evaluator);
    outcomes_each(evaluator, CERTAIN, keep_copy, variable);
    evaluator_end_attempt(evaluator);
    return true;
}

void members_keep_impossible(Evaluator *evaluator, Entity *variable) {
    const Declaration *declaration = variable->declaration;
    if (!(declaration->lower && declaration->lower->is_random) &&
        !(declaration->upper && declaration->upper->is_random))
        return;
    entity_compile(evaluator, variable);
    if (!frame_enter(evaluator, declaration, NULL))
        return;
    evaluator_begin_attempt(evaluator);
    if (can_list_domain(evaluator, variable))
        loop_run(evaluator, variable->plan, keep_member, variable);
    evaluator_end_attempt(evaluator);
    frame_leave(evaluator);
}

bool evaluator_visit_members(Evaluator *evaluator, const Declaration *declaration, MemberVisitor visit, void *context) {
    Tour tour = {.entity = entity_of(evaluator, declaration), .visit = visit, .context = context};
    if (!frame_enter(evaluator, declaration, NULL))
        return false;
    if (declaration->kind == DECLARATION_SET || declaration->kind == DECLARATION_PARAMETER)
        visit_data(evaluator, &tour);
    else if (declaration->kind == DECLARATION_VARIABLE && evaluator->has_point)
        visit_variable(evaluator, &tour);
    else
        visit_results(&tour);
    frame_leave(evaluator);
    return !tour.declined && !evaluator->failed;
}
