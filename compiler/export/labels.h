/* Labels: the modeller's names, as a file format can hold them.
 *
 * A byte that the format forbids, and "%" itself, becomes "%" and two capital hexadecimal digits. LP also writes [ ] (
 * ) - as ( ) { } ~. Both are reversible, so different names have different labels. "%" before anything else is free for
 * what a writer adds, such as `%constant`. A label that is too long is cut, and ends in "%_" and its row's or column's
 * number. */
#ifndef ECHELON_EXPORT_LABELS_H
#define ECHELON_EXPORT_LABELS_H

#include "compiler/export/export.h"
#include "compiler/export/sink.h"

#define OBJECTIVE_LABEL "%objective"
/* A column fixed at 1, whose cost is the objective's constant: readers disagree about every other way to write that. */
#define CONSTANT_LABEL "%constant"

/* Readers take 100 bytes, and this leaves room for a suffix such as `%upper`. */
enum { LABEL_LIMIT = 94, LABEL_STEP = 32 };

/* At least LABEL_STEP bytes can be read after its end. */
typedef struct {
    const char *text;
    size_t length;
} Label;

typedef struct {
    Index start, length;
} LabelPiece;

/* Start with (Labels){.model = ..., .format = ...}. */
typedef struct Labels {
    char apart[128];       /* keeps the fields of two threads off one cache line */
    struct Labels *others; /* for the other threads; or NULL */
    const Model *model;
    ExportFormat format;
    Text label, scratch;
    Text pieces; /* escaped once, when first needed */
    VECTOR(LabelPiece) atoms, families;
    bool any_cut;
} Labels;

/* Lets threads make labels at once, each with the Labels that labels_of_worker gives it. */
void labels_share(Labels *labels);

static inline Labels *labels_of_worker(Labels *labels, size_t worker) {
    return worker == 0 ? labels : &labels->others[worker - 1];
}

/* Each is valid until the next is made. */
Label label_of_row(Labels *labels, Index row);
Label label_of_column(Labels *labels, Index column);
Label label_of_objective(Labels *labels);
/* Writes comments with the whole of each label that was cut. */
void labels_write_key(Labels *labels, Sink *sink, char comment_mark);
void labels_free(Labels *labels);

/* The labels of all rows, or of all columns, for a writer that needs each many times. */
enum { LABELS_IN_BLOCK = 1 << 12 };

typedef struct {
    Text texts[THREAD_LIMIT]; /* one for each thread that made blocks */
    char **blocks;
    Index *ends; /* of each label, within its block */
    size_t count;
} LabelList;

LabelList label_list_new(Labels *labels, size_t count, Label (*label_at)(Labels *, Index));
void label_list_free(LabelList *list);

static inline Label label_list_at(const LabelList *list, Index index) {
    Index start = index % LABELS_IN_BLOCK ? list->ends[index - 1] : 0;
    return (Label){list->blocks[index / LABELS_IN_BLOCK] + start, list->ends[index] - start};
}

/* Copies of a fixed size compile to a few instructions; what they write past the end is overwritten next. */
static inline char *put_label(char *at, Label label) {
    for (size_t done = 0; done < label.length; done += LABEL_STEP)
        memcpy(at + done, label.text + done, LABEL_STEP);
    return at + label.length;
}

#endif
