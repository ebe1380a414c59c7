/* The CPLEX LP format, in the part of it that cbc and glpsol read alike. */
#include "compiler/export/linear.h"

#include <math.h>

/* A line is broken after this many bytes, which keeps it below the 255 that the format allows. */
enum { LINE_BYTES = 100 };

typedef struct {
    LinearFile *file;
    const Model *model;
    Sink *sink;
    LabelList columns; /* and the constant, as the last */
    size_t line_length;
} Writer;

static Label label_of_any_column(Labels *labels, Index column) {
    static const char CONSTANT[sizeof CONSTANT_LABEL + LABEL_STEP] = CONSTANT_LABEL;
    return column < labels->model->columns.count ? label_of_column(labels, column)
                                                 : (Label){CONSTANT, strlen(CONSTANT)};
}

static void write_heading(Writer *writer, Label label, const char *suffix) {
    char *at = put_text(put_label(put_text(sink_begin(writer->sink), " "), label), suffix);
    sink_end(writer->sink, put_text(at, ":"));
    writer->line_length = label.length;
}

static void write_term(Writer *writer, Term term) {
    char *start = sink_begin(writer->sink), *at = start;
    if (writer->line_length > LINE_BYTES) {
        at = put_text(at, "\n  ");
        writer->line_length = 0;
    }
    at = put_bytes(at, term.coefficient < 0 ? " - " : " + ", 3);
    if (fabs(term.coefficient) != 1)
        at = put_text(sink_put_number(writer->sink, at, fabs(term.coefficient)), " ");
    at = put_label(at, label_list_at(&writer->columns, term.column));
    writer->line_length += (size_t)(at - start);
    sink_end(writer->sink, at);
}

/* The format has no empty sum. */
static void write_form(Writer *writer, Form form) {
    for (Index i = 0; i < form.term_count; i++)
        write_term(writer, form_terms(writer->model, form)[i]);
    if (form.term_count == 0)
        write_term(writer, (Term){0, 0});
}

/* A column exists only where it is mentioned, so the objective lists them all, which also keeps their order. */
static void write_objective(Writer *writer) {
    const Objective *objective = &writer->file->objective;
    Index count = (Index)writer->model->columns.count;
    double *costs = memory_zeroed((size_t)count + 1, sizeof *costs);
    for (Index i = 0; i < objective->value.form.term_count; i++) {
        Term term = form_terms(writer->model, objective->value.form)[i];
        costs[term.column] = term.coefficient;
    }
    costs[count] = objective->value.constant;
    sink_text(writer->sink, objective->maximise ? "Maximize\n" : "Minimize\n");
    write_heading(writer, label_of_objective(&writer->file->labels), "");
    for (Index column = 0; column < count + writer->file->has_constant; column++)
        if (column == count || file_has_column(writer->file, column))
            write_term(writer, (Term){column, costs[column]});
    free(costs);
}

static void write_constraint(Writer *writer, Index row, const char *suffix, const char *relation, double side) {
    write_heading(writer, label_of_row(&writer->file->labels, row), suffix);
    write_form(writer, writer->model->rows.items[row].form);
    char *at = sink_put_number(writer->sink, put_text(sink_begin(writer->sink), relation), side);
    sink_end(writer->sink, put_text(at, "\n"));
}

/* The format has no ranges and no free rows, and needs at least one row. */
static void write_rows(Writer *writer) {
    bool any = false;
    sink_text(writer->sink, "\nSubject To\n");
    for (Index i = 0; i < writer->model->rows.count; i++) {
        const Row *row = &writer->model->rows.items[i];
        bool is_equality = row->lower == row->upper;
        if (isfinite(row->lower))
            write_constraint(writer, i, is_equality || isinf(row->upper) ? "" : "%lower",
                             is_equality ? " = " : " >= ", row->lower);
        if (isfinite(row->upper) && !is_equality)
            write_constraint(writer, i, isinf(row->lower) ? "" : "%upper", " <= ", row->upper);
        any |= isfinite(row->lower) || isfinite(row->upper);
    }
    if (!any) {
        sink_text(writer->sink, " %nothing:");
        write_form(writer, (Form){0});
        sink_text(writer->sink, " >= 0\n");
    }
}

static char *put_bound(Sink *sink, char *at, double bound) {
    return isinf(bound) ? put_text(at, bound < 0 ? "-inf" : "+inf") : sink_put_number(sink, at, bound);
}

static void write_bound(Writer *writer, Index column, double lower, double upper) {
    Sink *sink = writer->sink;
    Label label = label_list_at(&writer->columns, column);
    char *at = put_text(sink_begin(sink), " ");
    if (lower == upper)
        at = put_bound(sink, put_text(put_label(at, label), " = "), lower);
    else if (isinf(lower) && isinf(upper))
        at = put_text(put_label(at, label), " free");
    else
        at = put_bound(sink, put_text(put_label(put_text(put_bound(sink, at, lower), " <= "), label), " <= "), upper);
    sink_end(sink, put_text(at, "\n"));
}

static void write_bounds(Writer *writer) {
    Index count = (Index)writer->model->columns.count;
    sink_text(writer->sink, "Bounds\n");
    for (Index i = 0; i < count; i++) {
        const Column *column = &writer->model->columns.items[i];
        if (file_has_column(writer->file, i) && (column->lower != 0 || isfinite(column->upper)))
            write_bound(writer, i, column->lower, column->upper);
    }
    if (writer->file->has_constant)
        write_bound(writer, count, 1, 1);
}

static void write_column_between(Writer *writer, const char *before, Index column, const char *after) {
    char *at = put_label(put_text(sink_begin(writer->sink), before), label_list_at(&writer->columns, column));
    sink_end(writer->sink, put_text(at, after));
}

static void write_integers(Writer *writer) {
    const char *before = "Generals\n ";
    for (Index i = 0, count = (Index)writer->model->columns.count; i <= count; i++) {
        if (i < count ? writer->model->columns.items[i].integer : writer->file->constant_is_integer) {
            write_column_between(writer, before, i, "\n");
            before = " ";
        }
    }
}

static void write_pairs(Writer *writer) {
    Sink *sink = writer->sink;
    sink_text(sink, writer->model->pairs.count > 0 ? "SOS\n" : "");
    for (size_t i = 0; i < writer->model->pairs.count; i++) {
        const Bound *sides = writer->model->pairs.items[i].sides;
        sink_end(sink, sink_put_number(sink, put_text(sink_begin(sink), " %pair"), (double)i + 1));
        write_column_between(writer, ": S1:: ", sides[0].index, ":1");
        write_column_between(writer, " ", sides[1].index, ":2\n");
    }
}

void lp_write(LinearFile *file, const char *remarks) {
    Writer writer = {.file = file, .model = file->model, .sink = file->sink};
    writer.columns = label_list_new(&file->labels, file->model->columns.count + 1, label_of_any_column);
    sink_comment(file->sink, '\\', remarks);
    write_objective(&writer);
    write_rows(&writer);
    write_bounds(&writer);
    write_integers(&writer);
    write_pairs(&writer);
    sink_text(file->sink, "End\n");
    labels_write_key(&file->labels, file->sink, '\\');
    label_list_free(&writer.columns);
}
