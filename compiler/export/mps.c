/* Free MPS, in the part of the format that cbc, glpsol and lp_solve all read alike. */
#include "compiler/export/linear.h"
#include "compiler/export/transpose.h"

#include <math.h>

/* How many rows or columns a thread writes at a time. */
enum { PART = 2048 };

typedef struct {
    LinearFile *file;
    const Model *model;
    Sink *sink;
    LabelList rows; /* the objective is the last */
    Index objective;
    double sign; /* of the objective */
    Labels *labels;

    const Transposer *matrix;
} Writer;

/* Writes the lines of one row or column. */
typedef void (*LineWriter)(Writer *writer, Index index);

typedef struct {
    const Writer *writer;
    LineWriter write;
    size_t first, end;
} Section;

static void write_part(void *context, size_t worker, Sink *sink, size_t part) {
    const Section *section = context;
    Writer writer = *section->writer;
    writer.sink = sink;
    writer.labels = labels_of_worker(writer.labels, worker);
    for (size_t i = section->first + part * PART, end = i + PART; i < end && i < section->end; i++)
        section->write(&writer, (Index)i);
}

static void write_each(const Writer *writer, size_t first, size_t end, LineWriter write) {
    sink_write_parts(writer->sink, (end - first + PART - 1) / PART, write_part, &(Section){writer, write, first, end});
}

static Label label_of_any_row(Labels *labels, Index row) {
    return row < labels->model->rows.count ? label_of_row(labels, row) : label_of_objective(labels);
}

/* A reader finds a range's other end by addition, so start from the end for which that is exact. */
static char row_type(const Row *row) {
    if (isinf(row->lower))
        return isinf(row->upper) ? 'N' : 'L';
    if (row->lower == row->upper)
        return 'E';
    return isinf(row->upper) || row->lower + (row->upper - row->lower) == row->upper ||
                   fabs(row->lower) < fabs(row->upper)
               ? 'G'
               : 'L';
}

static void write_row(Writer *writer, Index row) {
    static const Row FREE = {.lower = -INFINITY, .upper = INFINITY};
    char type = row_type(row == writer->objective ? &FREE : &writer->model->rows.items[row]);
    char *at = put_bytes(sink_begin(writer->sink), (char[]){' ', type, ' '}, 3);
    sink_end(writer->sink, put_text(put_label(at, label_list_at(&writer->rows, row)), "\n"));
}

static void write_rows(Writer *writer) {
    sink_text(writer->sink, "ROWS\n");
    write_row(writer, writer->objective);
    write_each(writer, 0, writer->model->rows.count, write_row);
}

__attribute__((always_inline)) static inline char *put_cell(Writer *writer, char *at, MatrixCell cell) {
    double value =
        cell.row == writer->objective && cell.coefficient != 0 ? writer->sign * cell.coefficient : cell.coefficient;
    at = put_label(put_text(at, " "), label_list_at(&writer->rows, cell.row));
    return sink_put_number(writer->sink, put_text(at, " "), value);
}

static void write_column(Writer *writer, Label label, const MatrixCell *cells, size_t count) {
    for (size_t i = 0; i < count; i += 2) {
        char *at = put_cell(writer, put_label(put_text(sink_begin(writer->sink), " "), label), cells[i]);
        if (i + 1 < count)
            at = put_cell(writer, at, cells[i + 1]);
        sink_end(writer->sink, put_text(at, "\n"));
    }
}

/* Before a column, or after the last. */
static void mark_integers(Writer *writer, Index column, bool integer) {
    if (integer != (column > 0 && writer->model->columns.items[column - 1].integer))
        sink_text(writer->sink, integer ? " MARKER 'MARKER' 'INTORG'\n" : " MARKER 'MARKER' 'INTEND'\n");
}

static void write_transposed(Writer *writer, Index column) {
    const MatrixCell unused = {writer->objective, 0};
    size_t count = 0;
    const MatrixCell *cells = transposer_column(writer->matrix, column, &count);
    mark_integers(writer, column, writer->model->columns.items[column].integer);
    if (file_has_column(writer->file, column))
        write_column(writer, label_of_column(writer->labels, column), count ? cells : &unused, count ? count : 1);
}

static void write_constant(Writer *writer) {
    char *at = put_text(sink_begin(writer->sink), " " CONSTANT_LABEL);
    at = put_cell(writer, at, (MatrixCell){writer->objective, writer->file->objective.value.constant});
    sink_end(writer->sink, put_text(at, "\n"));
}

static void write_columns(Writer *writer) {
    Transposer matrix = transposer_new(writer->model, writer->file->objective.value.form);
    writer->matrix = &matrix;
    sink_text(writer->sink, "COLUMNS\n");
    while (transposer_advance(&matrix))
        write_each(writer, matrix.first, matrix.end, write_transposed);
    writer->matrix = NULL;
    transposer_free(&matrix);
    mark_integers(writer, (Index)writer->model->columns.count, writer->file->constant_is_integer);
    if (writer->file->has_constant)
        write_constant(writer);
    sink_text(writer->sink, writer->file->constant_is_integer ? " MARKER 'MARKER' 'INTEND'\n" : "");
}

