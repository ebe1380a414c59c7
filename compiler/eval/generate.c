#include "compiler/eval/generate.h"

#include "compiler/eval/changes.h"
#include "compiler/eval/forgotten_probability.h"
#include "compiler/eval/members.h"
#include "compiler/eval/outcomes.h"
#include "compiler/eval/penalties.h"
#include "compiler/eval/priorities.h"
#include "compiler/eval/rows.h"
#include "compiler/eval/settings.h"
#include "compiler/model/names.h"

#include <math.h>

enum { BOUND_NESTING_LIMIT = 1000 };

/* One declaration that is being generated. */
typedef struct {
    Entity *entity;
    Set *members;
    Index family, count;
} Batch;

static bool is_from(Origin origin, Origin member) {
    return origin.family == member.family && origin.member == member.member;
}

/* Which scenario a copy of a constraint is for shows only when it is complete, so its parts are told afterwards. */
static bool generate_copy(Evaluator *evaluator, void *context) {
    const Batch *batch = context;
    Model *model = evaluator->generation->model;
    size_t row = model->rows.count, column = model->columns.count, derivation = model->derivations.count,
           pair = model->pairs.count;
    rows_add_constraint(evaluator, batch->entity);
    outcomes_check_size(evaluator, (double)batch->members->count, batch->entity->declaration->name.span);
    Index event = outcomes_event(evaluator);
    for (; row < model->rows.count; row++)
        model->rows.items[row].origin.event = event;
    for (; pair < model->pairs.count; pair++)
        model->pairs.items[pair].origin.event = event;
    for (; column < model->columns.count; column++)
        if (model->columns.items[column].kind == COLUMN_AUXILIARY ||
            model->columns.items[column].kind == COLUMN_FUNCTION)
            model->columns.items[column].origin.event = event;
    for (; derivation < model->derivations.count; derivation++)
        if (is_from(model->derivations.items[derivation].from, evaluator->generation->origin))
            model->derivations.items[derivation].from.event = event;
    return true;
}

static bool generate_member(Evaluator *evaluator, void *context) {
    Batch *batch = context;
    Generation *generation = evaluator->generation;
    const Declaration *declaration = batch->entity->declaration;
    if (batch->count == batch->members->count)
        set_append(batch->members, evaluator->slots);
    generation->origin = (Origin){batch->family, batch->count++, CERTAIN};
    if ((batch->entity->switched || batch->entity->is_dropped) && changes_drop(batch->entity, evaluator->slots))
        return true;
    generation->owner = generation_owner(evaluator, declaration, evaluator->slots);
    generation->function_count = 0;
    if (declaration->is_random)
        outcomes_each(evaluator, CERTAIN, generate_copy, batch);
    else if (declaration->kind == DECLARATION_CONSTRAINT)
        rows_add_constraint(evaluator, batch->entity);
    else
        rows_add_objective(evaluator, batch->entity);
    generation_check_size(evaluator, declaration->name.span);
    if (evaluator->failed)
        evaluator_note_member(evaluator, "generating", declaration, evaluator->slots);
    return true;
}

/* A product is known in advance, and any other domain is listed as it is visited. */
static Set *members_to_generate(Evaluator *evaluator, const Entity *entity) {
    const Declaration *declaration = entity->declaration;
    Set *members =
        plan_is_product(entity->plan) ? loop_collect(evaluator, entity->plan) : set_new_list(declaration->arity);
    if (members->count > MODEL_SIZE_LIMIT) {
        Diagnostic *error =
            evaluator_fail(evaluator, declaration->domain->span, "%s would have %.3g rows, past the limit of %.0e",
                           declaration->name.text, (double)members->count, (double)MODEL_SIZE_LIMIT);
        diagnostic_hint(error, "index it by a set of the tuples that matter, as in {(i,j) in ARCS}");
    }
    return members;
}

static void generate_declaration(Evaluator *evaluator, Entity *entity) {
    const Declaration *declaration = entity->declaration;
    Model *model = evaluator->generation->model;
    Share *share = generation_share(evaluator, entity);
    entity_compile(evaluator, entity);
    if (!frame_enter(evaluator, declaration, NULL))
        return;
    Batch batch = {.entity = entity, .members = members_to_generate(evaluator, entity)};
    share->family = batch.family =
        model_add_family(model, declaration->name.text, declaration->name.span, batch.members);
    share->first_row = (Index)model->rows.count;
    uint64_t random_state = evaluator->random_state;
    loop_run(evaluator, entity->plan, generate_member, &batch);
    entity->has_drawn = evaluator->random_state != random_state;
    share->row_count = (Index)model->rows.count - share->first_row;
    set_release(batch.members);
    frame_leave(evaluator);
}

