/* The core file is MPS. The time file names the first column and row of each period. The stoch file lists the
 * scenarios, each with its parent, its whole probability and the period in which it leaves the parent. From that period
 * on it gives every random number, so it does not matter whether a reader fills gaps from the parent or the core. */
#include "compiler/export/smps.h"

#include "compiler/export/linear.h"

enum { FILE_CORE, FILE_TIME, FILE_STOCH, FILE_INDEX, FILE_COUNT };

static const char *const EXTENSIONS[FILE_INDEX] = {".cor", ".tim", ".sto"};

/* A scenario's way through the tree: a number for its node in each period. */
typedef struct {
    Index event;
    Index period_count;
    Index *nodes;
} Path;

typedef struct {
    const Core *core;
    LinearFile *file;
    Sink *sink;
    Indices random_cells, parts;
    double *values; /* by cell, in the present scenario */
    Text line;
} Writer;

static void append_label(Text *line, Label label) {
    text_append_bytes(line, label.text, label.length);
    text_append(line, "  ");
}

static void end_line(Writer *writer) {
    text_append_char(&writer->line, '\n');
    sink_text(writer->sink, text_string(&writer->line));
    writer->line.count = 0;
}

static void write_time(Writer *writer) {
    sink_text(writer->sink, "TIME          model\nPERIODS       IMPLICIT\n");
    for (size_t i = 0; i < writer->core->periods.count; i++) {
        Period period = writer->core->periods.items[i];
        text_append(&writer->line, "    ");
        append_label(&writer->line, label_of_column(&writer->file->labels, period.first_column));
        append_label(&writer->line, label_of_row(&writer->file->labels, period.first_row));
        text_printf(&writer->line, "PERIOD%zu", i + 1);
        end_line(writer);
    }
    sink_text(writer->sink, "ENDATA\n");
}

/* Nodes are numbered as they are first met. */
static void trace(const Core *core, Set *nodes, Path *path) {
    const Event *events = core->model->events->list.items;
    Index node = NO_INDEX;
    for (Index period = 0; period < path->period_count; period++) {
        for (Index event = path->event; event != CERTAIN; event = events[event - 1].earlier)
            if (core->period_of_source.items[events[event - 1].source] == period)
                node = (Index)set_intern(nodes, (Atom[]){node, events[event - 1].outcome});
        path->nodes[period] = node;
    }
}

static Index first_difference(const Path *first, const Path *second) {
    Index period = 0;
    while (period + 1 < first->period_count && first->nodes[period] == second->nodes[period])
        period++;
    return period;
}

static int in_tree_order(const void *first, const void *second) {
    const Path *left = first, *right = second;
    Index period = first_difference(left, right);
    return (left->nodes[period] > right->nodes[period]) - (left->nodes[period] < right->nodes[period]);
}

static void realise(Writer *writer, Index scenario) {
    for (size_t i = 0; i < writer->random_cells.count; i++)
        writer->values[writer->random_cells.items[i]] = 0;
    core_parts_of(writer->core, scenario, &writer->parts);
    for (size_t part = 0; part < writer->parts.count; part++) {
        Index event = writer->parts.items[part];
        const Realisations *realisations = &writer->core->realisations.items[event];
        for (size_t i = 0; event != CERTAIN && i < realisations->count; i++)
            writer->values[realisations->items[i].cell] = realisations->items[i].value;
    }
}

static void write_cell(Writer *writer, const CoreCell *cell, double value) {
    Labels *labels = &writer->file->labels;
    bool is_cost = cell->row == NO_INDEX;
    text_append(&writer->line, "    ");
    append_label(&writer->line, cell->column == NO_INDEX ? (Label){"RHS", 3} : label_of_column(labels, cell->column));
    append_label(&writer->line, is_cost ? label_of_objective(labels) : label_of_row(labels, cell->row));
    number_append(&writer->line, (is_cost && writer->file->objective.maximise ? -value : value) + 0.0);
    end_line(writer);
}

/* Scenarios are numbered from 1, and the parent 0 is the root. */
static void write_scenario(Writer *writer, Index event, size_t number, size_t parent, Index period) {
    text_printf(&writer->line, " SC SCEN%zu  ", number);
    if (parent > 0)
        text_printf(&writer->line, "SCEN%zu  ", parent);
    else
        text_append(&writer->line, "ROOT  ");
    number_append(&writer->line, events_probability(writer->core->model->events, event));
    text_printf(&writer->line, "  PERIOD%u", period + 1);
    end_line(writer);
    realise(writer, event);
    for (size_t i = 0; i < writer->random_cells.count; i++) {
        Index cell = writer->random_cells.items[i];
        if (writer->core->cells.items[cell].period >= period)
            write_cell(writer, &writer->core->cells.items[cell], writer->values[cell]);
    }
}

