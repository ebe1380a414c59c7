#include "compiler/passes/common/replacement.h"

#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "compiler/model/players.h"
#include "compiler/model/quotations.h"

#include <math.h>

bool has_function(const Model *model, FunctionFilter *wanted) {
    for (size_t i = 0; i < model->functions.count; i++)
        if (wanted(model->functions.items[i].kind))
            return true;
    return false;
}

/* Each bound of a follower's costs a multiplier and a pair, so its column keeps at most a sign that a product needs. */
static Interval bounds_to_keep(const Directions *directions, Index index, Index owner) {
    Interval range = directions->ranges[index];
    if (directions->pushes[index] == PUSH_NONE)
        return (Interval){0, 0};
    if (owner == LEADER)
        return (Interval){range.lower > -HUGE_NUMBER ? range.lower : -INFINITY,
                          range.upper < HUGE_NUMBER ? range.upper : INFINITY};
    bool multiplied = directions->multiplied[index];
    return (Interval){multiplied && range.lower >= 0 ? 0 : -INFINITY, multiplied && range.upper <= 0 ? 0 : INFINITY};
}

static void take_up(Replacement *replacement, const Directions *directions, Function function) {
    Column *column = &replacement->model->columns.items[function.column];
    Interval bounds = bounds_to_keep(directions, function.column, column->owner);
    *column = (Column){bounds.lower, bounds.upper, column->origin, column->owner, COLUMN_AUXILIARY, false};
    VECTOR_PUSH(replacement->model->replaced, function);
    replacement->function = function;
    replacement->origin = column->origin;
    replacement->owner = column->owner;
    replacement->multiplied = directions->multiplied[function.column];
    replacement->push = directions->pushes[function.column];
}

bool replace_functions(Reformulation *reformulation, FunctionFilter *wanted, Replacer *replace, void *context) {
    Model *model = reformulation->model;
    functions_hand_over(model);
    Directions directions = directions_of(model);
    Replacement replacement = {.model = model,
                               .diagnostics = reformulation->diagnostics,
                               .ranges = directions.ranges,
                               .takes_games = reformulation->target.accepts & FEATURE_GAMES,
                               .context = context};
    bool accepted = true;
    size_t kept = 0;
    for (size_t i = 0; accepted && i < model->functions.count; i++) {
        Function function = model->functions.items[i];
        if (wanted(function.kind)) {
            take_up(&replacement, &directions, function);
            accepted = replacement.push == PUSH_NONE || replace(&replacement);
        } else {
            model->functions.items[kept++] = function;
        }
    }
    model->functions.count = kept;
    accumulator_free(&replacement.sum);
    directions_free(&directions);
    return accepted;
}

void functions_retire_unused(Model *model) {
    bool *is_used = columns_in_use(model);
    size_t kept = 0;
    for (size_t i = 0; i < model->functions.count; i++) {
        Function function = model->functions.items[i];
        Column *column = &model->columns.items[function.column];
        if (is_used[function.column])
            model->functions.items[kept++] = function;
        else
            *column = (Column){0, 0, column->origin, LEADER, COLUMN_RETIRED, false};
    }
    model->functions.count = kept;
    for (size_t i = 0; i < model->objectives.count; i++)
        if (i != model->objective && model->objectives.items[i].owner == LEADER)
            model->objectives.items[i].value.form = (Form){0};
    free(is_used);
}

Origin replacement_origin(Replacement *replacement, const char *label, Index number) {
    return model_derive(replacement->model, label, replacement->origin, NO_ORIGIN, number);
}

Index replacement_define(Replacement *replacement, Index column, Push push, Origin origin) {
    accumulator_add_term(&replacement->sum, column, -1);
    Polynomial excess = accumulator_store(&replacement->sum, replacement->model);
    double level = 0 - excess.constant;
    return model_add_row(replacement->model, (Row){excess.form, push == PUSH_DOWN ? -INFINITY : level,
                                                   push == PUSH_UP ? INFINITY : level, origin, replacement->owner});
}

bool replacement_refuse_follower(const Replacement *replacement) {
    const Model *model = replacement->model;
    Text follower = {0}, name = {0};
    Diagnostic *error =
        diagnostics_error(replacement->diagnostics, replacement->function.place,
                          "%s is not shown to be convex in its own variables: it has the term %s",
                          name_of(model, model->followers.items[replacement->owner - 1].origin, &follower),
                          quote_of_column(model, replacement->function.column, &name));
    diagnostic_note(
        error, "a follower may only minimise abs, max, mad and cvar or limit them from above, and the reverse for min; "
               "otherwise its KKT conditions could give a wrong answer");
    diagnostic_hint(error, "declare bounds that fix the sign of what is inside, or move the term to the leader");
    text_free(&follower);
    text_free(&name);
    return false;
}
