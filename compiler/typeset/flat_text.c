#include "compiler/typeset/flat_text.h"

#include "compiler/analysis/ranks.h"
#include "compiler/model/functions.h"
#include "compiler/model/names.h"

#include <math.h>

static void append_number(Text *out, const char *before, double number) {
    text_printf(out, "%s%.10g", before, number == 0 ? 0 : number);
}

static void append_sign(Text *out, double number, bool is_first) {
    if (is_first)
        text_append(out, number < 0 ? "-" : "");
    else
        text_append(out, number < 0 ? " - " : " + ");
}

static void append_coefficient(Text *out, double coefficient, bool is_first) {
    append_sign(out, coefficient, is_first);
    if (fabs(coefficient) != 1) {
        append_number(out, "", fabs(coefficient));
        text_append_char(out, ' ');
    }
}

static void append_column_name(Text *out, const Model *model, Index column) {
    name_append(model, model->columns.items[column].origin, out);
}

static void append_factors(Text *out, const Model *model, const Monomial *monomial) {
    for (Index i = 0, degree = monomial_degree(monomial); i < degree;) {
        Index first = i;
        while (i < degree && monomial->factors[i] == monomial->factors[first])
            i++;
        text_append(out, first > 0 ? " * " : "");
        append_column_name(out, model, monomial->factors[first]);
        if (i - first > 1)
            text_printf(out, "^%u", i - first);
    }
}

void text_append_polynomial(Text *out, const Model *model, Polynomial polynomial) {
    size_t start = out->count;
    for (Index i = 0; i < polynomial.form.term_count; i++) {
        Term term = form_terms(model, polynomial.form)[i];
        append_coefficient(out, term.coefficient, out->count == start);
        append_column_name(out, model, term.column);
    }
    for (Index i = 0; i < polynomial.form.monomial_count; i++) {
        const Monomial *monomial = &form_monomials(model, polynomial.form)[i];
        append_coefficient(out, monomial->coefficient, out->count == start);
        append_factors(out, model, monomial);
    }
    if (polynomial.constant != 0 || out->count == start) {
        append_sign(out, polynomial.constant, out->count == start);
        append_number(out, "", fabs(polynomial.constant));
    }
}

void text_append_row(Text *out, const Model *model, const Row *row) {
    if (isfinite(row->lower) && isfinite(row->upper) && row->lower != row->upper) {
        append_number(out, "", row->lower);
        text_append(out, " <= ");
    }
    text_append_polynomial(out, model, (Polynomial){row->form, 0});
    if (isfinite(row->upper))
        append_number(out, row->lower == row->upper ? " = " : " <= ", row->upper);
    else if (isfinite(row->lower))
        append_number(out, " >= ", row->lower);
    else
        text_append(out, " free");
}

static void end_line(Text *out, Index owner) {
    if (owner != LEADER)
        text_printf(out, " (owner %u)", owner);
    text_append_char(out, '\n');
}

static void append_label(Text *out, const Model *model, Origin origin) {
    name_append(model, origin, out);
    text_append(out, ": ");
}

void text_append_column(Text *out, const Model *model, Index index, Index owner) {
    const Column *column = &model->columns.items[index];
    text_append(out, "var ");
    name_append(model, column->origin, out);
    size_t bare = out->count;
    if (isfinite(column->lower))
        append_number(out, column->lower == column->upper ? " = " : " >= ", column->lower);
    if (isfinite(column->upper) && column->lower != column->upper)
        append_number(out, out->count > bare ? ", <= " : " <= ", column->upper);
    if (column->integer)
        text_append(out, out->count > bare ? ", integer" : " integer");
    if (column_priority(model, index) != 0)
        append_number(out, ", priority ", column_priority(model, index));
    end_line(out, owner);
}

void text_append_function(Text *out, const Model *model, const Function *function) {
    append_column_name(out, model, function->column);
    bool is_operator =
        function->kind == FUNCTION_IDENTITY || function->kind == FUNCTION_POWER || function->kind == FUNCTION_RAISE;
    text_printf(out, " = %s(", is_operator ? "" : function_label(function->kind));
    for (Index i = 0; i < function->argument_count; i++) {
        text_append(out, i == 0 ? "" : is_operator ? ")^(" : ", ");
        text_append_polynomial(out, model, model->arguments.items[function->first_argument + i]);
    }
    text_append_char(out, ')');
    if (function->kind == FUNCTION_POWER)
        append_number(out, "^", function->parameter);
    text_append_char(out, '\n');
}

static void append_multiplier(Text *out, const Model *model, DualColumn multiplier) {
    append_column_name(out, model, multiplier.column);
    text_append(out, " = dual of ");
    name_append(model, model->rows.items[multiplier.row].origin, out);
    text_append_char(out, '\n');
}

static void append_objective(Text *out, const Model *model, const Objective *objective) {
    text_append(out, objective->maximise ? "maximize " : "minimize ");
    append_label(out, model, objective->origin);
    text_append_polynomial(out, model, objective->value);
    end_line(out, objective->owner);
}

static void append_rows(Text *out, const Model *model, OriginFilter wanted, void *context) {
    const Indicator **indicator_of = memory_zeroed(model->rows.count, sizeof(const Indicator *));
    for (size_t i = 0; i < model->indicators.count; i++)
        indicator_of[model->indicators.items[i].row] = &model->indicators.items[i];
    for (size_t i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        if (!wanted(model, row->origin, context))
            continue;
        append_label(out, model, row->origin);
        if (indicator_of[i]) {
            append_column_name(out, model, indicator_of[i]->column);
            text_printf(out, " = %d ==> ", indicator_of[i]->value);
        }
        text_append_row(out, model, row);
        end_line(out, row->owner);
    }
    free(indicator_of);
}

static void append_pair(Text *out, const Model *model, const Pair *pair) {
    append_label(out, model, pair->origin);
    for (size_t side = 0; side < 2; side++) {
        BoundKind kind = pair->sides[side].kind;
        name_append_bound(model, pair->sides[side], out);
        text_append(out, kind == BOUND_ROW_LOWER ? " (lower)" : kind == BOUND_ROW_UPPER ? " (upper)" : "");
        text_append(out, side == 0 ? " complements " : "\n");
    }
}

void text_append_selection(Text *out, const Model *model, OriginFilter wanted, void *context) {
    const Column *columns = model->columns.items;
    for (Index i = 0; i < model->columns.count; i++)
        if (columns[i].kind != COLUMN_RETIRED && wanted(model, columns[i].origin, context))
            text_append_column(out, model, i, columns[i].owner);
    for (size_t i = 0; i < model->functions.count; i++)
        if (wanted(model, columns[model->functions.items[i].column].origin, context))
            text_append_function(out, model, &model->functions.items[i]);
    for (size_t i = 0; i < model->dual_columns.count; i++)
        if (wanted(model, columns[model->dual_columns.items[i].column].origin, context))
            append_multiplier(out, model, model->dual_columns.items[i]);
    for (size_t i = 0; i < model->objectives.count; i++)
        if (wanted(model, model->objectives.items[i].origin, context))
            append_objective(out, model, &model->objectives.items[i]);
    append_rows(out, model, wanted, context);
    for (size_t i = 0; i < model->pairs.count; i++)
        if (wanted(model, model->pairs.items[i].origin, context))
            append_pair(out, model, &model->pairs.items[i]);
}

static bool any_origin(const Model *model, Origin origin, void *context) {
    (void)model, (void)origin, (void)context;
    return true;
}

void text_append_model(Text *out, const Model *model) {
    text_append_selection(out, model, any_origin, NULL);
}
