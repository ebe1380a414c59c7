#include "compiler/export/nl.h"

#include "compiler/analysis/ranks.h"
#include "compiler/export/export.h"
#include "compiler/export/nl_expression.h"
#include "compiler/model/functions.h"
#include "compiler/model/names.h"

#include <math.h>
#include <stdio.h>

enum { FILE_ROWS, FILE_COLUMNS, FILE_MODEL, FILE_COUNT };

typedef struct {
    const NlLayout *layout;
    const Model *model;
    Sink *sink;
    size_t longest_row_name, longest_column_name;
    size_t *rows_with; /* by variable: how many rows depend on it */
    size_t nonzeros;

    /* The variables that one form depends on, by position, with the coefficients of its linear part. */
    VECTOR(Term) support;
    size_t *seen_in; /* by column: the number of the last search that met it */
    size_t search;
} NlFile;

static void reach_form(NlFile *file, Form form, bool inside_function);

static void reach(NlFile *file, Index column, double coefficient) {
    if (file->seen_in[column] == file->search)
        return;
    file->seen_in[column] = file->search;
    const Function *function = nl_function(file->layout, column);
    for (Index i = 0; function && i < function->argument_count; i++)
        reach_form(file, function_argument(file->model, function, i).form, true);
    if (!function)
        VECTOR_PUSH(file->support, (Term){file->layout->position_of[column], coefficient});
}

/* The linear terms go first, because a variable keeps the coefficient with which it is first met. */
static void reach_form(NlFile *file, Form form, bool inside_function) {
    const Term *terms = form_terms(file->model, form);
    for (Index i = 0; !inside_function && i < form.term_count; i++)
        if (!nl_function(file->layout, terms[i].column))
            reach(file, terms[i].column, terms[i].coefficient);
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(file->model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            reach(file, monomial.factors[i], 0);
    }
}

static size_t find_support(NlFile *file, Form form) {
    file->support.count = 0;
    file->search++;
    reach_form(file, form, false);
    return file->support.count;
}

static void count_nonzeros(NlFile *file) {
    for (size_t row = 0; row < file->model->rows.count; row++) {
        file->nonzeros += find_support(file, file->model->rows.items[row].form);
        for (size_t i = 0; i < file->support.count; i++)
            file->rows_with[file->support.items[i].column]++;
    }
}

static const Row *row_at(const NlFile *file, size_t position) {
    return &file->model->rows.items[file->layout->rows.items[position]];
}

static const Column *column_at(const NlFile *file, size_t position) {
    return &file->model->columns.items[file->layout->columns.items[position]];
}

static bool is_control(char byte) {
    return (unsigned char)byte < ' ' || byte == '\x7F';
}

/* A name takes one line, so control characters are escaped as in a label. */
static void write_name(Sink *sink, const char *name, size_t *longest) {
    size_t length = 0;
    for (; *name; name++) {
        char *start = sink_begin(sink), *at = start;
        if (is_control(*name) || *name == '%')
            at += snprintf(at, SINK_ROOM, "%%%02X", (unsigned)*name);
        else
            *at++ = *name;
        length += (size_t)(at - start);
        sink_end(sink, at);
    }
    sink_text(sink, "\n");
    *longest = length > *longest ? length : *longest;
}

static void write_names(NlFile *file, Sink *rows, Sink *columns) {
    const Model *model = file->model;
    Text name = {0};
    for (size_t i = 0; i < model->rows.count; i++)
        write_name(rows, name_of(model, row_at(file, i)->origin, &name), &file->longest_row_name);
    bool is_named = model->objective != NO_INDEX;
    write_name(rows, is_named ? name_of(model, file->layout->objective.origin, &name) : "objective()",
               &file->longest_row_name);
    for (size_t i = 0; i < nl_variables_in_file(file->layout); i++)
        write_name(columns,
                   i < file->layout->variables ? name_of(model, column_at(file, i)->origin, &name) : "unused()",
                   &file->longest_column_name);
    text_free(&name);
}

/* A comment cannot have a line to itself, so the remarks all follow the format's version. */
static void write_first_line(Sink *sink, const char *remarks) {
    sink_text(sink, "g3 1 1 0\t# Written by Echelon. ");
    for (; *remarks; remarks++)
        sink_end(sink, put_bytes(sink_begin(sink), is_control(*remarks) ? " " : remarks, 1));
    sink_text(sink, "\n");
}

static void write_counts(Sink *sink, const size_t *counts, size_t count, const char *meaning) {
    for (size_t i = 0; i < count; i++)
        nl_write_count(sink, " ", counts[i], i + 1 == count ? "\t# " : "");
    sink_text(sink, meaning);
    sink_text(sink, "\n");
}

#define WRITE_COUNTS(sink, meaning, ...)                                                                               \
    write_counts(sink, (const size_t[]){__VA_ARGS__}, COUNT_OF(((const size_t[]){__VA_ARGS__})), meaning)

