#include "runtime/import/template.h"

#include "lang/base/number.h"
#include "runtime/import/sheet.h"
#include "runtime/tables/subscript_headings.h"

#include <math.h>
#include <stdio.h>

/* A larger domain gets rows only for the values that are given: nobody would fill in the rest by hand. */
enum { BLANK_ROW_LIMIT = 100000 };

typedef struct {
    TemplateSource source;
    Listings *listings;
    Listing *about, *scalars;
    Text scratch;
} Template;

/* The rows of a parameter's sheet. */
typedef struct {
    Set *keys;
    VECTOR(const Datum *) values; /* by key; NULL, or past the end, where none is given */
} Rows;

/* A workbook is written with 16 digits, so a number that needs 17 goes in as text. */
static void add_exact_number(Listing *listing, double number) {
    char text[NUMBER_TEXT_SIZE + 1];
    snprintf(text, sizeof text, "%.16g", number);
    if (strtod(text, NULL) == number) {
        listing_add_number(listing, number);
        return;
    }
    text[number_write(text, number)] = '\0';
    listing_add_text(listing, text);
}

/* Whether a cell that held the string bare would be read as a number, a remark or an error, or lose its spaces. */
static bool needs_quotes(const char *text) {
    size_t length = strlen(text);
    double number = 0;
    return length == 0 || strchr("#\"", *text) || number_parse(text, length, &number) ||
           cell_trim((CsvCell){.text = text, .length = length}).length < length;
}

static void add_atom(Template *template, Listing *listing, Atom atom) {
    const char *text = atom_text(template->source.symbols, atom);
    if (!text) {
        add_exact_number(listing, atom_number(template->source.symbols, atom));
        return;
    }
    template->scratch.count = 0;
    text_printf(&template->scratch, needs_quotes(text) ? "\"%s\"" : "%s", text);
    listing_add_text(listing, text_string(&template->scratch));
}

static void add_tuple(Template *template, Listing *listing, const Set *set, size_t position) {
    Atom tuple[MAX_DIMENSION];
    set_tuple(set, position, tuple);
    for (Index i = 0; i < set->dimension; i++)
        add_atom(template, listing, tuple[i]);
}

static const FuzzyLiteral *shape_of(const Template *template, const Datum *datum) {
    return datum && datum->shape ? &template->source.store->shapes.items[datum->shape - 1] : NULL;
}

static const char *spell_shape(const FuzzyLiteral *shape, Text *out) {
    out->count = 0;
    for (Index i = 0; i < shape->count; i++) {
        text_append(out, i == 0 ? "(" : ", ");
        number_append(out, shape->points[i]);
    }
    text_append_char(out, ')');
    return text_string(out);
}

static void add_datum(Template *template, Listing *listing, const Datum *datum) {
    if (!datum)
        listing_add_text(listing, NULL);
    else if (datum->shape)
        listing_add_text(listing, spell_shape(shape_of(template, datum), &template->scratch));
    else if (datum->string)
        add_atom(template, listing, datum->string);
    else
        add_exact_number(listing, datum->number);
}

static void add_triangle(Template *template, Listing *listing, const Datum *datum) {
    const FuzzyLiteral *shape = shape_of(template, datum);
    for (Index i = 0; i < 3; i++) {
        if (shape)
            add_exact_number(listing, shape->points[i]);
        else
            add_datum(template, listing, datum);
    }
}

static bool has_three_columns(const Template *template, const Declaration *parameter, const Rows *rows) {
    for (size_t i = 0; i < rows->values.count; i++)
        if (shape_of(template, rows->values.items[i]) && shape_of(template, rows->values.items[i])->count != 3)
            return false;
    return parameter->fuzzy_points == 3;
}

static const Datum **value_slot(Rows *rows, const Atom *key) {
    size_t position = set_intern(rows->keys, key);
    VECTOR_EXTEND(rows->values, position + 1);
    return &rows->values.items[position];
}

static void refuse(Template *template, Span place, const Declaration *declaration, const Atom *key, const char *fault) {
    Text name = {0};
    member_append(template->source.symbols, declaration->name.text, key, key ? declaration->arity : 0, &name);
    diagnostics_error(template->source.diagnostics, place, "%s %s", text_string(&name), fault);
    text_free(&name);
}

