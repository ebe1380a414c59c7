#include "compiler/eval/results.h"

#include "compiler/eval/changes.h"
#include "compiler/eval/copies.h"
#include "compiler/eval/generate.h"
#include "compiler/model/uncertainty.h"

#include <float.h>
#include <math.h>

static const Result *find_result(const Entity *entity, const Atom *subscripts, Index event) {
    size_t member = entity->solved_members ? set_find(entity->solved_members, subscripts) : NOT_FOUND;
    size_t position = member == NOT_FOUND ? NOT_FOUND : set_find(entity->solved_keys, (Atom[]){(Atom)member, event});
    return position == NOT_FOUND ? NULL : &entity->results.items[position];
}

bool variable_is_solved(const Entity *variable, const Atom *subscripts) {
    return find_result(variable, subscripts, CERTAIN) != NULL;
}

static void report_lost(Evaluator *evaluator, const char *name, Span place) {
    evaluator_fail(evaluator, place, "%s has no value, because the last solve found none: its status is %s", name,
                   status_text(evaluator->status));
}

bool evaluator_require_results(Evaluator *evaluator, const Declaration *declaration, Span place) {
    bool is_lost = entity_of(evaluator, declaration)->is_lost;
    if (is_lost)
        report_lost(evaluator, declaration->name.text, place);
    return !is_lost;
}

static bool require_point(Evaluator *evaluator, const Entity *entity, const Atom *subscripts, Span place) {
    if (evaluator->has_solved && !entity->is_lost)
        return true;
    const char *name = evaluator_member_text(evaluator, entity->declaration, subscripts);
    if (evaluator->has_solved)
        report_lost(evaluator, name, place);
    else
        evaluator_fail(evaluator, place, "%s has no value before the model is solved", name);
    return false;
}

/* A member that no row uses may take any value within its bounds, and takes the one nearest to 0. */
static double idle_value(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Index event) {
    if (!isnan(changes_fixed_value(variable, subscripts)))
        return changes_fixed_value(variable, subscripts);
    Limits limits = variable_limits(evaluator, variable, subscripts, event);
    if (variable->declaration->integer)
        limits = limits_of_integer(limits);
    return fmin(fmax(0, limits.lower), limits.upper);
}

static double defined_value(Evaluator *evaluator, Entity *variable, size_t position, const Atom *subscripts) {
    if (variable->cells.items[position].bits)
        return cell_number(variable->cells.items[position]);
    if (!frame_enter(evaluator, variable->declaration, subscripts))
        return 0;
    double value = code_solved_number(evaluator, variable->value);
    if (evaluator->failed)
        evaluator_note_member(evaluator, "computing", variable->declaration, subscripts);
    else if (!variable->declaration->is_random)
        variable->cells.items[position] = cell_of_number(value);
    frame_leave(evaluator);
    return value;
}

double variable_value(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Span place) {
    if (!require_point(evaluator, variable, subscripts, place))
        return 0;
    Index event = copy_event(evaluator, variable, subscripts, place);
    const Result *result = find_result(variable, subscripts, event);
    if (result)
        return result->value;
    size_t position = entity_locate(evaluator, variable, subscripts, place);
    if (position == NOT_FOUND)
        return 0;
    return variable->value ? defined_value(evaluator, variable, position, subscripts)
                           : idle_value(evaluator, variable, subscripts, event);
}

double variable_held_value(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Span place) {
    double value = changes_fixed_value(variable, subscripts);
    if (isnan(value) && (variable->solved_members || variable->is_lost))
        return variable_value(evaluator, variable, subscripts, place);
    if (!isnan(value) || !variable->start || !frame_enter(evaluator, variable->declaration, subscripts))
        return idle_value(evaluator, variable, subscripts, CERTAIN);
    value = code_number(evaluator, variable->start);
    frame_leave(evaluator);
    return value;
}

static double referred_variable(Evaluator *evaluator, const Code *code) {
    Atom subscripts[MAX_DIMENSION];
    code_operand_atoms(evaluator, code, subscripts);
    return variable_value(evaluator, code->entity, subscripts, code->source->span);
}

static double referred_result(Evaluator *evaluator, const Code *code) {
    Atom subscripts[MAX_DIMENSION];
    code_operand_atoms(evaluator, code, subscripts);
    if (!require_point(evaluator, code->entity, subscripts, code->source->span))
        return 0;
    const Result *result =
        find_result(code->entity, subscripts, copy_event(evaluator, code->entity, subscripts, code->source->span));
    if (!result) {
        entity_locate(evaluator, code->entity, subscripts, code->source->span);
        return 0;
    }
    if (code->source->suffix == SUFFIX_SATISFACTION && isnan(result->dual))
        diagnostic_hint(evaluator_fail(evaluator, code->source->span,
                                       "%s has no satisfaction, because it was no part of a compromise",
                                       code->source->name.text),
                        "see: objective compromise");
    switch (code->source->suffix) {
    case SUFFIX_DUAL: return code->entity->declaration->kind == DECLARATION_OBJECTIVE ? 0 : result->dual;
    case SUFFIX_SATISFACTION: return evaluator->failed ? 0 : result->dual;
    case SUFFIX_STATUS: return result->basis;
    default: return result->value;
    }
}

