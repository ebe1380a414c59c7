#include "lang/check/randomness.h"

/* Declarations may use one another in any order, so the walk repeats until nothing changes, and then reports. */
typedef struct {
    Checker *checker;
    bool has_scenarios, changed, reporting;
} Walk;

static bool mark(Walk *walk, Expression *expression);

/* A parameter that is sure to be random here, or NULL. Whether a variable is depends on its member's stage, which only
 * the evaluator knows. */
static const Expression *random_datum(const Expression *expression) {
    if (!expression->is_random)
        return NULL;
    const Declaration *declaration = expression->kind == EXPRESSION_REFERENCE ? expression->declaration : NULL;
    if (declaration && declaration->kind == DECLARATION_PARAMETER) {
        const Expression *definition = declaration->value ? declaration->value : declaration->fallback;
        if (expression->operands.count < declaration->arity ||
            (declaration->is_random && definition && !declaration->reads_solution))
            return expression;
    }
    for (size_t i = 0; i < expression->operands.count; i++)
        if (random_datum(expression->operands.items[i]))
            return random_datum(expression->operands.items[i]);
    return NULL;
}

static bool mark_certain(Walk *walk, Expression *expression, const char *place) {
    if (!mark(walk, expression))
        return false;
    const Expression *datum = walk->reporting ? random_datum(expression) : NULL;
    if (datum)
        checker_error(walk->checker, datum->span,
                      "write out the scenario as a subscript, or use a measure such as expect(...) or highest(...)",
                      "%s is random, and %s must be the same in every scenario", datum->name.text, place);
    return true;
}

static bool mark_domain(Walk *walk, const Domain *domain) {
    bool is_random = false;
    for (size_t i = 0; domain && i < domain->entries.count; i++) {
        const Entry *entry = &domain->entries.items[i];
        is_random |= mark(walk, entry->set);
        for (Index component = 0; component < entry->set->dimension; component++)
            is_random |= mark_certain(walk, entry->filters[component], "an indexing expression");
    }
    for (size_t i = 0; domain && i < domain->conditions.count; i++)
        is_random |= mark_certain(walk, domain->conditions.items[i], "an indexing condition");
    return is_random;
}

static bool refers_to_random(const Expression *reference) {
    const Declaration *declaration = reference->declaration;
    if (declaration->kind == DECLARATION_OBJECTIVE)
        return false;
    if (declaration->kind == DECLARATION_VARIABLE && (reference->suffix == SUFFIX_LB || reference->suffix == SUFFIX_UB))
        return declaration->is_random && !declaration->value;
    return declaration->is_random || reference->operands.count < declaration->arity;
}

static bool mark(Walk *walk, Expression *expression) {
    if (!expression)
        return false;
    bool is_measure = expression->kind == EXPRESSION_CALL && expression->builtin >= BUILTIN_EXPECT;
    bool is_random = mark_domain(walk, expression->domain);
    for (size_t i = 0; i < expression->operands.count; i++) {
        Expression *operand = expression->operands.items[i];
        if (expression->type == TYPE_SET)
            is_random |= mark_certain(walk, operand, "a set");
        else if (i > 0 && (is_measure || expression->kind == EXPRESSION_IN_SCENARIO))
            mark_certain(walk, operand, is_measure ? "the level of a measure" : "the name of a scenario");
        else
            is_random |= mark(walk, operand);
    }
    is_random |= expression->kind == EXPRESSION_REFERENCE && refers_to_random(expression);
    return expression->is_random = is_random && !is_measure && expression->kind != EXPRESSION_IN_SCENARIO;
}

static bool mark_chain(Walk *walk, const Chain *chain) {
    bool is_random = false;
    for (Index i = 0; i < chain->count; i++)
        is_random |= mark(walk, chain->sides[i]);
    return is_random;
}

static bool mark_attribute(Walk *walk, const Declaration *declaration, const Attribute *attribute) {
    bool is_definition =
        attribute->value && (attribute->value == declaration->value || attribute->value == declaration->fallback);
    if (declaration->kind == DECLARATION_VARIABLE &&
        (attribute->kind == ATTRIBUTE_RELATION || attribute->kind == ATTRIBUTE_PRIORITY))
        return mark(walk, attribute->value) && is_definition;
    if (!is_definition || declaration->kind != DECLARATION_PARAMETER)
        mark_certain(walk, attribute->value, "this attribute");
    else if (declaration->is_probability || declaration->fuzzy_points || declaration->deviation)
        mark_certain(walk, attribute->value, "the definition of a probability, or of a fuzzy or robust parameter,");
    else
        return mark(walk, attribute->value);
    return false;
}

