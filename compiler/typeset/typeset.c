#include "compiler/typeset/typeset.h"

#include "compiler/typeset/formula.h"

/* The lines under one heading, which is written only if there are any. */
typedef struct {
    Typesetter *typesetter;
    const char *heading;
    const Follower *follower;
    size_t line_count;
    bool has_constraints;
} Display;

static void begin_line(Display *display, const char *lead) {
    Notation *notation = display->typesetter->notation;
    if (display->line_count == 0)
        notation_fill(notation, MARK_HEADING, display->heading);
    notation_mark(notation, display->line_count++ == 0 ? MARK_DISPLAY : MARK_NEXT_LINE);
    notation_begin_line(notation, lead);
}

static void end_display(const Display *display) {
    if (display->line_count > 0)
        notation_mark(display->typesetter->notation, MARK_DISPLAY_END);
}

/* A follower's own indices are quantified once, above its problem. */
static Domain without_block(const Domain *domain, const Follower *follower) {
    Domain rest = domain ? *domain : (Domain){0};
    const Domain *block = follower ? follower->domain : NULL;
    if (!block || !domain || rest.dummies.count < block->dummies.count ||
        rest.entries.items[0].set != block->entries.items[0].set)
        return rest;
    rest.entries.items += block->entries.count;
    rest.entries.count -= block->entries.count;
    if (block->conditions.count > 0) {
        rest.conditions.items += block->conditions.count;
        rest.conditions.count -= block->conditions.count;
    }
    return rest;
}

static void write_quantifier(Typesetter *typesetter, const Domain *domain) {
    notation_allow_break(typesetter->notation);
    notation_mark(typesetter->notation, MARK_GAP);
    notation_mark(typesetter->notation, MARK_FORALL);
    formula_write_domain(typesetter, domain);
}

static void write_remark(Typesetter *typesetter, const char *words, const Expression *value) {
    notation_mark(typesetter->notation, MARK_COMMA);
    notation_allow_break(typesetter->notation);
    notation_fill(typesetter->notation, MARK_WORDS, words);
    if (value)
        formula_write(typesetter, value);
}

static void write_remarks(Typesetter *typesetter, const Declaration *declaration) {
    const struct {
        const char *words;
        const Expression *value;
    } remarks[] = {{"by default", declaration->fallback},     {"stage", declaration->stage},
                   {"feasibility", declaration->feasibility}, {"deviation", declaration->deviation},
                   {"budget", declaration->budget},           {"ellipsoid", declaration->ellipsoid},
                   {"penalty", declaration->penalty},         {"priority", declaration->priority}};
    if (declaration->is_scenario || declaration->is_probability)
        write_remark(typesetter, declaration->is_scenario ? "scenarios" : "probability", NULL);
    for (size_t i = 0; i < COUNT_OF(remarks); i++)
        if (remarks[i].value)
            write_remark(typesetter, remarks[i].words, remarks[i].value);
}

static void end_line(Display *display, const Declaration *declaration) {
    Typesetter *typesetter = display->typesetter;
    write_remarks(typesetter, declaration);
    formula_enter(typesetter, declaration->domain);
    Domain domain = without_block(declaration->domain, display->follower);
    if (domain.entries.count > 0)
        write_quantifier(typesetter, &domain);
    bool is_named = declaration->kind == DECLARATION_CONSTRAINT || declaration->kind == DECLARATION_OBJECTIVE;
    notation_end_line(typesetter->notation, is_named ? declaration->name.text : NULL);
}

static void write_side(Typesetter *typesetter, const Expression *side) {
    if (side->kind == EXPRESSION_IF)
        notation_mark(typesetter->notation, MARK_OPEN);
    formula_write(typesetter, side);
    if (side->kind == EXPRESSION_IF)
        notation_mark(typesetter->notation, MARK_CLOSE);
}

static void write_restriction(Typesetter *typesetter, const Attribute *attribute) {
    if (attribute->kind == ATTRIBUTE_RELATION)
        formula_write_relation(typesetter, attribute->relation);
    else
        notation_mark(typesetter->notation, attribute->kind == ATTRIBUTE_IN ? MARK_IN : MARK_WITHIN);
    write_side(typesetter, attribute->value);
}

static void write_number_set(Notation *notation, const Declaration *declaration) {
    notation_mark(notation, MARK_IN);
    if (!declaration->binary) {
        notation_mark(notation, declaration->integer ? MARK_INTEGERS : MARK_REALS);
        return;
    }
    notation_mark(notation, MARK_OPEN_SET);
    notation_number(notation, 0);
    notation_mark(notation, MARK_COMMA);
    notation_number(notation, 1);
    notation_mark(notation, MARK_CLOSE_SET);
}

