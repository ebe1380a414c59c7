/* Followers that do not affect each other are one follower, who minimises the sum of their costs. */
#include "compiler/export/aux_file.h"

#include "compiler/export/linear.h"
#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "compiler/model/players.h"

#include <math.h>

static bool refuse(const Model *model, Origin origin, const char *fault, Diagnostics *diagnostics) {
    Text name = {0};
    Diagnostic *error =
        diagnostics_error(diagnostics, model_place(model, origin), "an AUX file cannot hold this game: %s %s",
                          name_of(model, model_root_origin(model, origin), &name), fault);
    diagnostic_note(error,
                    "it takes linear constraints and objectives, and optimistic followers who move at once and do "
                    "not affect each other");
    text_free(&name);
    return false;
}

static bool row_fits(const Model *model, const Row *row, Diagnostics *diagnostics) {
    if (!form_is_linear(model, row->form))
        return refuse(model, row->origin, "is not linear", diagnostics);
    if (row->lower > row->upper)
        return refuse(model, row->origin, "has a lower side above its upper one", diagnostics);
    for (const Term *term = form_terms(model, row->form), *end = term + row->form.term_count; term < end; term++) {
        Index owner = model->columns.items[term->column].owner;
        if (row->owner != LEADER && owner != LEADER && owner != row->owner)
            return refuse(model, row->origin, "holds another follower's variable", diagnostics);
    }
    return true;
}

static bool game_fits(const Model *model, Diagnostics *diagnostics) {
    if (model->pairs.count > 0)
        return refuse(model, model->pairs.items[0].origin, "is an either-or condition", diagnostics);
    if (model->indicators.count > 0)
        return refuse(model, model->rows.items[model->indicators.items[0].row].origin, "is an indicator", diagnostics);
    if (model->dual_columns.count > 0)
        return refuse(model, model->rows.items[model->dual_columns.items[0].row].origin, "has its .dual in the model",
                      diagnostics);
    for (const Player *own = model->followers.items; own != VECTOR_END(model->followers); own++) {
        bool is_later = model->precedences.count > 0 && own->team == model->precedences.items[0].later;
        if (own->is_pessimistic || is_later)
            return refuse(model, own->origin, is_later ? "moves after another" : "is pessimistic", diagnostics);
    }
    for (Index i = 0; i < model->objectives.count; i++) {
        const Objective *own = &model->objectives.items[i];
        if ((own->owner != LEADER || i == model->objective) && !form_is_linear(model, own->value.form))
            return refuse(model, own->origin, "is not linear", diagnostics);
    }
    bool fits = true;
    for (const Row *row = model->rows.items; fits && row != VECTOR_END(model->rows); row++)
        fits = row_fits(model, row, diagnostics);
    return fits;
}

static bool is_followers_row(const Row *row) {
    return row->owner != LEADER && (isfinite(row->lower) || isfinite(row->upper));
}

static void write_count(Sink *sink, const char *word, size_t count) {
    sink_text(sink, word);
    sink_end(sink, put_text(sink_put_number(sink, sink_begin(sink), (double)count), "\n"));
}

static void write_follower(LinearFile *file, Sink *sink) {
    const Model *model = file->model;
    size_t columns = 0, rows = 0;
    for (Index i = 0; i < model->columns.count; i++)
        columns += model->columns.items[i].owner != LEADER && file_has_column(file, i);
    for (Index i = 0; i < model->rows.count; i++)
        rows += is_followers_row(&model->rows.items[i]);
    write_count(sink, "@NUMVARS\n", columns);
    write_count(sink, "@NUMCONSTRS\n", rows);
    sink_text(sink, "@VARSBEGIN\n");
    double *costs = followers_costs(model);
    for (Index i = 0; i < model->columns.count; i++) {
        if (model->columns.items[i].owner == LEADER || !file_has_column(file, i))
            continue;
        char *at = put_text(put_label(sink_begin(sink), label_of_column(&file->labels, i)), " ");
        sink_end(sink, put_text(sink_put_number(sink, at, costs[i]), "\n"));
    }
    free(costs);
    sink_text(sink, "@VARSEND\n@CONSTRSBEGIN\n");
    for (Index i = 0; i < model->rows.count; i++)
        if (is_followers_row(&model->rows.items[i]))
            sink_end(sink, put_text(put_label(sink_begin(sink), label_of_row(&file->labels, i)), "\n"));
    sink_text(sink, "@CONSTRSEND\n");
}

bool aux_export(const Model *model, const char *path, const Watch *watch, Diagnostics *diagnostics) {
    if (model->followers.count == 0) {
        diagnostic_hint(
            diagnostics_error(diagnostics, NOWHERE, "an AUX file marks a follower, and this model has none"),
            "write a .mps file");
        return false;
    }
    if (!game_fits(model, diagnostics))
        return false;
    Text matrix = {0};
    text_printf(&matrix, "%.*s.mps", (int)(strlen(path) - strlen(".aux")), path);
    Sink *sinks[] = {sink_open(matrix.items, watch, diagnostics), NULL};
    sinks[1] = sinks[0] ? sink_open(path, watch, diagnostics) : NULL;
    if (sinks[1]) {
        LinearFile file = linear_file(model, FORMAT_MPS, sinks[0]);
        mps_write(&file, "");
        write_follower(&file, sinks[1]);
        labels_free(&file.labels);
    }
    bool written = sinks_commit(sinks, COUNT_OF(sinks));
    if (written)
        mps_note_negation(model, matrix.items, diagnostics);
    text_free(&matrix);
    return written;
}
