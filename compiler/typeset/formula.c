#include "compiler/typeset/formula.h"

#include <ctype.h>

/* How tightly an expression holds together. */
typedef enum {
    LEVEL_CHOICE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_RELATION,
    LEVEL_SET,
    LEVEL_SUM,
    LEVEL_ITERATED,
    LEVEL_PRODUCT,
    LEVEL_POWER,
    LEVEL_ATOM
} Level;

typedef struct {
    Level level;
    Mark mark;
    const char *word; /* for MARK_WORDS */
} Operator;

static Operator operator_of(const Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_IF: return (Operator){.level = LEVEL_CHOICE};
    case EXPRESSION_FORALL: return (Operator){LEVEL_CHOICE, MARK_FORALL, NULL};
    case EXPRESSION_EXISTS: return (Operator){LEVEL_CHOICE, MARK_EXISTS, NULL};
    case EXPRESSION_OR: return (Operator){LEVEL_OR, MARK_OR, NULL};
    case EXPRESSION_AND: return (Operator){LEVEL_AND, MARK_AND, NULL};
    case EXPRESSION_NOT: return (Operator){LEVEL_RELATION, MARK_NOT, NULL};
    case EXPRESSION_COMPARE: return (Operator){LEVEL_RELATION, (Mark)(MARK_LESS + expression->relation), NULL};
    case EXPRESSION_IN: return (Operator){LEVEL_RELATION, MARK_IN, NULL};
    case EXPRESSION_WITHIN: return (Operator){LEVEL_RELATION, MARK_WITHIN, NULL};
    case EXPRESSION_UNION: return (Operator){LEVEL_SET, MARK_UNION, NULL};
    case EXPRESSION_DIFF: return (Operator){LEVEL_SET, MARK_DIFF, NULL};
    case EXPRESSION_SYMDIFF: return (Operator){LEVEL_SET, MARK_SYMDIFF, NULL};
    case EXPRESSION_INTER: return (Operator){LEVEL_SET, MARK_INTER, NULL};
    case EXPRESSION_CROSS: return (Operator){LEVEL_SET, MARK_CROSS, NULL};
    case EXPRESSION_CONCATENATE: return (Operator){LEVEL_SET, MARK_WORDS, "&"};
    case EXPRESSION_LESS: return (Operator){LEVEL_SET, MARK_WORDS, "less"};
    case EXPRESSION_DIV: return (Operator){LEVEL_SET, MARK_WORDS, "div"};
    case EXPRESSION_MOD: return (Operator){LEVEL_SET, MARK_WORDS, "mod"};
    case EXPRESSION_ADD:
    case EXPRESSION_NEGATE: return (Operator){.level = LEVEL_SUM};
    case EXPRESSION_SUM: return (Operator){LEVEL_ITERATED, MARK_SUM, NULL};
    case EXPRESSION_PROD: return (Operator){LEVEL_ITERATED, MARK_PRODUCT, NULL};
    case EXPRESSION_MIN: return (Operator){LEVEL_ITERATED, MARK_MIN, NULL};
    case EXPRESSION_MAX: return (Operator){LEVEL_ITERATED, MARK_MAX, NULL};
    case EXPRESSION_MULTIPLY:
        /* A sum at the end of a product would take in a further factor. */
        return (Operator){.level = operator_of(expression->operands.items[1]).level == LEVEL_ITERATED ? LEVEL_ITERATED
                                                                                                      : LEVEL_PRODUCT};
    case EXPRESSION_DIVIDE: return (Operator){.level = LEVEL_PRODUCT};
    case EXPRESSION_POWER: return (Operator){.level = LEVEL_POWER};
    default: return (Operator){.level = LEVEL_ATOM};
    }
}

static void mark(Typesetter *typesetter, Mark which) {
    notation_mark(typesetter->notation, which);
}

static void write_at(Typesetter *typesetter, const Expression *expression, Level least) {
    bool is_loose = operator_of(expression).level < least;
    if (is_loose)
        mark(typesetter, MARK_OPEN);
    formula_write(typesetter, expression);
    if (is_loose)
        mark(typesetter, MARK_CLOSE);
}

