/*  param NAME [default value] { [,] record } ;
 *  record:  :=  |  [slice]  |  items for the slice's stars, and a value  |  [(tr)] : columns := { row values }
 *
 *  param [default value] : [SET :] NAMES := { subscripts, and a value for each name } ;
 *
 * In a table, "." stands for no value. A fuzzy parameter's value may be (a, b, c) or (a, b, c, d). */
#include "compiler/data/parameter_statement.h"

#include "compiler/data/set_statement.h"
#include "lang/base/grouped_number.h"

typedef struct {
    DataReader *reader;
    const Declaration *parameter;
    DataSlice slice;
} ParameterStatement;

/* Several parameters side by side. */
typedef struct {
    VECTOR(const Declaration *) parameters;
    const Declaration *set; /* that the subscripts define, or NULL */
    GivenSet *members;
    DataToken fallback; /* the value after `default`; its source is NULL if there is none */
} Tabbing;

static bool take_points(DataReader *reader, FuzzyLiteral *shape) {
    do {
        if (reader->token.kind != DATA_NUMBER)
            return reader_expected(reader, "a number");
        shape->points[shape->count++] = reader->token.number;
        data_token_advance(&reader->token);
    } while (shape->count < COUNT_OF(shape->points) &&
             (reader_accept(reader, DATA_COMMA) || reader->token.kind == DATA_NUMBER));
    return reader_expect(reader, DATA_CLOSE_PARENTHESIS, "\")\" after the three or four points of a fuzzy number");
}

static bool take_shape(DataReader *reader, const Declaration *parameter, Datum *value) {
    if (parameter->fuzzy_points == 0) {
        diagnostic_hint(reader_error(reader, value->span, "%s is not fuzzy, so its values have no parentheses",
                                     parameter->name.text),
                        "give one number, or declare the parameter \"fuzzy triangular\" or \"fuzzy trapezoidal\"");
        return false;
    }
    FuzzyLiteral shape = {0};
    data_token_advance(&reader->token);
    if (!take_points(reader, &shape))
        return false;
    value->span = span_join(value->span, data_token_gap(&reader->token));
    value->shape = store_add_shape(reader->target.store, shape);
    return true;
}

/* Commas may stand between items, so `1,200` is suspect only if the statement then goes wrong. */
static void watch_for_groups(DataReader *reader) {
    Diagnostics *diagnostics = reader->target.diagnostics;
    uint32_t comma = data_token_span(&reader->token).end;
    Span number = *reader->token.end == ',' ? grouped_number_at(&diagnostics->sources, comma) : NOWHERE;
    if (number.start != data_token_span(&reader->token).start + (*reader->token.start == '-'))
        return;
    reader->grouped = number;
    grouped_number_check(diagnostics, comma + 1);
}

bool parameter_take_value(DataReader *reader, const Declaration *parameter, Datum *value) {
    const DataToken *token = &reader->token;
    *value = (Datum){.span = data_token_span(token)};
    if (token->kind == DATA_NUMBER) {
        value->number = token->number;
        watch_for_groups(reader);
        return reader_accept(reader, DATA_NUMBER);
    }
    if (reader_at_shape(reader))
        return take_shape(reader, parameter, value);
    if (!data_token_is_item(token))
        return reader_expected(reader, "a value");
    value->string = reader_take_atom(reader);
    if (parameter->symbolic)
        return true;
    const char *text = reader->target.symbols->table.items[value->string].text;
    Diagnostic *error =
        reader_error(reader, value->span, "%s needs a number, but \"%s\" is text", parameter->name.text, text);
    if (strcmp(text, ".") == 0)
        diagnostic_hint(error, "\".\" stands for no value only in a table; in a list, leave the entry out");
    else if (strcasecmp(text, "Infinity") == 0 || strcasecmp(text, "inf") == 0)
        diagnostic_hint(
            error, "data hold finite numbers only; leave the entry out, and declare \"default Infinity\" in the model");
    else
        diagnostic_hint(
            error, "look for a missing or extra item before it; a parameter that holds text is declared \"symbolic\"");
    return false;
}