static const Expression *first_draw(const Expression *expression) {
    if (!expression)
        return NULL;
    Builtin builtin = expression->builtin;
    if (expression->kind == EXPRESSION_CALL &&
        (builtin == BUILTIN_IRAND224 || builtin == BUILTIN_NORMAL || builtin == BUILTIN_NORMAL01 ||
         builtin == BUILTIN_UNIFORM || builtin == BUILTIN_UNIFORM01 || builtin == BUILTIN_POISSON ||
         builtin == BUILTIN_EXPONENTIAL))
        return expression;
    const Expression *draw = NULL;
    for (size_t i = 0; !draw && i < expression->operands.count; i++)
        draw = first_draw(expression->operands.items[i]);
    return draw;
}

/* A random definition is computed anew at each use, and a draw in it would give each use another value. */
static void refuse_draws(Walk *walk, const Declaration *declaration) {
    const Expression *draw = first_draw(declaration->value ? declaration->value : declaration->fallback);
    if (draw && declaration->is_random)
        checker_error(walk->checker, draw->span,
                      "draw into a parameter of its own, as in: param noise{s in WEATHER} := Uniform(0, 1);",
                      "%s depends on the scenario, so it cannot also draw random numbers", declaration->name.text);
}

static void mark_declaration(Walk *walk, Declaration *declaration) {
    bool is_random = declaration->kind == DECLARATION_VARIABLE && declaration->stage && walk->has_scenarios;
    mark_domain(walk, declaration->domain);
    mark_certain(walk, declaration->feasibility, "a feasibility degree");
    is_random |= mark_chain(walk, &declaration->chain);
    is_random |= mark_chain(walk, &declaration->other);
    if (declaration->kind == DECLARATION_OBJECTIVE)
        mark(walk, declaration->value);
    for (size_t i = 0; i < declaration->attributes.count; i++)
        is_random |= mark_attribute(walk, declaration, &declaration->attributes.items[i]);
    walk->changed |= is_random && !declaration->is_random;
    declaration->is_random |= is_random;
    if (walk->reporting)
        refuse_draws(walk, declaration);
}

static void mark_all(Walk *walk, Expressions expressions) {
    for (size_t i = 0; i < expressions.count; i++)
        mark_certain(walk, expressions.items[i], "what a statement uses");
}

static void mark_statements(Walk *walk, Statements statements) {
    for (size_t i = 0; i < statements.count; i++) {
        const Statement *statement = statements.items[i];
        mark_domain(walk, statement->domain);
        mark_all(walk, statement->items);
        mark_all(walk, statement->weights);
        mark_all(walk, statement->table.arguments);
        mark_certain(walk, statement->file, "the name of a file");
        mark_certain(walk, statement->value, "this number");
        for (size_t field = 0; field < statement->table.fields.count; field++)
            mark_certain(walk, statement->table.fields.items[field].value, "a field of a table");
        mark_statements(walk, statement->body);
        mark_statements(walk, statement->otherwise);
    }
}

static void mark_declarations(Walk *walk) {
    const Program *program = walk->checker->program;
    walk->changed = false;
    for (size_t i = 0; i < program->declarations.count; i++)
        mark_declaration(walk, program->declarations.items[i]);
}

void check_randomness(Checker *checker) {
    Walk walk = {.checker = checker, .changed = true};
    for (size_t i = 0; i < checker->program->declarations.count; i++)
        walk.has_scenarios |= checker->program->declarations.items[i]->is_scenario;
    if (!walk.has_scenarios)
        return;
    while (walk.changed)
        mark_declarations(&walk);
    walk.reporting = true;
    mark_declarations(&walk);
    mark_statements(&walk, checker->program->statements);
    for (size_t i = 0; i < checker->program->shown.count; i++)
        mark_certain(&walk, checker->program->shown.items[i], "a shown value");
}
