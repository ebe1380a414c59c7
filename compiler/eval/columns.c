#include "compiler/eval/columns.h"

#include "compiler/eval/changes.h"
#include "compiler/eval/copies.h"
#include "compiler/eval/definitions.h"
#include "compiler/eval/outcomes.h"
#include "compiler/eval/results.h"
#include "compiler/eval/uncertain.h"

#include <math.h>

/* How far an integer's bound may miss a whole number by rounding error, and still count as that number. */
static const double INTEGER_SLACK = 1e-9;

Limits limits_tidy(Evaluator *evaluator, Limits limits, const Declaration *declaration, const Atom *subscripts) {
    if (!(limits.lower < HUGE_NUMBER && limits.upper > -HUGE_NUMBER)) {
        Diagnostic *error =
            evaluator_fail(evaluator, declaration->name.span, "%s has a bound of %.10g, which no solver can reach",
                           evaluator_member_text(evaluator, declaration, subscripts),
                           limits.lower < HUGE_NUMBER ? limits.upper : limits.lower);
        diagnostic_hint(error, "the limit is %.0e; check the data, or choose larger units", HUGE_NUMBER);
    }
    return (Limits){limits.lower > -HUGE_NUMBER ? limits.lower + 0.0 : -INFINITY,
                    limits.upper < HUGE_NUMBER ? limits.upper + 0.0 : INFINITY};
}

Limits limits_of_integer(Limits limits) {
    return (Limits){ceil(limits.lower - INTEGER_SLACK) + 0.0, floor(limits.upper + INTEGER_SLACK)};
}

typedef struct {
    const Entity *variable;
    Limits limits;
} Tightest;

static bool tighten(Evaluator *evaluator, void *context) {
    Tightest *tightest = context;
    const Entity *variable = tightest->variable;
    double lower = variable->lower ? code_number(evaluator, variable->lower) : -INFINITY;
    double upper = !variable->upper                     ? INFINITY
                   : variable->upper == variable->lower ? lower
                                                        : code_number(evaluator, variable->upper);
    tightest->limits.lower = lower > tightest->limits.lower ? lower : tightest->limits.lower;
    tightest->limits.upper = upper < tightest->limits.upper ? upper : tightest->limits.upper;
    return true;
}

Limits variable_limits(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Index event) {
    Tightest tightest = {variable, {-INFINITY, INFINITY}};
    if (!frame_enter(evaluator, variable->declaration, subscripts))
        return tightest.limits;
    if ((variable->lower && variable->lower->source->is_random) ||
        (variable->upper && variable->upper->source->is_random))
        outcomes_each(evaluator, event, tighten, &tightest);
    else
        tighten(evaluator, &tightest);
    if (evaluator->failed)
        evaluator_note_member(evaluator, "computing the bounds of", variable->declaration, subscripts);
    frame_leave(evaluator);
    return limits_tidy(evaluator, tightest.limits, variable->declaration, subscripts);
}

static void add_start(Evaluator *evaluator, const Entity *variable, const Atom *subscripts, Index column) {
    if (!frame_enter(evaluator, variable->declaration, subscripts))
        return;
    Start start = {column, code_number(evaluator, variable->start)};
    VECTOR_PUSH(evaluator->generation->model->starts, start);
    frame_leave(evaluator);
}

static Limits column_limits(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Index event) {
    const Declaration *declaration = variable->declaration;
    Limits limits = variable_limits(evaluator, variable, subscripts, event);
    if (declaration->binary)
        limits = (Limits){fmax(limits.lower, 0), fmin(limits.upper, 1)};
    if (declaration->integer)
        limits = limits_of_integer(limits);
    double fixed = changes_fixed_value(variable, subscripts);
    return isnan(fixed) ? limits : (Limits){fmax(fixed, limits.lower), fmin(fixed, limits.upper)};
}

static Index add_variable_column(Evaluator *evaluator, Entity *variable, Origin origin, const Atom *subscripts) {
    const Declaration *declaration = variable->declaration;
    Model *model = evaluator->generation->model;
    Limits limits = column_limits(evaluator, variable, subscripts, origin.event);
    Index owner = generation_owner(evaluator, declaration, subscripts);
    Index column = model_add_column(
        model, (Column){limits.lower, limits.upper, origin, owner, COLUMN_VARIABLE, declaration->integer});
    if (variable->start)
        add_start(evaluator, variable, subscripts, column);
    return column;
}

