#include "compiler/export/export.h"

#include "compiler/export/linear.h"
#include "compiler/export/nl.h"

#include <math.h>

/* If the first `*length` bytes end in the extension, takes it off. */
static bool strip_extension(const char *path, size_t *length, const char *extension) {
    size_t size = strlen(extension);
    bool found = *length >= size && strncasecmp(path + *length - size, extension, size) == 0;
    *length -= found ? size : 0;
    return found;
}

ExportFormat export_format(const char *path) {
    size_t length = strlen(path);
    if (strip_extension(path, &length, ".smps"))
        return FORMAT_SMPS;
    if (strip_extension(path, &length, ".aux"))
        return FORMAT_AUX;
    strip_extension(path, &length, ".gz");
    if (strip_extension(path, &length, ".nl"))
        return FORMAT_NL;
    if (strip_extension(path, &length, ".mps"))
        return FORMAT_MPS;
    return strip_extension(path, &length, ".lp") ? FORMAT_LP : FORMAT_UNKNOWN;
}

size_t export_stem_length(const char *path) {
    size_t length = strlen(path);
    strip_extension(path, &length, ".gz");
    strip_extension(path, &length, ".nl");
    return length;
}

static bool has_crossed_bounds(const Model *model) {
    bool crossed = false;
    for (size_t i = 0; i < model->columns.count; i++)
        crossed |= model->columns.items[i].lower > model->columns.items[i].upper;
    for (size_t i = 0; i < model->rows.count; i++)
        crossed |= model->rows.items[i].lower > model->rows.items[i].upper;
    return crossed;
}

static void add_upper_row(Model *model, const char *label, Origin from, Form form, double upper) {
    model_add_row(model, (Row){form, -INFINITY, upper, model_derive(model, label, from, NO_ORIGIN, NO_INDEX), LEADER});
}

/* Readers take crossed bounds for a broken file. With the upper one as a row, they find the model infeasible. */
static Model *uncrossed_copy(const Model *model) {
    Model *copy = model_copy(model);
    for (Index i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        if (column->lower > column->upper) {
            add_upper_row(copy, "crossed_bound", column->origin, model_add_terms(copy, &(Term){i, 1}, 1),
                          column->upper);
            copy->columns.items[i].upper = INFINITY;
        }
    }
    for (Index i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        if (row->lower > row->upper) {
            add_upper_row(copy, "crossed_side", row->origin, row->form, row->upper);
            copy->rows.items[i].upper = INFINITY;
        }
    }
    return copy;
}

static bool has_any_column(const LinearFile *file) {
    for (Index column = 0; column < file->model->columns.count; column++)
        if (file_has_column(file, column))
            return true;
    return false;
}

LinearFile linear_file(const Model *model, ExportFormat format, Sink *sink) {
    LinearFile file = {.model = model, .labels = {.model = model, .format = format}, .sink = sink};
    if (model->objective != NO_INDEX)
        file.objective = model->objectives.items[model->objective];
    /* CBC ignores the sets of a model without an integer column, and no reader takes a model without any column. */
    file.constant_is_integer = model->pairs.count > 0;
    file.has_constant = file.objective.value.constant != 0 || file.constant_is_integer || !has_any_column(&file);
    return file;
}

static bool export_linear(const Model *model, const char *path, const char *remarks, const Watch *watch,
                          Diagnostics *diagnostics) {
    Sink *sink = sink_open(path, watch, diagnostics);
    if (!sink)
        return false;
    Model *uncrossed = has_crossed_bounds(model) ? uncrossed_copy(model) : NULL;
    ExportFormat format = export_format(path);
    LinearFile file = linear_file(uncrossed ? uncrossed : model, format, sink);
    (format == FORMAT_LP ? lp_write : mps_write)(&file, remarks);
    labels_free(&file.labels);
    model_free(uncrossed);
    if (!sink_commit(file.sink))
        return false;
    if (format == FORMAT_MPS)
        mps_note_negation(model, path, diagnostics);
    return true;
}

bool export_model(const Model *model, const char *path, const char *remarks, const Watch *watch,
                  Diagnostics *diagnostics) {
    if (export_format(path) != FORMAT_NL)
        return export_linear(model, path, remarks, watch, diagnostics);
    NlLayout layout = nl_layout(model);
    bool written = nl_export(&layout, path, remarks, watch, diagnostics);
    nl_layout_free(&layout);
    return written;
}
