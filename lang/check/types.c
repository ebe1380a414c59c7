#include "lang/check/types.h"

#include "lang/base/grouped_number.h"
#include "lang/check/builtins.h"
#include "lang/check/domains.h"
#include "lang/check/references.h"

static const char *type_text(Type type) {
    static const char *const TEXTS[] = {
        [TYPE_ERROR] = "wrong",
        [TYPE_NUMBER] = "a number",
        [TYPE_SYMBOL] = "a single value",
        [TYPE_LOGICAL] = "a condition",
        [TYPE_TUPLE] = "a tuple",
        [TYPE_SET] = "a set",
        [TYPE_FORMULA] = "an expression in variables",
    };
    return TEXTS[type];
}

static const Expression *first_unknown(const Expression *formula) {
    for (size_t i = 0; i < formula->operands.count; i++)
        if (formula->operands.items[i]->type == TYPE_FORMULA)
            return first_unknown(formula->operands.items[i]);
    return formula;
}

static bool mismatch(Checker *checker, const Expression *expression, const char *wanted) {
    if (expression->type == TYPE_FORMULA) {
        const Expression *unknown = first_unknown(expression);
        if (unknown->declaration && unknown->declaration->kind == DECLARATION_PARAMETER)
            return report_uncertain(checker, unknown);
        checker_error(checker, unknown->span,
                      "bounds, subscripts and conditions hold only sets and parameters; to tie variables together, "
                      "write a constraint",
                      "%s is not known until the model is solved, but %s is needed here", unknown->name.text, wanted);
    } else if (expression->type != TYPE_ERROR) {
        const char *hint = expression->type == TYPE_LOGICAL
                               ? "to turn a condition into a number, write: if condition then 1 else 0"
                               : NULL;
        checker_error(checker, expression->span, hint, "%s is needed here, but this is %s", wanted,
                      type_text(expression->type));
    }
    return false;
}

static bool is_value(Type type) {
    return type == TYPE_NUMBER || type == TYPE_SYMBOL;
}

bool require_value(Checker *checker, const Expression *expression) {
    return is_value(expression->type) || mismatch(checker, expression, "a number or a symbol");
}

static bool require_formula(Checker *checker, const Expression *expression) {
    return is_value(expression->type) || expression->type == TYPE_FORMULA || mismatch(checker, expression, "a number");
}

bool require_dimension(Checker *checker, Expression *set, Index dimension) {
    if (set->kind == EXPRESSION_LITERAL_SET && set->operands.count == 0)
        set->dimension = dimension;
    if (set->dimension == dimension)
        return true;
    checker_error(checker, set->span, "a set of pairs is declared with \"dimen 2\", or \"within A cross B\"",
                  "the members of this set have %u component%s, but %u %s needed here", set->dimension,
                  plural(set->dimension), dimension, dimension == 1 ? "is" : "are");
    return false;
}

Index require_member(Checker *checker, const Expression *expression) {
    return expression->type == TYPE_TUPLE ? expression->dimension : require_value(checker, expression);
}

bool check_formula(Checker *checker, Expression *expression) {
    check_expression(checker, expression);
    return require_formula(checker, expression);
}

bool check_value(Checker *checker, Expression *expression) {
    check_expression(checker, expression);
    return require_value(checker, expression);
}

bool check_condition(Checker *checker, Expression *expression) {
    Type type = check_expression(checker, expression);
    return type == TYPE_LOGICAL || is_value(type) || mismatch(checker, expression, "a condition");
}

bool check_set(Checker *checker, Expression *expression) {
    return check_expression(checker, expression) == TYPE_SET || mismatch(checker, expression, "a set");
}

/* Checks every operand, so that each mistake is reported, and gives `type` if all pass. */
static Type with_operands(Checker *checker, Expression *expression, bool (*check)(Checker *, Expression *), Type type) {
    for (size_t i = 0; i < expression->operands.count; i++)
        if (!check(checker, expression->operands.items[i]))
            type = TYPE_ERROR;
    return type;
}

static Type check_arithmetic(Checker *checker, Expression *expression) {
    Type type = with_operands(checker, expression, check_formula, TYPE_NUMBER);
    for (size_t i = 0; type == TYPE_NUMBER && i < expression->operands.count; i++)
        if (expression->operands.items[i]->type == TYPE_FORMULA)
            type = TYPE_FORMULA;
    return type;
}

static Type with_dimension(Checker *checker, Expression *expression, size_t dimension, Type type) {
    expression->dimension = (Index)dimension;
    if (dimension > MAX_DIMENSION)
        checker_error(checker, expression->span, NULL, "a tuple of %zu components is past the limit of %d", dimension,
                      MAX_DIMENSION);
    return dimension == 0 || dimension > MAX_DIMENSION ? TYPE_ERROR : type;
}

static Type check_alike_sets(Checker *checker, Expression *expression, Expression *left, Expression *right) {
    if (left->kind == EXPRESSION_LITERAL_SET && left->operands.count == 0)
        left->dimension = right->dimension;
    expression->dimension = left->dimension;
    return require_dimension(checker, right, left->dimension) ? TYPE_SET : TYPE_ERROR;
}

static Type check_set_operation(Checker *checker, Expression *expression) {
    Expression *left = expression->operands.items[0], *right = expression->operands.items[1];
    if (with_operands(checker, expression, check_set, TYPE_SET) == TYPE_ERROR)
        return TYPE_ERROR;
    if (expression->kind == EXPRESSION_CROSS)
        return with_dimension(checker, expression, left->dimension + right->dimension, TYPE_SET);
    return check_alike_sets(checker, expression, left, right);
}

