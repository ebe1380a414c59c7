#include "compiler/eval/changes.h"

#include "compiler/eval/columns.h"
#include "compiler/eval/loop.h"
#include "compiler/eval/parameters.h"
#include "compiler/eval/results.h"
#include "compiler/eval/set_data.h"

#include <math.h>

/* How far a value may miss a bound or a whole number, as one from a solver may, and still be fixed. */
static const double FIX_TOLERANCE = 1e-6;

void evaluator_select(Evaluator *evaluator, const Statement *problem) {
    evaluator->problem = problem;
}

static Part part_of(const Evaluator *evaluator, const Declaration *declaration) {
    const Statement *problem = evaluator->problem;
    return !problem                                    ? PART_OF_FOLLOWER
           : declaration->index < problem->parts.count ? problem->parts.items[declaration->index]
                                                       : PART_NONE;
}

bool changes_include(const Evaluator *evaluator, const Declaration *declaration) {
    return part_of(evaluator, declaration) != PART_NONE;
}

bool changes_keep_follower(const Evaluator *evaluator, const Declaration *declaration) {
    return declaration->follower && part_of(evaluator, declaration) == PART_OF_FOLLOWER;
}

void evaluator_begin_solve(Evaluator *evaluator, const Statement *problem) {
    evaluator_select(evaluator, problem);
    for (size_t i = 0; i < evaluator->entities.count; i++) {
        Entity *entity = evaluator->entities.items[i];
        if (entity->declaration->kind == DECLARATION_CONSTRAINT && (problem || entity->problem) &&
            changes_include(evaluator, entity->declaration)) {
            entity->problem = problem;
            entity_invalidate(evaluator, entity);
        }
    }
}

static double setting_of(const Entity *entity, const Atom *subscripts, double otherwise) {
    size_t position = entity->switched ? set_find(entity->switched, subscripts) : NOT_FOUND;
    return position == NOT_FOUND ? otherwise : entity->switches.items[position];
}

bool changes_drop(const Entity *row, const Atom *subscripts) {
    return setting_of(row, subscripts, row->is_dropped) != 0;
}

double changes_fixed_value(const Entity *variable, const Atom *subscripts) {
    return setting_of(variable, subscripts, NAN);
}

/* As in AMPL, every value of a statement is computed before any member takes its own. */
typedef struct {
    const Statement *statement;
    Entity *entity;
    const Code *target, *value; /* the value may be NULL */
    Atoms keys;
    VECTOR(Datum) data;
    VECTOR(Set *) sets;
} Batch;

static double value_to_fix(Evaluator *evaluator, const Batch *batch, const Atom *subscripts, Datum datum) {
    const Declaration *declaration = batch->entity->declaration;
    double value = batch->value ? datum.number : variable_value(evaluator, batch->entity, subscripts, datum.span);
    Limits limits = variable_limits(evaluator, batch->entity, subscripts, CERTAIN);
    if (declaration->binary)
        limits = (Limits){fmax(limits.lower, 0), fmin(limits.upper, 1)};
    double allowed = fmax(limits.lower, fmin(declaration->integer ? round(value) : value, limits.upper));
    const char *name = evaluator_member_text(evaluator, declaration, subscripts);
    if (declaration->integer && fabs(value - round(value)) > FIX_TOLERANCE)
        evaluator_fail(evaluator, datum.span, "%s is an integer, so it cannot be fixed at %.10g", name, value);
    else if (fabs(allowed - value) > FIX_TOLERANCE * fmax(1, fabs(value)) || fabs(value) >= HUGE_NUMBER)
        evaluator_fail(evaluator, datum.span,
                       "%s cannot be fixed at %.10g, which is outside its bounds, %.10g to %.10g", name, value,
                       limits.lower, limits.upper);
    return allowed;
}

static void add_member(Evaluator *evaluator, Batch *batch, const Atom *subscripts, Datum datum) {
    if (entity_locate(evaluator, batch->entity, subscripts, batch->target->source->span) == NOT_FOUND)
        return;
    if (batch->statement->kind == STATEMENT_FIX)
        datum.number = value_to_fix(evaluator, batch, subscripts, datum);
    VECTOR_RESERVE(batch->keys, batch->keys.count + MAX_DIMENSION);
    memcpy(batch->keys.items + batch->keys.count, subscripts, batch->entity->declaration->arity * sizeof(Atom));
    batch->keys.count += batch->entity->declaration->arity;
    VECTOR_PUSH(batch->data, datum);
}

typedef struct {
    Batch *batch;
    Datum datum;
} Everyone;

static bool add_each_member(Evaluator *evaluator, void *context) {
    const Everyone *everyone = context;
    if (!loop_can_list(evaluator, everyone->batch->entity->plan->tuples, everyone->batch->statement->span))
        return false;
    add_member(evaluator, everyone->batch, evaluator->slots, everyone->datum);
    return true;
}