/* A product's map is allocated whole, but only the pages that are touched take memory. */
static void make_room(Share *share, const Entity *entity, size_t position) {
    if (!entity->is_open && share->columns.count == 0) {
        share->columns.items = memory_zeroed(entity->members->count, sizeof(Index));
        share->columns.count = share->columns.capacity = entity->members->count;
    }
    VECTOR_EXTEND(share->columns, position + 1);
}

/* A member's copies have events with neighbouring numbers, so one search finds a page of them. */
enum { EVENTS_ON_PAGE = 16 };

/* Where a member's column is noted, plus 1. It is valid until the next call. */
static Index *column_entry(Share *share, const Entity *entity, size_t position, Index event) {
    if (event == CERTAIN && !share->is_sparse) {
        if (position >= share->columns.count)
            make_room(share, entity, position);
        return &share->columns.items[position];
    }
    if (!share->copies)
        share->copies = set_new_list(2);
    size_t page = set_intern(share->copies, (Atom[]){(Atom)position, event / EVENTS_ON_PAGE});
    VECTOR_EXTEND(share->copy_columns, (page + 1) * EVENTS_ON_PAGE);
    return &share->copy_columns.items[page * EVENTS_ON_PAGE + event % EVENTS_ON_PAGE];
}

static Index add_column(Evaluator *evaluator, Entity *entity, Origin origin, const Atom *subscripts, Span place) {
    const Declaration *declaration = entity->declaration;
    Share *share = generation_share(evaluator, entity);
    Model *model = evaluator->generation->model;
    if (model->columns.count > MODEL_SIZE_LIMIT)
        generation_check_size(evaluator, place);
    if (declaration->kind == DECLARATION_CONSTRAINT)
        return model_add_column(model, (Column){-INFINITY, INFINITY, NO_ORIGIN, LEADER, COLUMN_MULTIPLIER, false});
    if (share->family == NO_INDEX)
        share->family = model_add_family(model, declaration->name.text, declaration->name.span, entity->members);
    origin.family = share->family;
    if (declaration->kind == DECLARATION_PARAMETER)
        return uncertain_add_column(evaluator, entity, origin, subscripts, place);
    return add_variable_column(evaluator, entity, origin, subscripts);
}

static inline void add_member(Evaluator *evaluator, const Code *code, const Atom *subscripts, double scale) {
    Entity *entity = code->entity;
    size_t position = entity_locate(evaluator, entity, subscripts, code->source->span);
    if (position == NOT_FOUND || scale == 0)
        return;
    if (evaluator->problem && entity->declaration->kind == DECLARATION_VARIABLE &&
        !changes_include(evaluator, entity->declaration)) {
        accumulator_add_constant(&evaluator->generation->accumulator,
                                 scale * variable_held_value(evaluator, entity, subscripts, code->source->span));
        return;
    }
    Index event = entity->stage || entity->declaration->is_random
                      ? copy_event(evaluator, entity, subscripts, code->source->span)
                      : CERTAIN;
    Index *entry = column_entry(generation_share(evaluator, entity), entity, position, event);
    if (*entry == 0) {
        if (event != CERTAIN)
            outcomes_check_size(evaluator, (double)entity->members->count, code->source->span);
        *entry =
            add_column(evaluator, entity, (Origin){NO_INDEX, (Index)position, event}, subscripts, code->source->span) +
            1;
    }
    accumulator_add_term(&evaluator->generation->accumulator, *entry - 1, scale);
}

static void add_unknown(Evaluator *evaluator, const Code *code, double scale) {
    Atom subscripts[MAX_DIMENSION];

    code_operand_atoms(evaluator, code, subscripts);
    add_member(evaluator, code, subscripts, scale);
}

static void add_uncertain(Evaluator *evaluator, const Code *code, double scale) {
    Atom subscripts[MAX_DIMENSION] = {0};
    if (evaluator->scenarios->view == VIEW_MEAN && code->source->is_random) {
        evaluator_fail(evaluator, code->source->span, "%s is both random and %s, so it has no mean to stand in for it",
                       code->source->name.text, code->entity->declaration->fuzzy_points ? "fuzzy" : "robust");
        return;
    }
    uncertain_subscripts(evaluator, code, subscripts);
    add_member(evaluator, code, subscripts, scale);
}