static bool take_entry(DataReader *reader, const Declaration *parameter, const Atom *subscripts, size_t row_length) {
    bool is_next_row = reader->token.kind != DATA_NUMBER && !reader_at_shape(reader) && !parameter->symbolic &&
                       reader_row_wraps(reader);
    if (is_next_row || !reader_at_value(reader))
        return reader_short_row(reader, row_length);
    Datum value;
    if (!parameter_take_value(reader, parameter, &value))
        return false;
    store_add_value(reader->target.store, parameter, subscripts, value);
    return true;
}

static bool take_table_entry(DataReader *reader, const Declaration *parameter, const Atom *subscripts,
                             size_t row_length) {
    if (!data_token_is(&reader->token, "."))
        return take_entry(reader, parameter, subscripts, row_length);
    data_token_advance(&reader->token);
    return true;
}

static bool take_cell(void *context, size_t row_length) {
    ParameterStatement *statement = context;
    return take_table_entry(statement->reader, statement->parameter, statement->slice.tuple, row_length);
}

static const Declaration *take_parameter(DataReader *reader) {
    Span span = data_token_span(&reader->token);
    const Declaration *parameter = reader_take_data_name(reader, DECLARATION_PARAMETER);
    const Given *given = parameter ? store_given(reader->target.store, parameter) : NULL;
    if (!given || (given->values.count == 0 && !given->has_fallback))
        return parameter;
    reader_given_twice(reader, parameter, span,
                       given->has_fallback ? given->fallback.span : given->values.items[0].span);
    return NULL;
}

static bool take_default(DataReader *reader, const Declaration *parameter) {
    if (parameter->fallback) {
        reader_error(reader, data_token_span(&reader->token), "%s has a default in the model already",
                     parameter->name.text);
        return false;
    }
    Given *given = store_given(reader->target.store, parameter);
    given->has_fallback = parameter_take_value(reader, parameter, &given->fallback);
    return given->has_fallback;
}

static bool report_second_value(DataReader *reader, const Declaration *scalar) {
    Span span = data_token_span(&reader->token);
    bool follows_comma = reader->token.kind == DATA_NUMBER && reader->token.start[-1] == ',';
    if (!reader_at_shape(reader))
        reader_take_atom(reader);
    Diagnostic *error = reader_error(reader, span, "%s has no subscripts, so it takes one value", scalar->name.text);
    if (follows_comma)
        diagnostic_hint(error, "write a number with a decimal point and no commas, as in 1234.5");
    return false;
}

static bool take_record(ParameterStatement *statement) {
    DataReader *reader = statement->reader;
    const Declaration *parameter = statement->parameter;
    DataSlice *slice = &statement->slice;
    if (reader_at_matrix(reader))
        return reader_take_matrix(reader, slice, take_cell, statement);
    if (reader->token.kind == DATA_OPEN_BRACKET)
        return reader_take_slice(reader, parameter->name.text, parameter->arity, slice);
    if (!(slice->star_count == 0 ? reader_at_value(reader) : data_token_is_item(&reader->token)))
        return reader_expect(reader, DATA_ASSIGN, "a value or \";\"");
    if (parameter->arity == 0 && store_given(reader->target.store, parameter)->values.count > 0)
        return report_second_value(reader, parameter);
    if (!reader_take_key(reader, slice, slice->star_count + 1))
        return false;
    reader_accept(reader, DATA_COMMA);
    return take_entry(reader, parameter, slice->tuple, slice->star_count + 1);
}

static bool accept_default(DataReader *reader) {
    return data_token_is(&reader->token, "default") && reader_accept(reader, reader->token.kind);
}

static bool read_one_parameter(DataReader *reader) {
    const Declaration *parameter = take_parameter(reader);
    if (!parameter || (accept_default(reader) && !take_default(reader, parameter)))
        return false;
    ParameterStatement statement = {reader, parameter, slice_of_stars(parameter->arity)};
    bool good = true;
    while (good && reader_at_record(reader))
        good = take_record(&statement);
    return good;
}