/* Plain text needs parentheses where print has position. */
static void fill_hole(Typesetter *typesetter, const Expression *expression, Level least_in_text) {
    write_at(typesetter, expression, typesetter->notation->medium == MEDIUM_TEXT ? least_in_text : LEVEL_CHOICE);
    notation_next(typesetter->notation);
}

static void separate(Typesetter *typesetter, size_t position) {
    if (position > 0) {
        mark(typesetter, MARK_COMMA);
        notation_allow_break(typesetter->notation);
    }
}

static void write_list(Typesetter *typesetter, Expressions items) {
    for (size_t i = 0; i < items.count; i++) {
        separate(typesetter, i);
        formula_write(typesetter, items.items[i]);
    }
}

static void enclose(Typesetter *typesetter, Mark open, Expressions items, Mark close) {
    mark(typesetter, open);
    write_list(typesetter, items);
    mark(typesetter, close);
}

static bool is_taken(const Typesetter *typesetter, const char *letter) {
    for (size_t i = 0; i < typesetter->dummies.count; i++)
        if (typesetter->dummies.items[i] && strcmp(typesetter->dummies.items[i], letter) == 0)
            return true;
    for (size_t i = 0; i < typesetter->program->declarations.count; i++)
        if (strcmp(typesetter->program->declarations.items[i]->name.text, letter) == 0)
            return true;
    return false;
}

/* The set's initial if it is free, or else the next letter that is. */
static const char *invent_dummy(const Typesetter *typesetter, const Expression *set) {
    static const char LETTERS[][2] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m",
                                      "n", "o", "p", "q", "r", "s", "t", "u", "v", "w", "x", "y", "z"};
    int initial = set->name.text ? tolower((unsigned char)set->name.text[0]) : 'i';
    size_t first = (size_t)((initial >= 'a' && initial <= 'z' ? initial : 'i') - 'a');
    for (size_t i = 0; i < COUNT_OF(LETTERS); i++)
        if (!is_taken(typesetter, LETTERS[(first + i) % COUNT_OF(LETTERS)]))
            return LETTERS[(first + i) % COUNT_OF(LETTERS)];
    return "index";
}

void formula_enter(Typesetter *typesetter, const Domain *domain) {
    if (!domain)
        return;
    VECTOR_EXTEND(typesetter->dummies, domain->first_slot);
    typesetter->dummies.count = domain->first_slot;
    for (size_t i = 0; i < domain->dummies.count; i++)
        VECTOR_PUSH(typesetter->dummies, domain->dummies.items[i].text);
    for (size_t i = 0; i < domain->entries.count; i++) {
        const Entry *entry = &domain->entries.items[i];
        for (Index slot = entry->first_slot; slot < entry->first_slot + entry->dummy_count; slot++)
            if (!typesetter->dummies.items[slot])
                typesetter->dummies.items[slot] = invent_dummy(typesetter, entry->set);
    }
}

static void write_pattern(Typesetter *typesetter, const Entry *entry, const char *const *dummies) {
    if (entry->set->dimension > 1)
        mark(typesetter, MARK_OPEN);
    for (Index i = 0; i < entry->set->dimension; i++) {
        if (i > 0)
            mark(typesetter, MARK_COMMA);
        if (entry->filters[i])
            formula_write(typesetter, entry->filters[i]);
        else
            notation_name(typesetter->notation, *dummies++);
    }
    if (entry->set->dimension > 1)
        mark(typesetter, MARK_CLOSE);
}

static void write_entries(Typesetter *typesetter, const Domain *domain, Mark between) {
    /* A domain within one of the sets takes over the slots of the later entries. */
    const char **dummies = memory_duplicate(typesetter->dummies.items, typesetter->dummies.count, sizeof *dummies);
    size_t count = typesetter->dummies.count;
    for (size_t i = 0; i < domain->entries.count; i++) {
        const Entry *entry = &domain->entries.items[i];
        if (i > 0)
            mark(typesetter, between);
        write_pattern(typesetter, entry, dummies + entry->first_slot);
        mark(typesetter, MARK_IN);
        write_at(typesetter, entry->set, LEVEL_SET);
        memcpy(typesetter->dummies.items, dummies, count * sizeof *dummies);
        typesetter->dummies.count = count;
    }
    free(dummies);
}