static inline void write_row_value(Writer *writer, const char *vector, Index row, double value) {
    sink_end(writer->sink,
             put_text(put_cell(writer, put_text(sink_begin(writer->sink), vector), (MatrixCell){row, value}), "\n"));
}

static bool is_range(const Row *row) {
    return isfinite(row->lower) && isfinite(row->upper) && row->lower != row->upper;
}

static void write_right_side(Writer *writer, Index index) {
    const Row *row = &writer->model->rows.items[index];
    double side = row_type(row) == 'L' ? row->upper : row->lower;
    if (side != 0 && isfinite(side))
        write_row_value(writer, " RHS", index, side);
}

static void write_ranges(Writer *writer) {
    const char *header = "RANGES\n";
    for (Index i = 0; i < writer->model->rows.count; i++) {
        const Row *row = &writer->model->rows.items[i];
        if (is_range(row)) {
            sink_text(writer->sink, header);
            write_row_value(writer, " RNG", i, row->upper - row->lower);
            header = "";
        }
    }
}

static inline void write_bound(Sink *sink, const char *type, Label label, double value) {
    char *at = put_label(put_text(sink_begin(sink), type), label);
    if (isfinite(value))
        at = sink_put_number(sink, put_text(at, " "), value);
    sink_end(sink, put_text(at, "\n"));
}

/* Readers disagree on an integer's default upper bound, and on a negative upper bound that comes first. */
static void write_column_bounds(Sink *sink, Label label, const Column *column) {
    if (column->lower == column->upper) {
        write_bound(sink, " FX BND ", label, column->lower);
    } else if (isinf(column->lower) && isinf(column->upper)) {
        write_bound(sink, " FR BND ", label, INFINITY);
    } else {
        if (column->lower != 0)
            write_bound(sink, isinf(column->lower) ? " MI BND " : " LO BND ", label, column->lower);
        if (isfinite(column->upper))
            write_bound(sink, " UP BND ", label, column->upper);
        else if (column->integer)
            write_bound(sink, " PL BND ", label, INFINITY);
    }
}

static void write_bounds(Writer *writer, Index index) {
    const Column *column = &writer->model->columns.items[index];
    if (file_has_column(writer->file, index) && (column->lower != 0 || isfinite(column->upper) || column->integer))
        write_column_bounds(writer->sink, label_of_column(writer->labels, index), column);
}

/* In CBC's dialect. */
static void write_pairs(LinearFile *file) {
    sink_text(file->sink, file->model->pairs.count > 0 ? "SOS\n" : "");
    for (size_t i = 0; i < file->model->pairs.count; i++) {
        char *at = sink_put_number(file->sink, put_text(sink_begin(file->sink), " S1 SOS pair"), (double)i + 1);
        at = put_text(at, " 1\n");
        for (size_t side = 0; side < 2; side++) {
            at = put_label(put_text(at, "    "),
                           label_of_column(&file->labels, file->model->pairs.items[i].sides[side].index));
            at = put_text(at, side == 0 ? " 1\n" : " 2\n");
        }
        sink_end(file->sink, at);
    }
}

void mps_write(LinearFile *file, const char *remarks) {
    Writer writer = {.file = file,
                     .model = file->model,
                     .sink = file->sink,
                     .labels = &file->labels,
                     .objective = (Index)file->model->rows.count,
                     .sign = file->objective.maximise ? -1 : 1};
    writer.rows = label_list_new(&file->labels, file->model->rows.count + 1, label_of_any_row);
    if (file->objective.maximise)
        sink_comment(file->sink, '*', "The model maximises. Its objective is negated here, so minimise this one.");
    sink_comment(file->sink, '*', remarks);
    sink_text(file->sink, "NAME model FREE\n");
    write_rows(&writer);
    write_columns(&writer);
    sink_text(file->sink, "RHS\n");
    write_each(&writer, 0, file->model->rows.count, write_right_side);
    write_ranges(&writer);
    sink_text(file->sink, "BOUNDS\n");
    write_each(&writer, 0, file->model->columns.count, write_bounds);
    sink_text(file->sink, file->has_constant ? " FX BND " CONSTANT_LABEL " 1\n" : "");
    write_pairs(file);
    labels_write_key(&file->labels, file->sink, '*');
    sink_text(file->sink, "ENDATA\n");
    label_list_free(&writer.rows);
}

void mps_note_negation(const Model *model, const char *path, Diagnostics *diagnostics) {
    if (model->objective != NO_INDEX && model->objectives.items[model->objective].maximise)
        diagnostics_inform(diagnostics, NOWHERE,
                           "MPS has no portable way to maximise, so the objective in %s is negated", path);
}