static bool take_tabbing_set(DataReader *reader, Tabbing *tabbing) {
    Span span = data_token_span(&reader->token);
    tabbing->set = reader_take_data_name(reader, DECLARATION_SET);
    if (!tabbing->set)
        return false;
    if (tabbing->set->arity > 0) {
        reader_error(reader, span, "%s is an indexed set, so a table cannot define it", tabbing->set->name.text);
        return false;
    }
    tabbing->members = set_statement_begin(reader, tabbing->set, NULL, span);
    return tabbing->members && reader_accept(reader, DATA_COLON);
}

static bool fits_tabbing(DataReader *reader, const Tabbing *tabbing, const Declaration *parameter, Span span) {
    const Declaration *first = tabbing->set                ? tabbing->set
                               : tabbing->parameters.count ? tabbing->parameters.items[0]
                                                           : parameter;
    Index arity = tabbing->set ? first->dimension : first->arity;
    if (parameter->arity == 0)
        reader_error(reader, span, "%s has no subscripts, so it cannot be a column of a table", parameter->name.text);
    else if (parameter->arity != arity)
        reader_error(reader, span, "%s and %s cannot share a table: they have %u and %u indices", first->name.text,
                     parameter->name.text, arity, parameter->arity);
    return parameter->arity > 0 && parameter->arity == arity;
}

/* The default is read again for each parameter, as they may differ in what they accept. */
static bool retake_default(DataReader *reader, const Tabbing *tabbing, const Declaration *parameter) {
    DataToken resume = reader->token;
    reader->token = tabbing->fallback;
    bool good = take_default(reader, parameter);
    reader->token = resume;
    return good;
}

static bool take_tabbing_column(DataReader *reader, Tabbing *tabbing) {
    Span span = data_token_span(&reader->token);
    const Declaration *parameter = take_parameter(reader);
    if (!parameter || !fits_tabbing(reader, tabbing, parameter, span))
        return false;
    VECTOR_PUSH(tabbing->parameters, parameter);
    reader_accept(reader, DATA_COMMA);
    return !tabbing->fallback.source || retake_default(reader, tabbing, parameter);
}

static bool take_tabbing_heading(DataReader *reader, Tabbing *tabbing) {
    if (accept_default(reader)) {
        if (!reader_at_value(reader))
            return reader_expected(reader, "a value after \"default\"");
        tabbing->fallback = reader->token;
        data_token_advance(&reader->token);
        if (tabbing->fallback.kind == DATA_OPEN_PARENTHESIS && !take_points(reader, &(FuzzyLiteral){0}))
            return false;
    }
    if (!reader_expect(reader, DATA_COLON, "\":\" before the names of the parameters"))
        return false;
    if (data_token_next(reader->token).kind == DATA_COLON && !take_tabbing_set(reader, tabbing))
        return false;
    do {
        if (!take_tabbing_column(reader, tabbing))
            return false;
    } while (reader->token.kind == DATA_WORD || reader->token.kind == DATA_STRING);
    return reader_expect(reader, DATA_ASSIGN, "\":=\" after the names of the parameters");
}

static bool take_tabbing_row(DataReader *reader, const Tabbing *tabbing, DataSlice *slice) {
    size_t row_length = slice->star_count + tabbing->parameters.count;
    Span start = data_token_span(&reader->token);
    if (!reader_take_key(reader, slice, row_length) ||
        (tabbing->members && !set_statement_add(reader, tabbing->members, slice->tuple, start)))
        return false;
    for (size_t i = 0; i < tabbing->parameters.count; i++) {
        reader_accept(reader, DATA_COMMA);
        if (!take_table_entry(reader, tabbing->parameters.items[i], slice->tuple, row_length))
            return false;
    }
    return true;
}

static bool read_tabbing(DataReader *reader) {
    Tabbing tabbing = {0};
    bool good = take_tabbing_heading(reader, &tabbing);
    DataSlice slice = slice_of_stars(tabbing.parameters.count ? tabbing.parameters.items[0]->arity : 0);
    while (good && reader_at_record(reader))
        good = take_tabbing_row(reader, &tabbing, &slice);
    VECTOR_FREE(tabbing.parameters);
    return good;
}

bool parameter_statement_read(DataReader *reader) {
    bool is_tabbing = reader->token.kind == DATA_COLON || data_token_is(&reader->token, "default");
    return is_tabbing ? read_tabbing(reader) : read_one_parameter(reader);
}