static Type check_membership(Checker *checker, Expression *expression) {
    Expression *member = expression->operands.items[0], *set = expression->operands.items[1];
    check_expression(checker, member);
    Index dimension = require_member(checker, member);
    return check_set(checker, set) && dimension > 0 && require_dimension(checker, set, dimension) ? TYPE_LOGICAL
                                                                                                  : TYPE_ERROR;
}

static Type check_choice_of_sets(Checker *checker, Expression *choice) {
    if (choice->operands.count < 3) {
        checker_error(checker, choice->span, "add: else {}", "an \"if\" that gives a set needs an \"else\"");
        return TYPE_ERROR;
    }
    if (!check_set(checker, choice->operands.items[2]))
        return TYPE_ERROR;
    return check_alike_sets(checker, choice, choice->operands.items[1], choice->operands.items[2]);
}

static Type check_choice(Checker *checker, Expression *choice) {
    bool good = check_condition(checker, choice->operands.items[0]);
    Type type = check_expression(checker, choice->operands.items[1]);
    if (type == TYPE_SET)
        return check_choice_of_sets(checker, choice) == TYPE_SET && good ? TYPE_SET : TYPE_ERROR;
    if (!require_formula(checker, choice->operands.items[1]))
        return TYPE_ERROR;
    if (choice->operands.count == 3) {
        good &= check_formula(checker, choice->operands.items[2]);
        Type other = choice->operands.items[2]->type;
        type = type == TYPE_NUMBER || other == TYPE_FORMULA ? other : type;
    }
    return good ? type : TYPE_ERROR;
}

static Type check_iterated_operand(Checker *checker, Expression *expression) {
    if (expression->kind == EXPRESSION_FORALL || expression->kind == EXPRESSION_EXISTS)
        return with_operands(checker, expression, check_condition, TYPE_LOGICAL);
    if (expression->kind != EXPRESSION_SETOF)
        return check_arithmetic(checker, expression);
    check_expression(checker, expression->operands.items[0]);
    return with_dimension(checker, expression, require_member(checker, expression->operands.items[0]), TYPE_SET);
}

static Type check_iterated(Checker *checker, Expression *expression) {
    bool good = domain_enter(checker, expression->domain);
    Type type = check_iterated_operand(checker, expression);
    domain_leave(checker, expression->domain);
    return good ? type : TYPE_ERROR;
}

static Type check_indexing(Checker *checker, Expression *expression) {
    Domain *domain = expression->domain;
    bool good = domain_enter(checker, domain);
    domain_leave(checker, domain);
    if (!good)
        return TYPE_ERROR;
    if (domain_is_literal(domain)) {
        expression->kind = EXPRESSION_LITERAL_SET;
        expression->operands = domain->entries.items[0].set->operands;
        expression->domain = NULL;
    }
    return with_dimension(checker, expression, domain->dummies.count, TYPE_SET);
}

static Type type_of(Checker *checker, Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_NUMBER: grouped_number_check(checker->diagnostics, expression->span.start); return TYPE_NUMBER;
    case EXPRESSION_STRING: return TYPE_SYMBOL;
    case EXPRESSION_REFERENCE: return check_reference(checker, expression);
    case EXPRESSION_CALL: return check_call(checker, expression);
    case EXPRESSION_TUPLE:
        return with_dimension(checker, expression, expression->operands.count,
                              with_operands(checker, expression, check_value, TYPE_TUPLE));
    case EXPRESSION_INDEXING: return check_indexing(checker, expression);
    case EXPRESSION_NEGATE:
    case EXPRESSION_ADD:
    case EXPRESSION_LESS:
    case EXPRESSION_MULTIPLY:
    case EXPRESSION_DIVIDE:
    case EXPRESSION_POWER: return check_arithmetic(checker, expression);
    case EXPRESSION_DIV:
    case EXPRESSION_MOD: return with_operands(checker, expression, check_value, TYPE_NUMBER);
    case EXPRESSION_CONCATENATE: return with_operands(checker, expression, check_value, TYPE_SYMBOL);
    case EXPRESSION_RANGE:
        return with_dimension(checker, expression, 1, with_operands(checker, expression, check_value, TYPE_SET));
    case EXPRESSION_UNION:
    case EXPRESSION_DIFF:
    case EXPRESSION_SYMDIFF:
    case EXPRESSION_INTER:
    case EXPRESSION_CROSS: return check_set_operation(checker, expression);
    case EXPRESSION_COMPARE: return with_operands(checker, expression, check_value, TYPE_LOGICAL);
    case EXPRESSION_IN: return check_membership(checker, expression);
    case EXPRESSION_WITHIN: return check_set_operation(checker, expression) == TYPE_SET ? TYPE_LOGICAL : TYPE_ERROR;
    case EXPRESSION_NOT:
    case EXPRESSION_AND:
    case EXPRESSION_OR: return with_operands(checker, expression, check_condition, TYPE_LOGICAL);
    case EXPRESSION_IF: return check_choice(checker, expression);
    case EXPRESSION_SUM:
    case EXPRESSION_PROD:
    case EXPRESSION_MIN:
    case EXPRESSION_MAX:
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS:
    case EXPRESSION_SETOF: return check_iterated(checker, expression);
    default: return expression->type; /* made by the checker, with its type */
    }
}

Type check_expression(Checker *checker, Expression *expression) {
    return expression->type = type_of(checker, expression);
}
