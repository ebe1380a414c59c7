#include "runtime/report/solve_json.h"

#include "runtime/render/diagnostics.h"
#include "runtime/report/payoff.h"
#include "runtime/report/sensitivity.h"

static void add_tables(Json *json, const char *key, const Results *results, const ResultTables *tables) {
    Text name = {0};
    json_open_object(json, key);
    for (size_t i = 0; i < tables->count; i++) {
        const ResultTable *table = &tables->items[i];
        for (size_t member = 0; member < table->values.count; member++)
            json_number(json, results_member_name(results, table, member, &name), table->values.items[member]);
    }
    json_close_object(json);
    text_free(&name);
}

static void add_objectives(Json *json, const Results *results) {
    json_open_object(json, "objectives");
    for (size_t i = 0; i < results->objectives.count; i++)
        json_number(json, results->objectives.items[i].name, results->objectives.items[i].value);
    json_close_object(json);
}

static void add_followers(Json *json, const Results *results) {
    json_open_object(json, "followers");
    for (size_t i = 0; i < results->objectives.count; i++) {
        const ObjectiveResult *objective = &results->objectives.items[i];
        if (!objective->follower)
            continue;
        json_open_object(json, objective->follower);
        json_number(json, "objective", objective->value);
        json_number(json, "best_response", objective->best_response);
        json_close_object(json);
    }
    json_close_object(json);
}

static void add_members(Json *json, const Results *results) {
    add_tables(json, "variables", results, &results->variables);
    if (results->duals.count > 0)
        add_tables(json, "duals", results, &results->duals);
    sensitivity_add_to_document(json, &results->sensitivity);
}

static void add_point(Json *json, const Results *results, bool with_members) {
    add_objectives(json, results);
    payoff_add_to_document(json, results);
    if (with_members)
        add_members(json, results);
    add_followers(json, results);
    json_number(json, "max_violation", results->solution->max_violation);
}

static void add_conflict(Json *json, const Results *results) {
    json_open_list(json, "conflict");
    for (size_t i = 0; i < results->conflict.count; i++)
        json_string(json, NULL, results->conflict.items[i].name);
    json_close_list(json);
    if (results->conflict_followers.count > 0) {
        json_open_list(json, "conflict_followers");
        for (size_t i = 0; i < results->conflict_followers.count; i++)
            json_string(json, NULL, results->conflict_followers.items[i]);
        json_close_list(json);
    }
    json_boolean(json, "conflict_is_irreducible", results->solution->conflict_is_irreducible);
}

void document_add_seconds(Json *json, const Results *results) {
    json_open_object(json, "seconds");
    json_number(json, "compile", results->compile_seconds);
    json_number(json, "solve", results->solution->solve_seconds);
    json_close_object(json);
}

static void add_results(Json *json, const Results *results, bool with_members) {
    const Solution *solution = results->solution;
    json_string(json, "status", status_text(results->status));
    if (solution->reason)
        json_string(json, "reason", solution->reason);
    if (!results->solved)
        return;
    json_number(json, "objective", solution->objective);
    json_number(json, "bound", solution->bound);
    if (solution->values)
        add_point(json, results, with_members);
    if (solution->status == STATUS_INFEASIBLE)
        add_conflict(json, results);
    document_add_size(json, solution->size);
    document_add_seconds(json, results);
}

void document_add_results(Json *json, const Results *results) {
    add_results(json, results, true);
}

void document_add_summary(Json *json, const Results *results) {
    add_results(json, results, false);
}

void document_add_size(Json *json, ModelSize size) {
    json_open_object(json, "size");
    json_number(json, "rows", (double)size.rows);
    json_number(json, "columns", (double)size.columns);
    json_number(json, "integers", (double)size.integers);
    json_number(json, "nonzeros", (double)size.nonzeros);
    json_close_object(json);
}

static void add_notes(Json *json, Diagnostic *diagnostic) {
    json_open_list(json, "notes");
    for (size_t i = 0; i < diagnostic->notes.count; i++)
        json_string(json, NULL, text_string(&diagnostic->notes.items[i]));
    json_close_list(json);
}

static void add_diagnostic(Json *json, const Sources *sources, Diagnostic *diagnostic) {
    Position position = sources_locate(sources, diagnostic->span.start);
    json_open_object(json, NULL);
    json_string(json, "severity", severity_text(diagnostic->severity));
    if (position.source) {
        json_string(json, "file", position.source->path);
        json_number(json, "line", position.line);
        json_number(json, "column", position.column);
    }
    json_string(json, "message", text_string(&diagnostic->message));
    if (diagnostic->hint.count > 0)
        json_string(json, "hint", text_string(&diagnostic->hint));
    if (diagnostic->notes.count > 0)
        add_notes(json, diagnostic);
    json_close_object(json);
}

void document_add_messages(Json *json, const Diagnostics *diagnostics, const char *output) {
    json_open_list(json, "diagnostics");
    for (size_t i = 0; i < diagnostics->list.count; i++)
        add_diagnostic(json, &diagnostics->sources, diagnostics->list.items[i]);
    json_close_list(json);
    json_string(json, "output", output);
}