static void write_row_counts(const NlFile *file) {
    const NlLayout *layout = file->layout;
    size_t ranges = 0, equalities = 0;
    for (size_t i = 0; i < file->model->rows.count; i++) {
        const Row *row = &file->model->rows.items[i];
        equalities += row->lower == row->upper;
        ranges += row->lower != row->upper && isfinite(row->lower) && isfinite(row->upper);
    }
    WRITE_COUNTS(file->sink, "variables, rows, objectives, ranges, equalities", nl_variables_in_file(layout),
                 layout->rows.count, 1, ranges, equalities);
    WRITE_COUNTS(file->sink, "nonlinear rows, objectives", layout->nonlinear_rows,
                 nl_nonlinear_parts(layout, layout->objective.value.form) > 0);
    WRITE_COUNTS(file->sink, "network rows: nonlinear, linear", 0, 0);
}

/* The objective's count says where its nonlinear variables end, so it may take in those of the rows alone. */
static void write_variable_counts(const NlFile *file) {
    const size_t *counts = file->layout->counts;
    size_t both = counts[NL_IN_BOTH] + counts[NL_IN_BOTH_INTEGER];
    size_t rows = both + counts[NL_IN_ROWS] + counts[NL_IN_ROWS_INTEGER];
    size_t objective_only = counts[NL_IN_OBJECTIVE] + counts[NL_IN_OBJECTIVE_INTEGER];
    WRITE_COUNTS(file->sink, "nonlinear variables in rows, objectives, both", rows,
                 objective_only > 0 ? rows + objective_only : both, both);
    WRITE_COUNTS(file->sink, "network variables, imported functions, arithmetic, flags", 0, 0, 0, 1);
    WRITE_COUNTS(file->sink, "binaries, integers, nonlinear integers in both, rows, objectives", counts[NL_BINARY],
                 counts[NL_INTEGER], counts[NL_IN_BOTH_INTEGER], counts[NL_IN_ROWS_INTEGER],
                 counts[NL_IN_OBJECTIVE_INTEGER]);
}

static void write_header(NlFile *file) {
    const size_t *counts = file->layout->counts;
    size_t in_gradient = find_support(file, file->layout->objective.value.form);
    write_row_counts(file);
    write_variable_counts(file);
    WRITE_COUNTS(file->sink, "nonzeros in the Jacobian, the gradient", file->nonzeros, in_gradient);
    WRITE_COUNTS(file->sink, "longest names of rows, variables", file->longest_row_name, file->longest_column_name);
    WRITE_COUNTS(file->sink, "defined variables in both, rows, objectives, one row, one objective",
                 counts[NL_FUNCTION_IN_BOTH], counts[NL_FUNCTION_IN_ROWS], counts[NL_FUNCTION_IN_OBJECTIVE], 0, 0);
}

static void write_entry(Sink *sink, size_t position, double value) {
    nl_write_count(sink, "", position, " ");
    nl_write_number(sink, "", value);
}

/* Variables with the same positive `sosno` form a set of type 1, in the order of their `ref`. */
static void write_set_suffix(const NlFile *file, bool is_order) {
    size_t members = 2 * file->model->pairs.count;
    if (members > 0)
        nl_write_count(file->sink, "S4 ", members, is_order ? " ref\n" : " sosno\n");
    for (size_t i = 0; i < members; i++) {
        size_t pair = i / 2, side = i % 2;
        write_entry(file->sink, file->layout->position_of[file->model->pairs.items[pair].sides[side].index],
                    (double)(1 + (is_order ? side : pair)));
    }
}

/* The suffix holds whole numbers from 0, which is its default, so it is given ranks. */
static void write_priorities(const NlFile *file) {
    const NlLayout *layout = file->layout;
    Indices ranks = model_has_priorities(file->model) ? branching_ranks(file->model) : (Indices){0};
    size_t count = 0;
    for (size_t i = 0; i < ranks.count; i++)
        count += ranks.items[i] > 0;
    if (count > 0)
        nl_write_count(file->sink, "S0 ", count, " priority\n");
    for (size_t i = 0; count > 0 && i < layout->variables; i++)
        if (ranks.items[layout->columns.items[i]] > 0)
            write_entry(file->sink, i, ranks.items[layout->columns.items[i]]);
    VECTOR_FREE(ranks);
}

static void write_expressions(const NlFile *file) {
    const NlLayout *layout = file->layout;
    for (size_t i = layout->variables; i < layout->columns.count; i++) {
        nl_write_count(file->sink, "V", i, " 0 0\n");
        nl_write_function(layout, file->sink, nl_function(layout, layout->columns.items[i]));
    }
    for (size_t i = 0; i < layout->rows.count; i++) {
        nl_write_count(file->sink, "C", i, "\n");
        nl_write_nonlinear_part(layout, file->sink, (Polynomial){row_at(file, i)->form, 0});
    }
    nl_write_count(file->sink, "O0 ", layout->objective.maximise, "\n");
    nl_write_nonlinear_part(layout, file->sink, layout->objective.value);
}