static void write_conditions(Typesetter *typesetter, const Domain *domain, Mark before) {
    for (size_t i = 0; i < domain->conditions.count; i++) {
        mark(typesetter, i == 0 ? before : MARK_AND);
        notation_allow_break(typesetter->notation);
        write_at(typesetter, domain->conditions.items[i], domain->conditions.count > 1 ? LEVEL_AND : LEVEL_OR);
    }
}

void formula_write_domain(Typesetter *typesetter, const Domain *domain) {
    write_entries(typesetter, domain, MARK_COMMA);
    write_conditions(typesetter, domain, MARK_COLON);
}

static void write_iterated(Typesetter *typesetter, const Expression *expression) {
    const Domain *domain = expression->domain;
    formula_enter(typesetter, domain);
    mark(typesetter, MARK_UNDER);
    mark(typesetter, operator_of(expression).mark);
    notation_next(typesetter->notation);
    bool is_stacked = domain->entries.count + domain->conditions.count > 1;
    if (is_stacked)
        mark(typesetter, MARK_STACK);
    write_entries(typesetter, domain, MARK_STACK_COMMA);
    write_conditions(typesetter, domain, MARK_STACK_COLON);
    if (is_stacked)
        notation_next(typesetter->notation);
    notation_next(typesetter->notation);
    write_at(typesetter, expression->operands.items[0], LEVEL_ITERATED);
}

static void write_quantified(Typesetter *typesetter, const Expression *expression) {
    formula_enter(typesetter, expression->domain);
    mark(typesetter, operator_of(expression).mark);
    formula_write_domain(typesetter, expression->domain);
    mark(typesetter, MARK_TIMES);
    enclose(typesetter, MARK_OPEN, expression->operands, MARK_CLOSE);
}

static void write_set_builder(Typesetter *typesetter, const Expression *expression) {
    formula_enter(typesetter, expression->domain);
    mark(typesetter, MARK_OPEN_SET);
    if (expression->kind == EXPRESSION_SETOF) {
        formula_write(typesetter, expression->operands.items[0]);
        mark(typesetter, MARK_COLON);
        formula_enter(typesetter, expression->domain);
    }
    write_entries(typesetter, expression->domain, MARK_COMMA);
    write_conditions(typesetter, expression->domain, expression->kind == EXPRESSION_SETOF ? MARK_COMMA : MARK_COLON);
    mark(typesetter, MARK_CLOSE_SET);
}

static void write_range(Typesetter *typesetter, Expressions operands) {
    mark(typesetter, MARK_OPEN_SET);
    formula_write(typesetter, operands.items[0]);
    mark(typesetter, MARK_COMMA);
    mark(typesetter, MARK_DOTS);
    mark(typesetter, MARK_COMMA);
    formula_write(typesetter, operands.items[1]);
    if (operands.count > 2) {
        notation_fill(typesetter->notation, MARK_WORDS, "by");
        formula_write(typesetter, operands.items[2]);
    }
    mark(typesetter, MARK_CLOSE_SET);
}

static void write_symbol(Typesetter *typesetter, const char *name, bool is_fuzzy) {
    if (is_fuzzy)
        mark(typesetter, MARK_FUZZY);
    notation_name(typesetter->notation, name);
    if (is_fuzzy)
        notation_next(typesetter->notation);
}

void formula_write_member(Typesetter *typesetter, const Declaration *declaration) {
    if (declaration->arity > 0)
        mark(typesetter, MARK_SUBSCRIPT);
    write_symbol(typesetter, declaration->name.text, declaration->fuzzy_points > 0);
    if (declaration->arity == 0)
        return;
    notation_next(typesetter->notation);
    for (Index slot = 0; slot < declaration->arity; slot++) {
        separate(typesetter, slot);
        notation_name(typesetter->notation, typesetter->dummies.items[slot]);
    }
    notation_next(typesetter->notation);
}