static void write_paths(Writer *writer, const Path *paths, size_t count) {
    size_t periods = writer->core->periods.count;
    size_t *founders = memory_zeroed(periods, sizeof *founders); /* the first scenario through each present node */
    for (size_t i = 0; i < count; i++) {
        Index period = i == 0 ? 1 : first_difference(&paths[i - 1], &paths[i]);
        write_scenario(writer, paths[i].event, i + 1, founders[period - 1], period);
        for (; period < periods; period++)
            founders[period] = i + 1;
    }
    free(founders);
}

static void write_stoch(Writer *writer, const Indices *scenarios) {
    Index periods = (Index)writer->core->periods.count;
    Path *paths = memory_allocate(scenarios->count, sizeof *paths);
    Index *numbers = memory_allocate(scenarios->count * periods, sizeof *numbers);
    Set *nodes = set_new_list(2);
    for (size_t i = 0; i < scenarios->count; i++) {
        paths[i] = (Path){scenarios->items[i], periods, numbers + i * periods};
        trace(writer->core, nodes, &paths[i]);
    }
    qsort(paths, scenarios->count, sizeof *paths, in_tree_order);
    sink_text(writer->sink, "STOCH         model\nSCENARIOS     DISCRETE\n");
    write_paths(writer, paths, scenarios->count);
    sink_text(writer->sink, "ENDATA\n");
    set_release(nodes);
    free(numbers);
    free(paths);
}

static const char *name_file(const char *index, size_t file, Text *name) {
    if (file == FILE_INDEX)
        return index;
    name->count = 0;
    text_append_bytes(name, index, strlen(index) - strlen(".smps"));
    text_append(name, EXTENSIONS[file]);
    return text_string(name);
}

static void write_index(Writer *writer, const char *path) {
    const char *slash = strrchr(path, '/');
    for (size_t file = 0; file < FILE_INDEX; file++) {
        name_file(slash ? slash + 1 : path, file, &writer->line);
        end_line(writer);
    }
}

static void write_files(const Core *core, const ScenarioTree *tree, const char *path, const char *remarks,
                        Sink *const *sinks) {
    LinearFile file = linear_file(core->model, FORMAT_MPS, sinks[FILE_CORE]);
    Writer writer = {.core = core, .file = &file, .values = memory_zeroed(core->cells.count + 1, sizeof(double))};
    for (Index cell = 0; cell < core->cells.count; cell++)
        if (core->cells.items[cell].is_random)
            VECTOR_PUSH(writer.random_cells, cell);
    mps_write(&file, remarks);
    writer.sink = sinks[FILE_TIME];
    write_time(&writer);
    writer.sink = sinks[FILE_STOCH];
    write_stoch(&writer, &tree->scenarios);
    writer.sink = sinks[FILE_INDEX];
    write_index(&writer, path);
    labels_free(&file.labels);
    VECTOR_FREE(writer.random_cells);
    VECTOR_FREE(writer.parts);
    text_free(&writer.line);
    free(writer.values);
}

/* Returns how many it opened, which is FILE_COUNT unless it has reported why not. */
static size_t open_files(const char *path, Sink **sinks, const Watch *watch, Diagnostics *diagnostics) {
    Text name = {0};
    size_t count = 0;
    for (; count < FILE_COUNT; count++) {
        sinks[count] = sink_open(name_file(path, count, &name), watch, diagnostics);
        if (!sinks[count])
            break;
    }
    text_free(&name);
    return count;
}

static bool refuse(Diagnostics *diagnostics, Span place, const char *what) {
    diagnostic_hint(diagnostics_error(diagnostics, place, "SMPS cannot hold %s", what),
                    "a .mps or .lp file holds the reformulated extensive form");
    return false;
}

bool smps_accepts(const Model *written, Diagnostics *diagnostics) {
    if (written->followers.count > 0)
        return refuse(diagnostics, model_place(written, written->followers.items[0].origin), "a follower");
    if (written->pairs.count > 0)
        return refuse(diagnostics, model_place(written, written->pairs.items[0].origin), "a complementarity");
    if (written->indicators.count > 0)
        return refuse(diagnostics, model_place(written, written->rows.items[written->indicators.items[0].row].origin),
                      "an indicator constraint");
    for (size_t i = 0; i < written->functions.count; i++)
        if (written->functions.items[i].is_measure || written->functions.items[i].kind == FUNCTION_HOLDS)
            return refuse(diagnostics, written->functions.items[i].place, "a measure, which links the scenarios");
    return true;
}

bool smps_export(const Model *extensive, const ScenarioTree *tree, const char *path, const char *remarks,
                 const Watch *watch, Diagnostics *diagnostics) {
    Core core;
    Sink *sinks[FILE_COUNT] = {0};
    size_t opened = core_fold(&core, extensive, tree, diagnostics) ? open_files(path, sinks, watch, diagnostics) : 0;
    if (opened == FILE_COUNT)
        write_files(&core, tree, path, remarks, sinks);
    bool written = sinks_commit(sinks, FILE_COUNT);
    if (written)
        mps_note_negation(core.model, path, diagnostics);
    core_free(&core);
    return written;
}
