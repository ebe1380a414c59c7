#include "runtime/session/results.h"

#include "compiler/eval/views.h"
#include "compiler/model/curves.h"
#include "compiler/model/names.h"
#include "compiler/model/quotations.h"
#include "compiler/model/uncertainty.h"
#include "compiler/model/units.h"
#include "compiler/typeset/flat_text.h"

#include <math.h>

/* How many of a row's terms a conflict shows. */
enum { TERMS_SHOWN = 4 };

static const char *keep(Results *results, Text *text) {
    const char *kept = arena_string(&results->texts, text_string(text), text->count);
    text_free(text);
    return kept;
}

static const char *keep_name(Results *results, const Model *model, Origin origin) {
    Text name = {0};
    name_append(model, origin, &name);
    return keep(results, &name);
}

static bool add_member(void *context, const Member *member) {
    ResultTable *table = context;
    for (Index i = 0; i < table->arity; i++)
        VECTOR_PUSH(table->subscripts, member->subscripts[i]);
    VECTOR_PUSH(table->events, member->event);
    VECTOR_PUSH(table->values, member->number);
    return true;
}

void result_table_add(ResultTable *table, const Family *family, Origin origin, double value) {
    Atom subscripts[MAX_DIMENSION];
    set_tuple(family->members, origin.member, subscripts);
    add_member(table, &(Member){.subscripts = subscripts, .event = origin.event, .number = value});
}

static void collect_variables(Results *results, Session *session) {
    for (size_t i = 0; i < session->program.declarations.count; i++) {
        const Declaration *variable = session->program.declarations.items[i];
        if (variable->kind != DECLARATION_VARIABLE)
            continue;
        ResultTable table = {.name = variable->name.text,
                             .follower = variable->follower ? variable->follower->name.text : NULL,
                             .declaration = variable,
                             .arity = variable->arity};
        evaluator_visit_members(session->evaluator, variable, add_member, &table);
        VECTOR_PUSH(results->variables, table);
    }
}

static void collect_scenario_sets(Results *results, Evaluator *evaluator) {
    for (size_t i = 0; i < results->events->list.count; i++) {
        for (Index source = (Index)results->scenarios.sets.count; source <= results->events->list.items[i].source;
             source++) {
            Text name = {0};
            evaluator_append_source(evaluator, source, &name);
            VECTOR_PUSH(results->scenarios.sets,
                        (ScenarioSetResult){keep(results, &name), evaluator_source_stage(evaluator, source)});
        }
    }
}

/* A defined variable differs between scenarios without being decided. */
static bool lacks_recourse(const Results *results, const Program *program) {
    bool has_scenarios = false, has_decisions = false;
    for (size_t i = 0; i < program->declarations.count; i++)
        has_scenarios |= program->declarations.items[i]->is_scenario;
    for (size_t i = 0; has_scenarios && i < results->variables.count; i++) {
        const ResultTable *table = &results->variables.items[i];
        for (size_t member = 0; !table->declaration->value && member < table->events.count; member++) {
            if (table->events.items[member] != CERTAIN)
                return false;
            has_decisions = true;
        }
    }
    return has_decisions;
}

static void collect_spread(ScenarioResults *scenarios, Session *session) {
    const Model *model = session->model;
    const char *name = model->families.items[model->objectives.items[model->objective].origin.family].name;
    const Declaration *objective =
        program_find(&session->program, symbols_string(&session->symbols, name, strlen(name)));
    bool known = objective && evaluator_visit_distribution(session->evaluator, objective, SPREAD_LIMIT,
                                                           &scenarios->shown, add_member, &scenarios->spread);
    scenarios->is_whole = objective && objective->value->is_random;
    if (known)
        return;
    scenarios->spread.values.count = 0;
    scenarios->too_many = scenarios->shown.start > 0 && evaluator_scenario_count(session->evaluator) > SPREAD_LIMIT;
}

static void collect_scenarios(Results *results, Session *session) {
    if (results->events->list.count > 0 && session->model->objective != NO_INDEX)
        collect_spread(&results->scenarios, session);
    collect_scenario_sets(results, session->evaluator);
}