static void write_subject(Typesetter *typesetter, const Declaration *declaration, size_t *count) {
    if ((*count)++ > 0) {
        notation_mark(typesetter->notation, MARK_COMMA);
        notation_allow_break(typesetter->notation);
        notation_mark(typesetter->notation, MARK_GAP);
    }
    formula_write_member(typesetter, declaration);
}

static const Attribute *find_relation(const Declaration *declaration, Relation relation) {
    for (size_t i = 0; i < declaration->attributes.count; i++) {
        const Attribute *attribute = &declaration->attributes.items[i];
        if (attribute->kind == ATTRIBUTE_RELATION && attribute->relation == relation)
            return attribute;
    }
    return NULL;
}

/* Returns how many it wrote. A lower and an upper bound are one: `l <= x <= u`. */
static size_t write_restrictions(Typesetter *typesetter, const Declaration *declaration) {
    const Attribute *lower = find_relation(declaration, RELATION_AT_LEAST),
                    *upper = find_relation(declaration, RELATION_AT_MOST);
    size_t count = 0;
    if (lower && upper) {
        write_side(typesetter, lower->value);
        formula_write_relation(typesetter, RELATION_AT_MOST);
        write_subject(typesetter, declaration, &count);
        write_restriction(typesetter, upper);
    }
    for (size_t i = 0; i < declaration->attributes.count; i++) {
        const Attribute *attribute = &declaration->attributes.items[i];
        bool is_written = lower && upper && (attribute == lower || attribute == upper);
        if (!is_written && (attribute->kind == ATTRIBUTE_RELATION || attribute->kind == ATTRIBUTE_IN ||
                            attribute->kind == ATTRIBUTE_WITHIN)) {
            write_subject(typesetter, declaration, &count);
            write_restriction(typesetter, attribute);
        }
    }
    return count;
}

/* A set, a parameter or a variable: its definition, or else what is known of it. */
static void write_entity(Typesetter *typesetter, const Declaration *declaration) {
    size_t count = 0;
    if (declaration->value) {
        write_subject(typesetter, declaration, &count);
        notation_mark(typesetter->notation, MARK_DEFINED);
        formula_write(typesetter, declaration->value);
        return;
    }
    count = write_restrictions(typesetter, declaration);
    bool needs_set =
        declaration->integer || declaration->binary || (count == 0 && declaration->kind == DECLARATION_VARIABLE);
    if (needs_set || count == 0)
        write_subject(typesetter, declaration, &count);
    if (needs_set)
        write_number_set(typesetter->notation, declaration);
}

static void write_chain(Typesetter *typesetter, const Chain *chain) {
    for (Index i = 0; i < chain->count; i++) {
        if (i > 0)
            formula_write_relation(typesetter, chain->relations[i - 1]);
        write_side(typesetter, chain->sides[i]);
    }
}

static void write_constraint(Typesetter *typesetter, const Declaration *constraint) {
    bool is_indicator = constraint->form == CONSTRAINT_INDICATOR;
    write_chain(typesetter, is_indicator ? &constraint->other : &constraint->chain);
    if (constraint->form == CONSTRAINT_PLAIN)
        return;
    notation_allow_break(typesetter->notation);
    notation_mark(typesetter->notation, is_indicator ? MARK_IMPLIES : MARK_COMPLEMENTS);
    write_chain(typesetter, is_indicator ? &constraint->chain : &constraint->other);
}

static void write_objective(Typesetter *typesetter, const Expression *value) {
    if (value->is_random) {
        notation_mark(typesetter->notation, MARK_EXPECT);
        notation_mark(typesetter->notation, MARK_OPEN_BRACKET);
    }
    formula_write(typesetter, value);
    if (value->is_random)
        notation_mark(typesetter->notation, MARK_CLOSE_BRACKET);
}

static const char *lead_of(Display *display, const Declaration *declaration) {
    if (declaration->kind == DECLARATION_OBJECTIVE)
        return declaration->maximise ? "max" : "min";
    if (declaration->kind == DECLARATION_SET || declaration->kind == DECLARATION_PARAMETER || display->has_constraints)
        return "";
    display->has_constraints = true;
    return "s.t.";
}