static Limits limits_of_member(Evaluator *evaluator, Entity *entity, const Atom *subscripts, Span place) {
    const Declaration *declaration = entity->declaration;
    if (declaration->kind == DECLARATION_OBJECTIVE)
        return (Limits){-INFINITY, INFINITY};
    if (declaration->kind == DECLARATION_VARIABLE) {
        bool is_random =
            (entity->lower && entity->lower->source->is_random) || (entity->upper && entity->upper->source->is_random);
        Limits limits = variable_limits(evaluator, entity, subscripts,
                                        is_random ? copy_event(evaluator, entity, subscripts, place) : CERTAIN);
        return declaration->binary ? (Limits){fmax(limits.lower, 0), fmin(limits.upper, 1)} : limits;
    }
    const Result *result = entity->has_solved_sides
                               ? find_result(entity, subscripts, copy_event(evaluator, entity, subscripts, place))
                               : NULL;
    return result ? (Limits){result->lower, result->upper} : generate_limits(evaluator, entity, subscripts);
}

/* MathProg's Infinity is the largest finite number. */
static double referred_bound(Evaluator *evaluator, const Code *code) {
    Atom subscripts[MAX_DIMENSION];
    code_operand_atoms(evaluator, code, subscripts);
    if (entity_locate(evaluator, code->entity, subscripts, code->source->span) == NOT_FOUND)
        return 0;
    Limits limits = limits_of_member(evaluator, code->entity, subscripts, code->source->span);
    return code->source->suffix == SUFFIX_LB ? fmax(limits.lower, -DBL_MAX) : fmin(limits.upper, DBL_MAX);
}

void results_bind(Code *code) {
    Suffix suffix = code->source->suffix;
    if (suffix == SUFFIX_LB || suffix == SUFFIX_UB)
        code->number = referred_bound;
    else if (code->entity->declaration->kind == DECLARATION_VARIABLE && (suffix == SUFFIX_NONE || suffix == SUFFIX_VAL))
        code->number = referred_variable;
    else
        code->number = referred_result;
}

/* For each family of the model, the entity that it is the members of, or NULL. */
static Entity **entities_by_family(Evaluator *evaluator, const Model *model) {
    Entity **entities = memory_zeroed(model->families.count, sizeof *entities);
    for (size_t i = 0; i < model->families.count; i++) {
        const Family *family = &model->families.items[i];
        Entity *entity = entity_of_family(evaluator, family);
        if (!entity || entity->declaration->kind == DECLARATION_PARAMETER)
            continue;
        entities[i] = entity;
        entities[i]->solved_members = set_retain(family->members);
        entities[i]->solved_keys = set_new_list(2);
    }
    return entities;
}

static void keep(Entity *const *entities, Origin origin, Result result) {
    Entity *entity = entities[origin.family];
    if (!entity)
        return;
    set_append(entity->solved_keys, (Atom[]){origin.member, origin.event});
    VECTOR_PUSH(entity->results, result);
}

static double number_or_zero(const double *numbers, size_t which) {
    return numbers && !isnan(numbers[which]) ? numbers[which] + 0.0 : 0;
}

static void keep_all(Entity *const *entities, const Model *model, const Solution *solution) {
    for (size_t i = 0; i < model->columns.count; i++)
        keep(entities, model->columns.items[i].origin,
             (Result){.value = solution->values[i] + 0.0,
                      .dual = number_or_zero(solution->reduced_costs, i),
                      .basis = solution->column_basis ? solution->column_basis[i] : BASIS_UNDEFINED});
    for (size_t i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        keep(entities, row->origin,
             (Result){form_value(model, row->form, solution->values), row->lower, row->upper,
                      number_or_zero(solution->duals, i),
                      solution->row_basis ? solution->row_basis[i] : BASIS_UNDEFINED});
    }
    for (size_t i = 0; i < model->objectives.count; i++)
        keep(entities, model->objectives.items[i].origin,
             (Result){.value = objective_value(model, &model->objectives.items[i], solution->values),
                      .dual = solution->satisfactions ? solution->satisfactions[i] : NAN,
                      .basis = solution->row_basis ? BASIS_BASIC : BASIS_UNDEFINED});
}

static bool takes_part(const Evaluator *evaluator, const Entity *entity) {
    DeclarationKind kind = entity->declaration->kind;
    return kind != DECLARATION_SET && kind != DECLARATION_PARAMETER && changes_include(evaluator, entity->declaration);
}

/* Only random numbers can make the sides that were solved differ from those that were read before. */
static void make_way_for_results(Evaluator *evaluator, Entity *entity, const Solution *solution) {
    if (entity->has_drawn)
        entity_invalidate(evaluator, entity);
    entity_reset(entity);
    entity_forget_results(entity);
    entity->is_lost = !solution->values;
    entity->has_solved_sides = !entity->is_lost;
}

void evaluator_take_solution(Evaluator *evaluator, const Model *model, const Solution *solution) {
    for (size_t i = 0; i < evaluator->entities.count; i++)
        if (takes_part(evaluator, evaluator->entities.items[i]))
            make_way_for_results(evaluator, evaluator->entities.items[i], solution);
    for (size_t i = 0; i < evaluator->entities.count; i++)
        if (takes_part(evaluator, evaluator->entities.items[i]))
            entity_values_changed(evaluator, evaluator->entities.items[i], ASPECT_VALUE | ASPECT_HELD);
    evaluator->epoch++;
    evaluator->has_solved = true;
    evaluator->has_point = solution->values != NULL;
    evaluator->status = solution->status;
    if (!solution->values)
        return;
    Entity **entities = entities_by_family(evaluator, model);
    keep_all(entities, model, solution);
    free(entities);
}