/* `outcomes` are the further subscripts that name one copy. */
static void write_reference(Typesetter *typesetter, const Expression *reference, Expressions outcomes) {
    const char *suffix = reference->suffix_name.text;
    bool has_subscripts = reference->operands.count + outcomes.count > 0;
    if (suffix)
        mark(typesetter, MARK_SUFFIX);
    if (has_subscripts)
        mark(typesetter, MARK_SUBSCRIPT);
    write_symbol(typesetter, reference->name.text,
                 !suffix && reference->declaration && reference->declaration->fuzzy_points);
    if (has_subscripts) {
        notation_next(typesetter->notation);
        write_list(typesetter, reference->operands);
        separate(typesetter, outcomes.count > 0 ? reference->operands.count : 0);
        write_list(typesetter, outcomes);
        notation_next(typesetter->notation);
    }
    if (suffix) {
        notation_next(typesetter->notation);
        notation_text(typesetter->notation, suffix);
        notation_next(typesetter->notation);
    }
}

static void write_call(Typesetter *typesetter, const Expression *call) {
    if (call->builtin == BUILTIN_ABS || call->builtin == BUILTIN_CARD) {
        enclose(typesetter, MARK_OPEN_BAR, call->operands, MARK_CLOSE_BAR);
    } else if (call->builtin == BUILTIN_SQRT) {
        mark(typesetter, MARK_ROOT);
        fill_hole(typesetter, call->operands.items[0], LEVEL_CHOICE);
    } else if (call->builtin == BUILTIN_EXPECT || call->builtin == BUILTIN_PROB) {
        mark(typesetter, call->builtin == BUILTIN_EXPECT ? MARK_EXPECT : MARK_PROBABILITY);
        enclose(typesetter, MARK_OPEN_BRACKET, call->operands, MARK_CLOSE_BRACKET);
    } else {
        notation_fill(typesetter->notation, MARK_FUNCTION, call->name.text);
        enclose(typesetter, MARK_OPEN, call->operands, MARK_CLOSE);
    }
}

static void write_sum(Typesetter *typesetter, Expressions terms) {
    for (size_t i = 0; i < terms.count; i++) {
        const Expression *term = terms.items[i];
        bool is_subtracted = i > 0 && term->kind == EXPRESSION_NEGATE;
        if (i > 0) {
            notation_allow_break(typesetter->notation);
            mark(typesetter, is_subtracted ? MARK_MINUS : MARK_PLUS);
        }
        write_at(typesetter, is_subtracted ? term->operands.items[0] : term, i > 0 ? LEVEL_ITERATED : LEVEL_SUM);
    }
}

static bool begins_with_digit(const Expression *expression) {
    bool leads = expression->kind == EXPRESSION_MULTIPLY || expression->kind == EXPRESSION_POWER ||
                 expression->kind == EXPRESSION_DIVIDE;
    return leads ? begins_with_digit(expression->operands.items[0]) : expression->kind == EXPRESSION_NUMBER;
}

/* Names of several letters need a dot between them, and so does a number after anything. */
static void write_product(Typesetter *typesetter, const Expression *left, const Expression *right) {
    bool is_short = left->kind == EXPRESSION_NUMBER || (left->name.text && strlen(left->name.text) == 1);
    write_at(typesetter, left, LEVEL_PRODUCT);
    notation_tolerate_break(typesetter->notation);
    mark(typesetter, is_short && !begins_with_digit(right) ? MARK_TIMES : MARK_DOT);
    write_at(typesetter, right, LEVEL_ITERATED);
}

