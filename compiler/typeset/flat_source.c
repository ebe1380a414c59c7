#include "compiler/typeset/flat_source.h"

#include "compiler/analysis/ranks.h"
#include "compiler/model/bounds.h"
#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "lang/base/encoding.h"
#include "lang/base/number.h"

#include <ctype.h>
#include <math.h>

typedef struct {
    Text *out;
    const Model *model;
    Symbols names;
    Indices uses; /* by atom: how often the name has been asked for */
    const char **columns;
} Writer;

/* Each run of what cannot stand in a name becomes one underscore. */
static void append_identifier(Text *out, const Text *name) {
    bool after_gap = false;
    for (size_t at = 0, length = 0; at < name->count; at += length) {
        int32_t character = 0;
        length = encoding_decode(name->items + at, name->count - at, &character);
        bool fits = character < 0x80 ? isalnum(character) || character == '_' : encoding_is_letter(character);
        if (fits && after_gap)
            text_append_char(out, '_');
        if (fits)
            text_append_bytes(out, name->items + at, length);
        after_gap = !fits;
    }
}

static const char *claim_name(Writer *writer, Origin origin) {
    Text name = {0}, identifier = {0};
    name_append(writer->model, origin, &name);
    append_identifier(&identifier, &name);
    Atom atom = NO_ATOM;
    for (Index earlier = 1; earlier > 0;) {
        atom = symbols_string(&writer->names, identifier.items, identifier.count);
        VECTOR_EXTEND(writer->uses, (size_t)atom + 1);
        earlier = writer->uses.items[atom]++;
        text_printf(&identifier, "_%u", earlier + 1);
    }
    text_free(&name);
    text_free(&identifier);
    return atom_text(&writer->names, atom);
}

static void write_number(Writer *writer, const char *before, double number) {
    text_append(writer->out, before);
    number_append(writer->out, number == 0 ? 0 : number);
}

static void write_monomial(Writer *writer, Monomial monomial, bool is_first) {
    Index degree = monomial_degree(&monomial);
    bool has_number = degree == 0 || fabs(monomial.coefficient) != 1;
    if (monomial.coefficient < 0 || !is_first)
        text_append(writer->out, is_first ? "-" : monomial.coefficient < 0 ? " - " : " + ");
    if (has_number)
        write_number(writer, "", fabs(monomial.coefficient));
    for (Index i = 0; i < degree; i++)
        text_printf(writer->out, "%s%s", has_number || i > 0 ? " * " : "", writer->columns[monomial.factors[i]]);
}

static void write_polynomial(Writer *writer, Polynomial polynomial) {
    Index count = polynomial.form.term_count + polynomial.form.monomial_count;
    for (Index i = 0; i < count; i++)
        write_monomial(writer, form_part(writer->model, polynomial.form, i), i == 0);
    if (polynomial.constant != 0 || count == 0)
        write_monomial(writer, (Monomial){polynomial.constant, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}}, count == 0);
}

static void write_inequality(Writer *writer, Bound bound) {
    if (bound_is_row(bound))
        write_polynomial(writer, (Polynomial){writer->model->rows.items[bound.index].form, 0});
    else
        text_append(writer->out, writer->columns[bound.index]);
    write_number(writer, bound_is_lower(bound) ? " >= " : " <= ", bound_limit(writer->model, bound));
}

static void begin_constraint(Writer *writer, Origin origin) {
    text_printf(writer->out, "s.t. %s: ", claim_name(writer, origin));
}

static void write_variable(Writer *writer, Index index, double start) {
    const Column *column = &writer->model->columns.items[index];
    text_printf(writer->out, "var %s", writer->columns[index]);
    if (column->integer)
        text_append(writer->out, column_is_binary(column) ? " binary" : " integer");
    if (isfinite(column->lower) && !column_is_binary(column))
        write_number(writer, " >= ", column->lower);
    if (isfinite(column->upper) && !column_is_binary(column))
        write_number(writer, " <= ", column->upper);
    if (start != 0)
        write_number(writer, " := ", start);
    if (column_priority(writer->model, index) != 0)
        write_number(writer, " priority ", column_priority(writer->model, index));
    text_append(writer->out, ";\n");
}

