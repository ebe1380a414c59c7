/* What the writers of linear models share. They take a model without crossed bounds, in which each side of a pair is
 * the lower bound 0 of a column. */
#ifndef ECHELON_EXPORT_LINEAR_H
#define ECHELON_EXPORT_LINEAR_H

#include "compiler/export/labels.h"

typedef struct {
    const Model *model;
    Objective objective; /* zero if the model has none */
    bool has_constant;   /* whether the file has the column CONSTANT_LABEL */
    bool constant_is_integer;
    Labels labels;
    Sink *sink;
} LinearFile;

static inline bool file_has_column(const LinearFile *file, Index column) {
    return !column_is_absent(&file->model->columns.items[column]);
}

LinearFile linear_file(const Model *model, ExportFormat format, Sink *sink);
void mps_write(LinearFile *file, const char *remarks);
/* Tells the modeller if the objective in the file that has been written is negated. */
void mps_note_negation(const Model *model, const char *path, Diagnostics *diagnostics);
void lp_write(LinearFile *file, const char *remarks);

#endif