static void collect_duals(Results *results, const Model *model, const double *duals) {
    Index last_family = NO_INDEX;
    bool continuous = model_size(model).integers == 0;
    for (size_t row = 0; row < model->rows.count; row++) {
        Origin origin = model->rows.items[row].origin;
        const Family *family = &model->families.items[origin.family];
        if (isnan(duals[row]) || !family->members || (!continuous && model->rows.items[row].owner == LEADER))
            continue;
        if (origin.family != last_family)
            VECTOR_PUSH(results->duals, (ResultTable){.name = family->name, .arity = family->members->dimension});
        last_family = origin.family;
        result_table_add(&VECTOR_LAST(results->duals), family, origin, duals[row]);
    }
}

static bool is_optimised(const Model *model, Index objective) {
    for (size_t i = 0; i < model->goals.count; i++)
        if (model->goals.items[i].objective == objective)
            return true;
    return objective == model->objective || model->objectives.items[objective].owner != LEADER;
}

static void collect_objective(Results *results, const Model *model, Index index) {
    const Solution *solution = results->solution;
    const Objective *objective = &model->objectives.items[index];
    ObjectiveResult result = {.name = keep_name(results, model, objective->origin),
                              .maximise = objective->maximise,
                              .optimised = is_optimised(model, index),
                              .value = objective_value(model, objective, solution->values),
                              .best_response = NAN};
    if (objective->owner != LEADER) {
        result.follower = keep_name(results, model, model->followers.items[objective->owner - 1].origin);
        if (objective->owner <= solution->followers.count)
            result.best_response = solution->followers.items[objective->owner - 1].best_response;
    }
    VECTOR_PUSH(results->objectives, result);
}

/* The leader's come first. */
static void collect_objectives(Results *results, const Model *model) {
    for (Index i = 0; i < model->objectives.count; i++)
        if (model->objectives.items[i].owner == LEADER)
            collect_objective(results, model, i);
    for (size_t i = 0; i < model->followers.count; i++)
        collect_objective(results, model, model->followers.items[i].objective);
}

static void collect_goals(Results *results, const Model *model) {
    const Solution *solution = results->solution;
    results->gamma = model->gamma;
    for (size_t i = 0; i < model->goals.count; i++) {
        Goal goal = model->goals.items[i];
        const Objective *objective = &model->objectives.items[goal.objective];
        VECTOR_PUSH(results->goals,
                    (GoalResult){keep_name(results, model, objective->origin), objective->maximise,
                                 objective_value(model, objective, solution->values), goal.weight,
                                 solution->satisfactions ? solution->satisfactions[goal.objective] : NAN});
    }
}

static void append_form(const Model *model, Form form, Text *out) {
    Form shown = form;
    if (shown.term_count > TERMS_SHOWN)
        shown.term_count = TERMS_SHOWN;
    if (shown.monomial_count > TERMS_SHOWN - shown.term_count)
        shown.monomial_count = TERMS_SHOWN - shown.term_count;
    quote_form(model, shown, out);
    if (form.term_count + form.monomial_count > TERMS_SHOWN)
        text_append(out, " + ...");
}

/* A conflict among billions may lie in the cents. */
static int digits_of(double limit) {
    enum { USUAL = 10, ALL = 15, LARGE = 100000 };
    return fabs(limit) < LARGE ? USUAL : ALL;
}

static void append_limit(bool is_lower, double lower, double upper, Text *out) {
    double limit = is_lower ? lower : upper;
    text_printf(out, " %s %.*g", lower == upper ? "=" : is_lower ? ">=" : "<=", digits_of(limit), limit + 0.0);
}

/* A row stands in a conflict with both its sides. Returns the origin of the row or the column. */
static Origin append_inequality(const Model *model, Bound bound, Text *out) {
    if (bound.kind == BOUND_ROW_LOWER || bound.kind == BOUND_ROW_UPPER) {
        const Row *row = &model->rows.items[bound.index];
        if (isfinite(row->lower) && isfinite(row->upper) && row->lower != row->upper)
            text_printf(out, "%.*g <= ", digits_of(row->lower), row->lower + 0.0);
        append_form(model, row->form, out);
        append_limit(isinf(row->upper), row->lower, row->upper, out);
        return row->origin;
    }
    const Column *column = &model->columns.items[bound.index];
    name_append(model, column->origin, out);
    append_limit(bound.kind == BOUND_COLUMN_LOWER, column->lower, column->upper, out);
    return column->origin;
}