static void take_values(Template *template, const Declaration *parameter, const Given *given, Rows *rows) {
    static const Atom NO_KEY[1] = {NO_ATOM};
    for (size_t i = 0; i < given->values.count; i++) {
        const Atom *key = parameter->arity > 0 ? &given->keys.items[i * parameter->arity] : NO_KEY;
        const Datum **slot = value_slot(rows, key);
        if (*slot)
            refuse(template, given->values.items[i].span, parameter, key, "is given twice");
        *slot = &given->values.items[i];
    }
    for (size_t i = 0; i < given->overrides.count; i++) {
        Atom key[MAX_DIMENSION] = {0};
        set_tuple(given->overridden, i, key);
        *value_slot(rows, key) = &given->overrides.items[i];
    }
}

/* A sheet has no `default`, so that of a data section is written out for every member. */
static Rows rows_of(Template *template, const Declaration *parameter) {
    const Given *given = store_given(template->source.store, parameter);
    Rows rows = {.keys = evaluator_try_domain(template->source.evaluator, parameter,
                                              given->has_fallback ? SHEET_ROW_LIMIT : BLANK_ROW_LIMIT)};
    if (!rows.keys && given->has_fallback)
        refuse(template, given->fallback.span, parameter, NULL,
               "has a default in its data, which a sheet must write out, but its members are unknown or too many; "
               "move the default to its declaration");
    if (!rows.keys)
        rows.keys = set_new_list(parameter->arity);
    take_values(template, parameter, given, &rows);
    VECTOR_EXTEND(rows.values, rows.keys->count);
    for (size_t i = 0; given->has_fallback && i < rows.values.count; i++)
        if (!rows.values.items[i])
            rows.values.items[i] = &given->fallback;
    return rows;
}

static bool table_reads(const Table *table, const Declaration *declaration) {
    for (size_t i = 0; i < table->fields.count; i++)
        if (table->fields.items[i].value->declaration == declaration)
            return true;
    return table->control && table->control->declaration == declaration;
}

static bool is_read_by(const Statements *statements, const Declaration *declaration) {
    for (size_t i = 0; i < statements->count; i++) {
        const Statement *statement = statements->items[i];
        if ((statement->kind == STATEMENT_TABLE_IN && table_reads(&statement->table, declaration)) ||
            is_read_by(&statement->body, declaration))
            return true;
    }
    return false;
}

/* A sheet with no members gives an empty set, so a set that is to keep its default has none. */
static bool keeps_default(const Template *template, const Declaration *set) {
    return set->kind == DECLARATION_SET && set->fallback && set->arity == 0 &&
           store_given(template->source.store, set)->sets.count == 0;
}

/* A column that bears the name of a set without data would define that set. */
static const char *safe_heading(Template *template, const Declaration *declaration, Index position) {
    const Expression *set = subscript_of(declaration, position).set;
    if (!set || !(keeps_default(template, set->declaration) ||
                  is_read_by(&template->source.program->statements, set->declaration)))
        return subscript_heading(declaration, position, &template->scratch);
    template->scratch.count = 0;
    text_printf(&template->scratch, "in %s", set->declaration->name.text);
    return text_string(&template->scratch);
}

static Listing *add_sheet(Template *template, const Declaration *declaration) {
    Listing *listing = listings_add(template->listings, declaration->name.text);
    for (Index i = 0; i < declaration->arity; i++)
        listing_add_heading(listing, safe_heading(template, declaration, i));
    return listing;
}

static void add_value_headings(Template *template, Listing *listing, bool three) {
    static const char *const SUFFIXES[] = {".low", ".mode", ".high"};
    for (size_t i = 0; i < (three ? COUNT_OF(SUFFIXES) : 1); i++) {
        template->scratch.count = 0;
        text_printf(&template->scratch, "%s%s", listing->name, three ? SUFFIXES[i] : "");
        listing_add_heading(listing, text_string(&template->scratch));
    }
}