static void write_declaration(Display *display, const Declaration *declaration) {
    begin_line(display, lead_of(display, declaration));
    display->typesetter->dummies.count = 0;
    formula_enter(display->typesetter, declaration->domain);
    if (declaration->kind == DECLARATION_OBJECTIVE)
        write_objective(display->typesetter, declaration->value);
    else if (declaration->kind == DECLARATION_CONSTRAINT)
        write_constraint(display->typesetter, declaration);
    else
        write_entity(display->typesetter, declaration);
    end_line(display, declaration);
}

static void write_all(Display *display, DeclarationKind kind) {
    const Program *program = display->typesetter->program;
    bool is_data = kind == DECLARATION_SET || kind == DECLARATION_PARAMETER;
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Declaration *declaration = program->declarations.items[i];
        bool is_report = declaration->reads_solution && !program->is_script;
        if (declaration->kind == kind && !is_report && (is_data || declaration->follower == display->follower))
            write_declaration(display, declaration);
    }
}

static void write_data(Typesetter *typesetter, const char *heading, DeclarationKind kind) {
    Display display = {.typesetter = typesetter, .heading = heading};
    write_all(&display, kind);
    end_display(&display);
}

static void write_problem(Typesetter *typesetter, const char *heading, const Follower *follower) {
    Display display = {.typesetter = typesetter, .heading = heading, .follower = follower};
    if (follower && follower->domain) {
        begin_line(&display, "each");
        formula_enter(typesetter, follower->domain);
        formula_write_domain(typesetter, follower->domain);
        notation_end_line(typesetter->notation, NULL);
    }
    write_all(&display, DECLARATION_OBJECTIVE);
    write_all(&display, DECLARATION_CONSTRAINT);
    write_all(&display, DECLARATION_VARIABLE);
    end_display(&display);
}

static void write_strategy(Typesetter *typesetter, const Statement *statement) {
    const char *words = statement->value             ? "a compromise of"
                        : statement->items.count > 1 ? "in this order:"
                                                     : "the objective is";
    notation_fill(typesetter->notation, MARK_WORDS, words);
    for (size_t i = 0; i < statement->items.count; i++) {
        if (i > 0)
            notation_mark(typesetter->notation, MARK_COMMA);
        notation_allow_break(typesetter->notation);
        formula_write(typesetter, statement->items.items[i]);
        if (i < statement->weights.count && statement->weights.items[i]) {
            notation_fill(typesetter->notation, MARK_WORDS, "with weight");
            formula_write(typesetter, statement->weights.items[i]);
        }
    }
    if (statement->value)
        write_remark(typesetter, "with gamma", statement->value);
}

static void write_settings(Display *display, Statements statements) {
    for (size_t i = 0; i < statements.count; i++) {
        const Statement *statement = statements.items[i];
        if (statement->kind == STATEMENT_IMPORT || statement->kind == STATEMENT_BLOCK)
            write_settings(display, statement->body);
        if (statement->kind != STATEMENT_OBJECTIVE && statement->kind != STATEMENT_FEASIBILITY)
            continue;
        begin_line(display, "");
        if (statement->kind == STATEMENT_OBJECTIVE) {
            write_strategy(display->typesetter, statement);
        } else {
            notation_fill(display->typesetter->notation, MARK_WORDS, "fuzzy rows hold to the degree");
            formula_write(display->typesetter, statement->value);
        }
        notation_end_line(display->typesetter->notation, NULL);
    }
}

void typeset_program(const Program *program, const Symbols *symbols, Notation *notation) {
    Typesetter typesetter = {.notation = notation, .program = program, .symbols = symbols};
    Text heading = {0};
    write_data(&typesetter, "Sets", DECLARATION_SET);
    write_data(&typesetter, "Parameters", DECLARATION_PARAMETER);
    write_problem(&typesetter, program->followers.count > 0 ? "Leader" : "Problem", NULL);
    for (size_t i = 0; i < program->followers.count; i++) {
        const Follower *follower = program->followers.items[i];
        heading.count = 0;
        text_append(&heading, "Follower");
        if (strcmp(follower->name.text, "follower") != 0)
            text_printf(&heading, " %s", follower->name.text);
        write_problem(&typesetter, text_string(&heading), follower);
    }
    Display settings = {.typesetter = &typesetter, .heading = "Settings"};
    write_settings(&settings, program->statements);
    end_display(&settings);
    text_free(&heading);
    VECTOR_FREE(typesetter.dummies);
}

void typeset_html(const Program *program, const Symbols *symbols, Text *out) {
    typeset_program(program, symbols, &(Notation){.medium = MEDIUM_HTML, .out = out});
}