static Datum datum_of(Evaluator *evaluator, Batch *batch) {
    Datum datum = {.span = (batch->value ? batch->value : batch->target)->source->span};
    if (!batch->value)
        return datum;
    if (batch->entity->declaration->kind == DECLARATION_SET) {
        Set *set = code_set(evaluator, batch->value);
        VECTOR_PUSH(batch->sets, set);
    } else if (batch->entity->declaration->symbolic) {
        Atom atom = code_atom(evaluator, batch->value);
        datum.string = atom_text(evaluator->symbols, atom) ? atom : NO_ATOM;
        datum.number = atom_number(evaluator->symbols, atom);
    } else {
        datum.number = code_number(evaluator, batch->value);
    }
    return datum;
}

static bool gather(Evaluator *evaluator, void *context) {
    Batch *batch = context;
    Atom subscripts[MAX_DIMENSION] = {0};
    if (!loop_can_list(evaluator, evaluator_plan(evaluator, batch->statement->domain)->tuples, batch->statement->span))
        return false;
    Datum datum = datum_of(evaluator, batch);
    if (batch->target->source->kind != EXPRESSION_WHOLE) {
        code_operand_atoms(evaluator, batch->target, subscripts);
        add_member(evaluator, batch, subscripts, datum);
    } else if (batch->statement->kind == STATEMENT_FIX && frame_enter(evaluator, batch->entity->declaration, NULL)) {
        loop_run(evaluator, batch->entity->plan, add_each_member, &(Everyone){batch, datum});
        frame_leave(evaluator);
    }
    return true;
}

static void set_switch(Entity *entity, const Atom *subscripts, double setting) {
    if (!entity->switched)
        entity->switched = set_new_list(entity->declaration->arity);
    size_t position = set_intern(entity->switched, subscripts);
    VECTOR_EXTEND(entity->switches, position + 1);
    entity->switches.items[position] = setting;
}

static bool any_is_idle(const Entity *variable, const Atom *keys, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!variable_is_solved(variable, keys + i * variable->declaration->arity))
            return true;
    return false;
}

/* A member that the last solve gave a value keeps it. Any other reads as the value at which it is fixed. */
static void announce_fixing(Evaluator *evaluator, const Batch *batch) {
    Entity *variable = batch->entity;
    const Set *freed = batch->target->source->kind == EXPRESSION_WHOLE ? variable->switched : NULL;
    bool moves = any_is_idle(variable, batch->keys.items, batch->data.count) ||
                 (freed && any_is_idle(variable, freed->atoms.items, freed->count));
    entity_values_changed(evaluator, variable, moves ? ASPECT_VALUE | ASPECT_HELD : ASPECT_HELD);
}

static void apply_switches(const Batch *batch) {
    Entity *entity = batch->entity;
    StatementKind kind = batch->statement->kind;
    if (batch->target->source->kind == EXPRESSION_WHOLE) {
        set_release(entity->switched);
        entity->switched = NULL;
        entity->is_dropped = kind == STATEMENT_DROP;
    }
    for (size_t i = 0; i < batch->data.count; i++)
        set_switch(entity, batch->keys.items + i * entity->declaration->arity,
                   kind == STATEMENT_FIX     ? batch->data.items[i].number
                   : kind == STATEMENT_UNFIX ? NAN
                                             : (double)(kind == STATEMENT_DROP));
}

/* All are tested first, so that a statement which fails changes nothing. */
static void apply_let(Evaluator *evaluator, const Batch *batch) {
    Entity *entity = batch->entity;
    Index arity = entity->declaration->arity;
    for (size_t i = 0; i < batch->data.count; i++) {
        if (batch->sets.count > 0)
            set_data_check(evaluator, entity, batch->keys.items + i * arity, batch->sets.items[i],
                           batch->data.items[i].span);
        else
            parameter_check(evaluator, entity, batch->keys.items + i * arity, batch->data.items[i]);
    }
    for (size_t i = 0; i < batch->data.count && !evaluator->failed; i++) {
        if (batch->sets.count > 0)
            set_data_replace(evaluator, entity, batch->keys.items + i * arity, batch->sets.items[i]);
        else
            parameter_replace(evaluator, entity, batch->keys.items + i * arity, batch->data.items[i]);
    }
    if (!evaluator->failed)
        entity_changed(evaluator, entity);
}

void evaluator_change(Evaluator *evaluator, const Statement *statement) {
    const Code *target = evaluator_code(evaluator, statement->items.items[0]);
    const Expression *value = statement->items.count > 1 ? statement->items.items[1] : NULL;
    Batch batch = {.statement = statement,
                   .entity = target->entity,
                   .target = target,
                   .value = value ? evaluator_code(evaluator, value) : NULL};
    entities_compile(evaluator);
    if (loop_run_noting(evaluator, evaluator_plan(evaluator, statement->domain), gather, &batch)) {
        if (statement->kind == STATEMENT_FIX || statement->kind == STATEMENT_UNFIX)
            announce_fixing(evaluator, &batch);
        if (statement->kind == STATEMENT_LET)
            apply_let(evaluator, &batch);
        else
            apply_switches(&batch);
    }
    for (size_t i = 0; i < batch.sets.count; i++)
        set_release(batch.sets.items[i]);
    VECTOR_FREE(batch.keys);
    VECTOR_FREE(batch.data);
    VECTOR_FREE(batch.sets);
}