static void add_parameter_sheet(Template *template, const Declaration *parameter, const Rows *rows) {
    Listing *listing = add_sheet(template, parameter);
    bool three = has_three_columns(template, parameter, rows);
    add_value_headings(template, listing, three);
    for (size_t i = 0; i < rows->values.count; i++) {
        add_tuple(template, listing, rows->keys, i);
        (three ? add_triangle : add_datum)(template, listing, rows->values.items[i]);
    }
}

static void add_parameter(Template *template, const Declaration *parameter) {
    Rows rows = rows_of(template, parameter);
    if (parameter->arity > 0) {
        add_parameter_sheet(template, parameter, &rows);
    } else {
        listing_add_text(template->scalars, parameter->name.text);
        add_datum(template, template->scalars, rows.values.count > 0 ? rows.values.items[0] : NULL);
    }
    set_release(rows.keys);
    VECTOR_FREE(rows.values);
}

/* An empty member of an indexed set is a row with its subscripts alone. */
static void add_members(Template *template, Listing *listing, const Declaration *set, size_t which) {
    const Given *given = store_given(template->source.store, set);
    const Set *members = given->sets.items[which].set;
    for (size_t position = 0; position < members->count || (position == 0 && set->arity > 0); position++) {
        for (Index i = 0; i < set->arity; i++)
            add_atom(template, listing, given->keys.items[which * set->arity + i]);
        if (members->count > 0)
            add_tuple(template, listing, members, position);
        for (Index i = 0; members->count == 0 && i < set->dimension; i++)
            listing_add_text(listing, NULL);
    }
}

static void add_set(Template *template, const Declaration *set) {
    Listing *listing = add_sheet(template, set);
    for (Index i = 0; i < set->dimension; i++)
        listing_add_heading(listing, component_heading(set, i, &template->scratch));
    for (size_t i = 0; i < store_given(template->source.store, set)->sets.count; i++)
        add_members(template, listing, set, i);
}

static void add_quotation(Template *template, Span span) {
    template->scratch.count = 0;
    sources_quote(&template->source.diagnostics->sources, span, &template->scratch);
    listing_add_text(template->about, text_string(&template->scratch));
}

static void describe(Template *template, const Declaration *declaration) {
    Span whole =
        declaration->domain ? span_join(declaration->name.span, declaration->domain->span) : declaration->name.span;
    if (declaration->attributes.count > 0)
        whole = span_join(whole, VECTOR_LAST(declaration->attributes).span);
    listing_add_text(template->about, declaration->name.text);
    listing_add_text(template->about, keeps_default(template, declaration) ? "set: add a sheet to replace its default"
                                                                           : declaration_kind_text(declaration->kind));
    add_quotation(template, whole);
}

static void add_declaration(Template *template, const Declaration *declaration) {
    bool is_set = declaration->kind == DECLARATION_SET;
    if ((!is_set && declaration->kind != DECLARATION_PARAMETER) ||
        is_read_by(&template->source.program->statements, declaration))
        return;
    const Given *given = store_given(template->source.store, declaration);
    if (declaration->value && given->overrides.count > 0)
        refuse(template, given->overrides.items[0].span, declaration, NULL,
               "is computed by the model, so a sheet cannot give it a value");
    if (declaration->value)
        return;
    describe(template, declaration);
    if (!keeps_default(template, declaration))
        (is_set ? add_set : add_parameter)(template, declaration);
}

bool template_make(Listings *listings, const TemplateSource *source) {
    Template template = {.source = *source, .listings = listings, .about = listings_add(listings, "about")};
    template.scalars = listings_add(listings, "scalars");
    listing_add_heading(template.about, "To fill in");
    listing_add_heading(template.about, "Kind");
    listing_add_heading(template.about, "As the model declares it (an empty cell takes the default)");
    listing_add_heading(template.scalars, "name");
    listing_add_heading(template.scalars, "value");
    for (size_t i = 0; i < source->program->declarations.count && !evaluator_stopped(source->evaluator); i++)
        add_declaration(&template, source->program->declarations.items[i]);
    text_free(&template.scratch);
    return source->diagnostics->error_count == 0 && !evaluator_stopped(source->evaluator);
}
