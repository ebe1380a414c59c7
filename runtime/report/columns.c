#include "runtime/report/columns.h"

#include "compiler/model/uncertainty.h"
#include "runtime/report/sensitivity.h"
#include "runtime/tables/subscript_headings.h"

#include <math.h>

typedef struct {
    Json *json;
    const Results *results;
    Session *session;
} Writer;

/* Those rows, columns or objectives of the model that come from one declaration. */
typedef struct {
    ResultTable table;
    Indices lines;
} Group;

static void add_headings(const Writer *writer, const ResultTable *table, const Indices *sources) {
    Session *session = writer->session;
    const Declaration *declaration =
        program_find(&session->program, symbols_string(&session->symbols, table->name, strlen(table->name)));
    Text heading = {0};
    json_open_column(writer->json, "headings");
    for (Index i = 0; i < table->arity; i++)
        json_string(writer->json, NULL,
                    declaration && i < declaration->arity ? subscript_heading(declaration, i, &heading) : "index");
    for (size_t i = 0; i < sources->count; i++)
        json_string(writer->json, NULL, writer->results->scenarios.sets.items[sources->items[i]].name);
    json_close_list(writer->json);
    text_free(&heading);
}

static void add_atom(const Writer *writer, Atom atom) {
    const Symbols *symbols = writer->results->symbols;
    if (atom == NO_ATOM)
        json_number(writer->json, NULL, NAN);
    else if (atom_text(symbols, atom))
        json_string(writer->json, NULL, atom_text(symbols, atom));
    else
        json_number(writer->json, NULL, atom_number(symbols, atom));
}

static void add_subscripts(const Writer *writer, const ResultTable *table, const Indices *sources) {
    json_open_list(writer->json, "subscripts");
    for (size_t column = 0; column < table->arity + sources->count; column++) {
        json_open_column(writer->json, NULL);
        for (size_t row = 0; row < table->values.count; row++)
            add_atom(writer, column < table->arity ? table->subscripts.items[row * table->arity + column]
                                                   : results_outcome(writer->results, table->events.items[row],
                                                                     sources->items[column - table->arity]));
        json_close_list(writer->json);
    }
    json_close_list(writer->json);
}

static void open_table(const Writer *writer, const ResultTable *table) {
    Indices sources = results_scenario_sets(writer->results, table);
    json_open_object(writer->json, table->name);
    add_headings(writer, table, &sources);
    add_subscripts(writer, table, &sources);
    VECTOR_FREE(sources);
}

static void add_table(const Writer *writer, const ResultTable *table) {
    open_table(writer, table);
    json_open_column(writer->json, "value");
    for (size_t row = 0; row < table->values.count; row++)
        json_number(writer->json, NULL, table->values.items[row]);
    json_close_list(writer->json);
    json_close_object(writer->json);
}

static void add_tables(const Writer *writer, const char *key, const ResultTables *tables) {
    json_open_object(writer->json, key);
    for (size_t i = 0; i < tables->count; i++)
        add_table(writer, &tables->items[i]);
    json_close_object(writer->json);
}

/* `groups` has one for each family of the model. */
static void group_add(Group *groups, const Model *model, Origin origin, Index line, double value) {
    const Family *family = &model->families.items[origin.family];
    if (!family->members)
        return;
    Group *group = &groups[origin.family];
    group->table.name = family->name;
    group->table.arity = family->members->dimension;
    result_table_add(&group->table, family, origin, value);
    VECTOR_PUSH(group->lines, line);
}

static void groups_free(Group *groups, const Model *model) {
    for (size_t i = 0; i < model->families.count; i++) {
        result_table_free(&groups[i].table);
        VECTOR_FREE(groups[i].lines);
    }
    free(groups);
}

static void add_objectives(const Writer *writer) {
    const Model *model = writer->session->model;
    Group *groups = memory_zeroed(model->families.count, sizeof *groups);
    for (Index i = 0; i < model->objectives.count; i++) {
        const Objective *objective = &model->objectives.items[i];
        group_add(groups, model, objective->origin, i,
                  objective_value(model, objective, writer->results->solution->values));
    }
    json_open_object(writer->json, "objectives");
    for (size_t i = 0; i < model->families.count; i++)
        if (groups[i].table.name)
            add_table(writer, &groups[i].table);
    json_close_object(writer->json);
    groups_free(groups, model);
}

static void add_ranges(const Writer *writer, bool of_rows) {
    const Sensitivity *sensitivity = &writer->results->sensitivity;
    const Model *model = sensitivity->model;
    Group *groups = memory_zeroed(model->families.count, sizeof *groups);
    for (Index i = 0; i < (of_rows ? model->rows.count : model->columns.count); i++)
        group_add(groups, model, of_rows ? model->rows.items[i].origin : model->columns.items[i].origin, i, NAN);
    for (size_t i = 0; i < model->families.count; i++) {
        if (!groups[i].table.name)
            continue;
        open_table(writer, &groups[i].table);
        sensitivity_add_columns(writer->json, sensitivity, of_rows, &groups[i].lines);
        json_close_object(writer->json);
    }
    groups_free(groups, model);
}

void columns_add_to_document(Json *json, const Results *results, Session *session) {
    if (!results->solved || !results->solution->values)
        return;
    const Writer writer = {json, results, session};
    json_open_object(json, "tables");
    add_tables(&writer, "variables", &results->variables);
    add_objectives(&writer);
    add_tables(&writer, "duals", &results->duals);
    if (results->sensitivity.model) {
        json_open_object(json, "sensitivity");
        add_ranges(&writer, false);
        add_ranges(&writer, true);
        json_close_object(json);
        json_boolean(json, "degenerate", results->sensitivity.is_degenerate);
    }
    json_close_object(json);
}
