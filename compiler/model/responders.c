#include "compiler/model/responders.h"

#include "compiler/model/bounds.h"
#include "compiler/model/functions.h"

size_t indices_find(const Indices *list, Index wanted) {
    const Index *found =
        list->count > 0 ? bsearch(&wanted, list->items, list->count, sizeof wanted, indices_compare) : NULL;
    return found ? (size_t)(found - list->items) : NOT_FOUND;
}

static void sort_without_repeats(Indices *list) {
    if (list->count > 1)
        qsort(list->items, list->count, sizeof(Index), indices_compare);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (kept == 0 || list->items[kept - 1] != list->items[i])
            list->items[kept++] = list->items[i];
    list->count = kept;
}

static bool has_pair(const System *system, const Pair *pair) {
    for (const Pair *own = system->pairs.items; own != VECTOR_END(system->pairs); own++)
        if (memcmp(own->sides, pair->sides, sizeof own->sides) == 0)
            return true;
    return false;
}

Bound system_side(const System *system, Bound side) {
    size_t position = indices_find(bound_is_row(side) ? &system->rows : &system->columns, side.index);
    return (Bound){side.kind, position == NOT_FOUND ? NO_INDEX : (Index)position};
}

void system_join(System *system, const System *other) {
    for (size_t i = 0; i < other->columns.count; i++)
        VECTOR_PUSH(system->columns, other->columns.items[i]);
    for (size_t i = 0; i < other->rows.count; i++)
        VECTOR_PUSH(system->rows, other->rows.items[i]);
    for (size_t i = 0; i < other->pairs.count; i++)
        if (!has_pair(system, &other->pairs.items[i]))
            VECTOR_PUSH(system->pairs, other->pairs.items[i]);
    sort_without_repeats(&system->columns);
    sort_without_repeats(&system->rows);
}

void system_free(System *system) {
    VECTOR_FREE(system->columns);
    VECTOR_FREE(system->rows);
    VECTOR_FREE(system->pairs);
}

typedef struct {
    const Model *model;
    Responder *responder;
    Set *seen;
    VECTOR(bool) is_moved; /* by position in `seen` */
} Survey;

static bool survey_form(Survey *survey, Form form);

/* Returns whether the responder moves it. */
static bool survey_column(Survey *survey, Index column) {
    size_t position = set_intern(survey->seen, &(Atom){column});
    if (position < survey->is_moved.count)
        return survey->is_moved.items[position];
    VECTOR_PUSH(survey->is_moved, false);
    const Model *model = survey->model;
    const Function *function = function_of(model, column);
    bool is_moved = function ? survey_form(survey, function_argument(model, function, 0).form)
                             : responder_decides(survey->responder, column);
    if (function && is_moved)
        VECTOR_PUSH(survey->responder->functions, column);
    if (!function && !is_moved && model->columns.items[column].lower < model->columns.items[column].upper)
        VECTOR_PUSH(survey->responder->linking, column);
    survey->is_moved.items[position] = is_moved;
    return is_moved;
}

static bool survey_form(Survey *survey, Form form) {
    bool is_moved = false;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(survey->model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            is_moved |= survey_column(survey, monomial.factors[i]);
    }
    return is_moved;
}

bool responder_curves(const Model *model, const Responder *responder, Form form) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        Index order = 0;
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            const Column *column = &model->columns.items[monomial.factors[i]];
            if (!column->integer && responder_moves(responder, monomial.factors[i]))
                order += column->kind == COLUMN_FUNCTION ? 2 : 1;
        }
        if (order > 1)
            return true;
    }
    return false;
}

void responder_survey(const Model *model, Responder *responder) {
    const System *problem = &responder->problem;
    Survey survey = {model, responder, .seen = set_new_list(1)};
    responder->functions.count = responder->linking.count = 0;
    survey_form(&survey, responder->cost.form);
    for (size_t i = 0; i < problem->rows.count; i++)
        survey_form(&survey, model->rows.items[problem->rows.items[i]].form);
    for (size_t i = 0; i < 2 * problem->pairs.count; i++)
        if (!bound_is_row(problem->pairs.items[i / 2].sides[i % 2]))
            survey_column(&survey, problem->pairs.items[i / 2].sides[i % 2].index);
    sort_without_repeats(&responder->functions);
    sort_without_repeats(&responder->linking);
    bool is_continuous = false;
    for (size_t i = 0; i < problem->columns.count; i++)
        is_continuous |= !model->columns.items[problem->columns.items[i]].integer;
    responder->has_curved_cost = is_continuous && responder_curves(model, responder, responder->cost.form);
    responder->has_curved_rows = false;
    for (size_t i = 0; is_continuous && i < problem->rows.count; i++)
        responder->has_curved_rows |=
            responder_curves(model, responder, model->rows.items[problem->rows.items[i]].form);
    set_release(survey.seen);
    VECTOR_FREE(survey.is_moved);
}

bool game_is_open(const Game *game) {
    for (const Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++)
        if (!own->is_exact || own->is_pessimistic)
            return true;
    return false;
}

void game_free(Game *game) {
    for (Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++) {
        system_free(&own->problem);
        VECTOR_FREE(own->functions);
        VECTOR_FREE(own->linking);
    }
    VECTOR_FREE(game->responders);
    model_free(game->model);
    game->model = NULL;
}