/* A defined variable takes no bounds, so they are constraints. */
static void write_function(Writer *writer, const Function *function) {
    bool is_power = function->kind == FUNCTION_POWER;
    bool is_operator = is_power || function->kind == FUNCTION_IDENTITY || function->kind == FUNCTION_RAISE;
    text_printf(writer->out, "var %s = %s(", writer->columns[function->column],
                is_operator ? "" : function_label(function->kind));
    for (Index i = 0; i < function->argument_count; i++) {
        text_append(writer->out, i == 0 ? "" : is_operator ? ") ^ (" : ", ");
        write_polynomial(writer, function_argument(writer->model, function, i));
    }
    if (is_power)
        write_number(writer, ") ^ (", function->parameter);
    text_append(writer->out, ");\n");
    const Bound bounds[] = {{BOUND_COLUMN_LOWER, function->column}, {BOUND_COLUMN_UPPER, function->column}};
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        if (isfinite(bound_limit(writer->model, bounds[i]))) {
            begin_constraint(writer, bound_origin(writer->model, bounds[i]));
            write_inequality(writer, bounds[i]);
            text_append(writer->out, ";\n");
        }
    }
}

static void write_variables(Writer *writer) {
    const Model *model = writer->model;
    double *starts = memory_zeroed(model->columns.count, sizeof *starts);
    bool *is_defined = memory_zeroed(model->columns.count, sizeof *is_defined);
    for (size_t i = 0; i < model->starts.count; i++)
        starts[model->starts.items[i].column] = model->starts.items[i].value;
    for (size_t i = 0; i < model->functions.count; i++)
        is_defined[model->functions.items[i].column] = true;
    for (Index i = 0; i < model->columns.count; i++)
        if (!is_defined[i] && !column_is_absent(&model->columns.items[i]))
            write_variable(writer, i, starts[i]);
    for (size_t i = 0; i < model->functions.count; i++)
        write_function(writer, &model->functions.items[i]);
    free(starts);
    free(is_defined);
}

static void write_objective(Writer *writer, const Objective *objective) {
    text_printf(writer->out, "%s %s: ", objective->maximise ? "maximize" : "minimize",
                claim_name(writer, objective->origin));
    write_polynomial(writer, objective->value);
    text_append(writer->out, ";\n");
}

static void write_row(Writer *writer, Index index) {
    const Row *row = &writer->model->rows.items[index];
    if (isinf(row->lower) && isinf(row->upper))
        return;
    begin_constraint(writer, row->origin);
    if (row->lower == row->upper) {
        write_polynomial(writer, (Polynomial){row->form, 0});
        write_number(writer, " = ", row->upper);
    } else {
        if (isfinite(row->lower) && isfinite(row->upper)) {
            write_number(writer, "", row->lower);
            text_append(writer->out, " <= ");
        }
        write_inequality(writer, (Bound){isfinite(row->upper) ? BOUND_ROW_UPPER : BOUND_ROW_LOWER, index});
    }
    text_append(writer->out, ";\n");
}

static void write_pair(Writer *writer, const Pair *pair) {
    begin_constraint(writer, pair->origin);
    write_inequality(writer, pair->sides[0]);
    text_append(writer->out, " complements ");
    write_inequality(writer, pair->sides[1]);
    text_append(writer->out, ";\n");
}

void source_append_model(Text *out, const Model *model) {
    Writer writer = {.out = out, .model = model, .columns = memory_zeroed(model->columns.count, sizeof(const char *))};
    for (size_t i = 0; i < model->columns.count; i++)
        writer.columns[i] = claim_name(&writer, model->columns.items[i].origin);
    write_variables(&writer);
    if (model->objective != NO_INDEX)
        write_objective(&writer, &model->objectives.items[model->objective]);
    for (Index i = 0; i < model->rows.count; i++)
        write_row(&writer, i);
    for (size_t i = 0; i < model->pairs.count; i++)
        write_pair(&writer, &model->pairs.items[i]);
    free(writer.columns);
    VECTOR_FREE(writer.uses);
    symbols_free(&writer.names);
}