static void collect_conflict(Results *results, const Model *model) {
    for (size_t i = 0; i < results->solution->conflict.count; i++) {
        Bound bound = results->solution->conflict.items[i];
        Text name = {0}, inequality = {0};
        name_append_bound(model, bound, &name);
        Span place = model_place(model, append_inequality(model, bound, &inequality));
        VECTOR_PUSH(results->conflict, (ConflictMember){keep(results, &name), keep(results, &inequality), place});
    }
    for (size_t i = 0; i < results->solution->conflict_followers.count; i++) {
        Text name = {0};
        name_append(model, model->followers.items[results->solution->conflict_followers.items[i] - 1].origin, &name);
        VECTOR_PUSH(results->conflict_followers, keep(results, &name));
    }
}

static bool has_products_or_curves(const Model *model) {
    bool found = model->monomials.count > 0;
    for (size_t i = 0; !found && i < model->functions.count; i++)
        found = function_is_curve(model->functions.items[i].kind) || model->functions.items[i].kind == FUNCTION_RAISE;
    return found;
}

Results results_collect(Session *session) {
    const Model *model = session->model;
    const Solution *solution = &session->solution;
    Results results = {.symbols = &session->symbols, .solution = solution, .compile_seconds = session->compile_seconds};
    if (model && solution->status != STATUS_ERROR) {
        results.solved = true;
        results.events = model->events;
        results.objective_unit = objective_unit(model);
        results.is_nonlinear = model->followers.count == 0 && has_products_or_curves(model);
        results.has_followers = model->followers.count > 0;
        results.compile_seconds += solution->reformulation_seconds;
        collect_conflict(&results, model);
    }
    if (results.solved && solution->values) {
        collect_objectives(&results, model);
        collect_goals(&results, model);
        collect_variables(&results, session);
        for (size_t i = 0; i < results.variables.count; i++)
            results.variables.items[i].is_tidy = results.is_nonlinear;
        collect_scenarios(&results, session);
        results.scenarios.lacks_recourse = lacks_recourse(&results, &session->program);
    }
    if (results.solved && solution->duals)
        collect_duals(&results, model, solution->duals);
    results.status = session_status(session);
    return results;
}

const char *results_member_name(const Results *results, const ResultTable *table, size_t member, Text *name) {
    const Atom *subscripts = table->arity > 0 ? &table->subscripts.items[member * table->arity] : NULL;
    name->count = 0;
    events_append_member(results->events, results->symbols, table->name, subscripts, table->arity,
                         table->events.items[member], name);
    return text_string(name);
}

Indices results_scenario_sets(const Results *results, const ResultTable *table) {
    bool *is_used = memory_zeroed(results->scenarios.sets.count, sizeof *is_used);
    Indices sources = {0};
    for (size_t i = 0; i < table->events.count; i++)
        for (Index event = table->events.items[i]; event != CERTAIN;
             event = results->events->list.items[event - 1].earlier)
            is_used[results->events->list.items[event - 1].source] = true;
    for (Index source = 0; source < results->scenarios.sets.count; source++)
        if (is_used[source])
            VECTOR_PUSH(sources, source);
    free(is_used);
    return sources;
}

Atom results_outcome(const Results *results, Index event, Index source) {
    while (event != CERTAIN && results->events->list.items[event - 1].source != source)
        event = results->events->list.items[event - 1].earlier;
    return event == CERTAIN ? NO_ATOM : results->events->list.items[event - 1].outcome;
}

void result_table_free(ResultTable *table) {
    VECTOR_FREE(table->subscripts);
    VECTOR_FREE(table->events);
    VECTOR_FREE(table->values);
}

static void tables_free(ResultTables *tables) {
    for (size_t i = 0; i < tables->count; i++)
        result_table_free(&tables->items[i]);
    VECTOR_FREE(*tables);
}

void results_free(Results *results) {
    tables_free(&results->variables);
    tables_free(&results->duals);
    result_table_free(&results->scenarios.spread);
    VECTOR_FREE(results->scenarios.sets);
    VECTOR_FREE(results->objectives);
    VECTOR_FREE(results->goals);
    VECTOR_FREE(results->conflict);
    VECTOR_FREE(results->conflict_followers);
    sensitivity_free(&results->sensitivity);
    arena_free(&results->texts);
}