static Definition define(Evaluator *evaluator, const Entity *variable, const Atom *subscripts) {
    if (!frame_enter(evaluator, variable->declaration, subscripts))
        return (Definition){0};
    Definition definition = definition_of(evaluator, code_add, variable->value);
    if (evaluator->failed)
        evaluator_note_member(evaluator, "substituting", variable->declaration, subscripts);
    frame_leave(evaluator);
    return definition;
}

static void add_defined(Evaluator *evaluator, const Code *code, double scale) {
    Generation *generation = evaluator->generation;
    Atom subscripts[MAX_DIMENSION];
    code_operand_atoms(evaluator, code, subscripts);
    size_t position = entity_locate(evaluator, code->entity, subscripts, code->source->span);
    if (position == NOT_FOUND)
        return;
    Share *share = generation_share(evaluator, code->entity);
    VECTOR_EXTEND(share->definitions, position + 1);
    Definition definition = share->definitions.items[position];
    if (!definition_serves(generation, definition)) {
        definition = define(evaluator, code->entity, subscripts);
        share->definitions.items[position] = definition;
    }
    definition_add(generation, definition, scale);
}

/* One that is random differs from one use to the next, so it is not kept. */
static void add_random_defined(Evaluator *evaluator, const Code *code, double scale) {
    Atom subscripts[MAX_DIMENSION] = {0};
    code_operand_atoms(evaluator, code, subscripts);
    if (entity_locate(evaluator, code->entity, subscripts, code->source->span) == NOT_FOUND ||
        !frame_enter(evaluator, code->entity->declaration, subscripts))
        return;
    code_add(evaluator, code->entity->value, scale);
    if (evaluator->failed)
        evaluator_note_member(evaluator, "substituting", code->entity->declaration, subscripts);
    frame_leave(evaluator);
}

void columns_bind(Code *code) {
    const Declaration *declaration = code->entity->declaration;
    if (declaration->kind == DECLARATION_PARAMETER)
        code->add = add_uncertain;
    else if (declaration->value)
        code->add = declaration->is_random ? add_random_defined : add_defined;
    else
        code->add = add_unknown;
}

void columns_keep_if_impossible(Evaluator *evaluator, Entity *variable, const Atom *subscripts, Index event) {
    Share *share = generation_share(evaluator, variable);
    Span place = variable->declaration->name.span;
    size_t position = entity_locate(evaluator, variable, subscripts, place);
    if (position == NOT_FOUND || *column_entry(share, variable, position, event) != 0)
        return;
    Limits limits = column_limits(evaluator, variable, subscripts, event);
    if (evaluator->failed || limits.lower <= limits.upper)
        return;
    Index column = add_column(evaluator, variable, (Origin){NO_INDEX, (Index)position, event}, subscripts, place);
    *column_entry(share, variable, position, event) = column + 1;
}

void columns_link_multipliers(Evaluator *evaluator, Entity *constraint) {
    Model *model = evaluator->generation->model;
    Share *share = generation_share(evaluator, constraint);
    if (share->columns.count == 0 && !share->copies)
        return;
    for (Index row = share->first_row; row < share->first_row + share->row_count; row++) {
        Origin origin = model->rows.items[row].origin;
        if (origin.family != share->family)
            continue;
        Atom subscripts[MAX_DIMENSION];
        set_tuple(model->families.items[origin.family].members, origin.member, subscripts);
        size_t position = set_find(constraint->members, subscripts);
        Index entry = position == NOT_FOUND ? 0 : *column_entry(share, constraint, position, origin.event);
        if (entry == 0)
            continue;
        Index column = entry - 1;
        model->columns.items[column].origin = model_derive(model, "dual", origin, NO_ORIGIN, NO_INDEX);
        model->columns.items[column].owner = model->rows.items[row].owner;
        VECTOR_PUSH(model->dual_columns, (DualColumn){row, column, 0});
    }
    if (share->family == NO_INDEX || constraint->is_dropped || constraint->switched ||
        !changes_keep_follower(evaluator, constraint->declaration))
        evaluator_fail(evaluator, constraint->declaration->name.span,
                       "the model uses %s.dual, so all of that constraint must be its follower's in this solve",
                       constraint->declaration->name.text);
}