static void write_choice(Typesetter *typesetter, Expressions operands) {
    write_at(typesetter, operands.items[1], LEVEL_SET);
    notation_allow_break(typesetter->notation);
    notation_fill(typesetter->notation, MARK_WORDS, "if");
    write_at(typesetter, operands.items[0], LEVEL_OR);
    notation_allow_break(typesetter->notation);
    notation_fill(typesetter->notation, MARK_WORDS, "else");
    if (operands.count > 2)
        formula_write(typesetter, operands.items[2]);
    else
        notation_number(typesetter->notation, 0);
}

static void write_infix(Typesetter *typesetter, const Expression *expression) {
    Operator infix = operator_of(expression);
    const Expression *left = expression->operands.items[0];
    Level tighter = infix.word ? LEVEL_POWER : (Level)(infix.level + 1);
    write_at(typesetter, left, left->kind == expression->kind ? infix.level : tighter);
    notation_allow_break(typesetter->notation);
    if (infix.word)
        notation_fill(typesetter->notation, MARK_WORDS, infix.word);
    else
        mark(typesetter, infix.mark);
    write_at(typesetter, expression->operands.items[1], tighter);
}

void formula_write_relation(Typesetter *typesetter, Relation relation) {
    notation_allow_break(typesetter->notation);
    mark(typesetter, (Mark)(MARK_LESS + relation));
}

void formula_write(Typesetter *typesetter, const Expression *expression) {
    Notation *notation = typesetter->notation;
    Expressions operands = expression->operands;
    switch (expression->kind) {
    case EXPRESSION_NUMBER: notation_number(notation, expression->number); break;
    case EXPRESSION_STRING:
        notation_fill(notation, MARK_STRING, atom_text(typesetter->symbols, expression->name.atom));
        break;
    case EXPRESSION_DUMMY:
        notation_name(notation,
                      expression->name.text ? expression->name.text : typesetter->dummies.items[expression->slot]);
        break;
    case EXPRESSION_WHOLE:
    case EXPRESSION_REFERENCE: write_reference(typesetter, expression, (Expressions){0}); break;
    case EXPRESSION_IN_SCENARIO:
        write_reference(typesetter, operands.items[0], (Expressions){operands.items + 1, operands.count - 1});
        break;
    case EXPRESSION_CALL: write_call(typesetter, expression); break;
    case EXPRESSION_TUPLE: enclose(typesetter, MARK_OPEN, operands, MARK_CLOSE); break;
    case EXPRESSION_LITERAL_SET: enclose(typesetter, MARK_OPEN_SET, operands, MARK_CLOSE_SET); break;
    case EXPRESSION_INDEXING:
    case EXPRESSION_SETOF: write_set_builder(typesetter, expression); break;
    case EXPRESSION_RANGE: write_range(typesetter, operands); break;
    case EXPRESSION_NEGATE:
    case EXPRESSION_NOT:
        mark(typesetter, expression->kind == EXPRESSION_NOT ? MARK_NOT : MARK_NEGATIVE);
        write_at(typesetter, operands.items[0], LEVEL_ITERATED);
        break;
    case EXPRESSION_ADD: write_sum(typesetter, operands); break;
    case EXPRESSION_MULTIPLY: write_product(typesetter, operands.items[0], operands.items[1]); break;
    case EXPRESSION_DIVIDE:
        mark(typesetter, MARK_FRACTION);
        fill_hole(typesetter, operands.items[0], LEVEL_PRODUCT);
        fill_hole(typesetter, operands.items[1], LEVEL_POWER);
        break;
    case EXPRESSION_POWER:
        mark(typesetter, MARK_POWER);
        write_at(typesetter, operands.items[0], LEVEL_ATOM);
        notation_next(notation);
        fill_hole(typesetter, operands.items[1], LEVEL_ATOM);
        break;
    case EXPRESSION_IF: write_choice(typesetter, operands); break;
    case EXPRESSION_SUM:
    case EXPRESSION_PROD:
    case EXPRESSION_MIN:
    case EXPRESSION_MAX: write_iterated(typesetter, expression); break;
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS: write_quantified(typesetter, expression); break;
    default: write_infix(typesetter, expression); break;
    }
}