static void write_starts(const NlFile *file) {
    const Model *model = file->model;
    if (model->starts.count > 0)
        nl_write_count(file->sink, "x", model->starts.count, "\n");
    for (size_t i = 0; i < model->starts.count; i++)
        write_entry(file->sink, file->layout->position_of[model->starts.items[i].column], model->starts.items[i].value);
}

static void write_limits(Sink *sink, double lower, double upper) {
    if (isinf(lower) && isinf(upper)) {
        sink_text(sink, "3\n");
    } else if (isinf(lower)) {
        nl_write_number(sink, "1 ", upper);
    } else if (isinf(upper) || lower == upper) {
        nl_write_number(sink, isinf(upper) ? "2 " : "4 ", lower);
    } else {
        sink_end(sink, sink_put_number(sink, put_text(sink_begin(sink), "0 "), lower));
        nl_write_number(sink, " ", upper);
    }
}

static void write_bounds(const NlFile *file) {
    sink_text(file->sink, file->layout->rows.count > 0 ? "r\n" : "");
    for (size_t i = 0; i < file->layout->rows.count; i++)
        write_limits(file->sink, row_at(file, i)->lower, row_at(file, i)->upper);
    sink_text(file->sink, file->layout->variables > 0 ? "b\n" : "b\n4 0\n");
    for (size_t i = 0; i < file->layout->variables; i++)
        write_limits(file->sink, column_at(file, i)->lower, column_at(file, i)->upper);
}

static int by_position(const void *first, const void *second) {
    Index left = ((const Term *)first)->column, right = ((const Term *)second)->column;
    return (left > right) - (left < right);
}

static void write_support(NlFile *file, const char *segment, size_t number, Form form) {
    if (find_support(file, form) == 0)
        return;
    qsort(file->support.items, file->support.count, sizeof(Term), by_position);
    nl_write_count(file->sink, segment, number, " ");
    nl_write_count(file->sink, "", file->support.count, "\n");
    for (size_t i = 0; i < file->support.count; i++)
        write_entry(file->sink, file->support.items[i].column, file->support.items[i].coefficient);
}

static void write_linear_parts(NlFile *file) {
    size_t boundaries = nl_variables_in_file(file->layout) - 1, total = 0;
    nl_write_count(file->sink, "k", boundaries, "\n");
    for (size_t i = 0; i < boundaries; i++) {
        total += file->rows_with[i];
        nl_write_count(file->sink, "", total, "\n");
    }
    for (size_t i = 0; i < file->layout->rows.count; i++)
        write_support(file, "J", i, row_at(file, i)->form);
    write_support(file, "G", 0, file->layout->objective.value.form);
}

static void write_files(const NlLayout *layout, const char *remarks, Sink *const *sinks) {
    NlFile file = {.layout = layout,
                   .model = layout->model,
                   .sink = sinks[FILE_MODEL],
                   .rows_with = memory_zeroed(layout->variables, sizeof(size_t)),
                   .seen_in = memory_zeroed(layout->model->columns.count, sizeof(size_t))};
    write_names(&file, sinks[FILE_ROWS], sinks[FILE_COLUMNS]);
    count_nonzeros(&file);
    write_first_line(file.sink, remarks);
    write_header(&file);
    write_set_suffix(&file, false);
    write_set_suffix(&file, true);
    write_priorities(&file);
    write_expressions(&file);
    write_starts(&file);
    write_bounds(&file);
    write_linear_parts(&file);
    free(file.rows_with);
    free(file.seen_in);
    VECTOR_FREE(file.support);
}

bool nl_export(const NlLayout *layout, const char *path, const char *remarks, const Watch *watch,
               Diagnostics *diagnostics) {
    if (!nl_has_operators(layout, diagnostics))
        return false;
    int stem = (int)export_stem_length(path);
    const char *const extensions[] = {[FILE_ROWS] = ".row", [FILE_COLUMNS] = ".col", [FILE_MODEL] = path + stem};
    Sink *sinks[FILE_COUNT] = {0};
    bool opened = true;
    for (size_t i = FILE_COUNT; opened && i-- > 0;) {
        Text name = {0};
        text_printf(&name, "%.*s%s", stem, path, extensions[i]);
        sinks[i] = sink_open(text_string(&name), watch, diagnostics);
        opened = sinks[i] != NULL;
        text_free(&name);
    }
    if (opened)
        write_files(layout, remarks, sinks);
    return sinks_commit(sinks, FILE_COUNT);
}
