#include "compiler/eval/generation.h"

#include "compiler/eval/changes.h"
#include "compiler/eval/loop.h"

#include <math.h>

Generation *generation_begin(Evaluator *evaluator, Generation *generation) {
    const Program *program = evaluator->program;
    Generation *earlier = evaluator->generation;
    *generation = (Generation){
        .model = model_new(evaluator->symbols, &evaluator->events),
        .nesting = earlier ? earlier->nesting + 1 : 0,
        .factors = model_new(evaluator->symbols, &evaluator->events),
        .definitions = model_new(evaluator->symbols, &evaluator->events),
        .shares = memory_zeroed(program->declarations.count, sizeof(Share)),
        .teams = memory_zeroed(program->followers.count, sizeof(Team)),
        .origin = NO_ORIGIN,
        .penalty = NAN,
    };
    for (size_t i = 0; i < program->declarations.count; i++)
        generation->shares[i].family = NO_INDEX;
    evaluator->generation = generation;
    return earlier;
}

Generation *generation_begin_trial(Evaluator *evaluator, Generation *generation) {
    Generation *earlier = generation_begin(evaluator, generation);
    for (size_t i = 0; i < evaluator->program->declarations.count; i++)
        generation->shares[i].is_sparse = true;
    return earlier;
}

Model *generation_end(Evaluator *evaluator, Generation *earlier) {
    Generation *generation = evaluator->generation;
    for (size_t i = 0; i < evaluator->program->declarations.count; i++) {
        VECTOR_FREE(generation->shares[i].columns);
        VECTOR_FREE(generation->shares[i].definitions);
        VECTOR_FREE(generation->shares[i].copy_columns);
        set_release(generation->shares[i].copies);
    }
    for (size_t i = 0; i < evaluator->program->followers.count; i++)
        set_release(generation->teams[i].members);
    free(generation->shares);
    free(generation->teams);
    set_release(generation->measure_keys);
    VECTOR_FREE(generation->measures);
    set_release(generation->curve_hashes);
    VECTOR_FREE(generation->curves);
    VECTOR_FREE(generation->charges);
    model_free(generation->factors);
    model_free(generation->definitions);
    accumulator_free(&generation->accumulator);
    evaluator->generation = earlier;
    return generation->model;
}

static Set *collect_team(Evaluator *evaluator, const Follower *follower) {
    if (!frame_enter(evaluator, follower->objective, NULL))
        return NULL;
    Set *members = loop_collect(evaluator, evaluator_plan(evaluator, follower->domain));
    frame_leave(evaluator);
    if (members->count > MODEL_SIZE_LIMIT)
        evaluator_fail(evaluator, follower->name.span, "%.3g followers are past the limit of %.0e",
                       (double)members->count, (double)MODEL_SIZE_LIMIT);
    if (!evaluator->failed)
        return members;
    set_release(members);
    return NULL;
}

/* The follower's members, who become players when this is first called. */
static const Team *generation_team(Evaluator *evaluator, const Follower *follower) {
    Model *model = evaluator->generation->model;
    Team *team = &evaluator->generation->teams[follower->index];
    if (team->members)
        return team;
    *team = (Team){collect_team(evaluator, follower), (Index)model->followers.count + 1};
    Index family =
        team->members ? model_add_family(model, follower->name.text, follower->name.span, team->members) : NO_INDEX;
    for (Index member = 0; team->members && member < team->members->count; member++)
        VECTOR_PUSH(model->followers, (Player){{family, member, CERTAIN},
                                               .objective = NO_INDEX,
                                               .team = follower->index,
                                               .is_pessimistic = follower->is_pessimistic});
    for (size_t i = 0; i < follower->earlier.count; i++)
        VECTOR_PUSH(model->precedences, (Precedence){follower->earlier.items[i], follower->index});
    return team;
}

Index generation_owner(Evaluator *evaluator, const Declaration *declaration, const Atom *subscripts) {
    if (!declaration->follower || !changes_keep_follower(evaluator, declaration))
        return LEADER;
    const Team *team = generation_team(evaluator, declaration->follower);
    size_t position = team->members ? set_find(team->members, subscripts) : NOT_FOUND;
    if (position != NOT_FOUND)
        return team->first_owner + (Index)position;
    Diagnostic *error = evaluator_fail(
        evaluator, declaration->name.span, "%s belongs to a %s that the first block of that name does not have",
        evaluator_member_text(evaluator, declaration, subscripts), declaration->follower->name.text);
    diagnostic_hint(error, "a block that opens a follower again can only cover the same members, or some of them");
    return LEADER;
}

void generation_check_size(Evaluator *evaluator, Span place) {
    const Model *model = evaluator->generation->model;
    if (model->rows.count > MODEL_SIZE_LIMIT || model->columns.count > MODEL_SIZE_LIMIT ||
        model->arguments.count > MODEL_SIZE_LIMIT)
        evaluator_fail(evaluator, place, "the model has grown past the limit of %.0e rows or columns",
                       (double)MODEL_SIZE_LIMIT);
    if (model->terms.count + model->monomials.count > MODEL_TERM_LIMIT)
        evaluator_fail(evaluator, place, "the model has grown past the limit of %.0e terms", (double)MODEL_TERM_LIMIT);
}