/* Goes on after an error, to find those of other declarations too. Returns whether there was none. */
static bool generate_declarations(Evaluator *evaluator, Index declared) {
    bool good = true;
    Text activity = {0};
    for (Index i = 0; i < declared && !evaluator->stopped; i++) {
        const Declaration *declaration = evaluator->program->declarations.items[i];
        if ((declaration->kind != DECLARATION_CONSTRAINT && declaration->kind != DECLARATION_OBJECTIVE) ||
            !changes_include(evaluator, declaration))
            continue;
        activity.count = 0;
        text_printf(&activity, "generating %s", declaration->name.text);
        evaluator->activity = text_string(&activity);
        evaluator_recover(evaluator);
        generate_declaration(evaluator, evaluator->entities.items[i]);
        good &= !evaluator->failed;
    }
    evaluator->activity = NULL;
    text_free(&activity);
    return good;
}

static void keep_impossible_variables(Evaluator *evaluator, Index declared) {
    for (Index i = 0; i < declared && !evaluator->failed; i++) {
        Entity *entity = evaluator->entities.items[i];
        if (entity->declaration->kind == DECLARATION_VARIABLE && changes_include(evaluator, entity->declaration))
            members_keep_impossible(evaluator, entity);
    }
}

static void check_players(Evaluator *evaluator) {
    const Model *model = evaluator->generation->model;
    for (size_t i = 0; i < model->followers.count && !evaluator->failed; i++) {
        Player player = model->followers.items[i];
        if (player.objective == NO_INDEX)
            evaluator_fail(evaluator, model_place(model, player.origin),
                           "the follower %s has no objective in this solve",
                           name_of(model, player.origin, &evaluator->scratch[0]));
    }
}

Model *evaluator_generate(Evaluator *evaluator, Index declared) {
    Generation generation;
    Generation *earlier = generation_begin(evaluator, &generation);
    Index count = evaluator->problem ? (Index)evaluator->problem->parts.count : declared;
    evaluator->failed = !scenarios_prepare(evaluator) || !generate_declarations(evaluator, count);
    evaluator->error = NULL;
    keep_impossible_variables(evaluator, count);
    for (size_t i = 0; i < evaluator->program->declarations.count && !evaluator->failed; i++)
        if (evaluator->entities.items[i]->declaration->kind == DECLARATION_CONSTRAINT)
            columns_link_multipliers(evaluator, evaluator->entities.items[i]);
    check_players(evaluator);
    if (!evaluator->failed) {
        penalties_charge(evaluator);
        settings_apply(evaluator);
        priorities_add(evaluator);
    }
    Model *model = generation_end(evaluator, earlier);
    forgotten_probability_warn(evaluator, declared);
    if (!evaluator->failed)
        return model;
    model_free(model);
    return NULL;
}

Limits generate_limits(Evaluator *evaluator, Entity *constraint, const Atom *subscripts) {
    Limits limits = {-INFINITY, INFINITY};
    if (evaluator->generation && evaluator->generation->nesting == BOUND_NESTING_LIMIT)
        diagnostic_hint(evaluator_fail(evaluator, constraint->declaration->name.span,
                                       "the bounds of %s go deeper than the limit of %d levels",
                                       constraint->declaration->name.text, BOUND_NESTING_LIMIT),
                        "does the constraint use its own .lb or .ub?");
    if (!frame_enter(evaluator, constraint->declaration, subscripts))
        return limits;
    Generation generation;
    Generation *earlier = generation_begin_trial(evaluator, &generation);
    const Statement *problem = evaluator->problem;
    evaluator->problem = constraint->problem;
    rows_add_constraint(evaluator, constraint);
    evaluator->problem = problem;
    limits = (Limits){generation.model->rows.items[0].lower, generation.model->rows.items[0].upper};
    model_free(generation_end(evaluator, earlier));
    frame_leave(evaluator);
    return limits;
}
