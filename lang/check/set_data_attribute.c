/* `set B{i in I} data A(2, 1)` is rewritten as `set B{i in I} := setof{(a, i) in A} a`. The numbers give each
 * component of A its place in a tuple that begins with B's subscripts and ends with B's member. */
#include "lang/check/set_data_attribute.h"

#include "lang/check/types.h"

static bool is_permutation(Expressions numbers) {
    uint32_t seen = 0;
    for (size_t i = 0; i < numbers.count && numbers.count <= MAX_DIMENSION; i++)
        for (size_t k = 0; k < numbers.count; k++)
            if (numbers.items[i]->kind == EXPRESSION_NUMBER && numbers.items[i]->number == (double)(k + 1))
                seen |= 1U << k;
    return (size_t)__builtin_popcount(seen) == numbers.count;
}

static Expression *node(Checker *checker, ExpressionKind kind, Span span, Expression *const *operands, size_t count) {
    Expression *expression = expression_new(checker->program, kind, span);
    for (size_t i = 0; i < count; i++)
        expression_add_operand(checker->program, expression, operands[i]);
    return expression;
}

static Expression *tuple(Checker *checker, Span span, Expression *const *parts, size_t count) {
    return count == 1 ? parts[0] : node(checker, EXPRESSION_TUPLE, span, parts, count);
}

/* One of the set's own indices, or a new one under a name that no model can hold. */
static Expression *component(Checker *checker, const Declaration *set, Span span, Index position) {
    Expression *index = node(checker, position < set->arity ? EXPRESSION_DUMMY : EXPRESSION_REFERENCE, span, NULL, 0);
    Atom atom = symbols_string(checker->symbols, (char[]){'#', (char)('a' + position)}, 2);
    index->name = (Name){atom_text(checker->symbols, atom), atom, span};
    index->type = TYPE_SYMBOL;
    index->slot = position;
    return index;
}

static Expression *members(Checker *checker, const Declaration *set, const Expression *source) {
    Span span = source->span;
    size_t count = source->operands.count;
    Expression *pattern[MAX_DIMENSION] = {0}, *image[MAX_DIMENSION] = {0};
    for (Index i = 0; i < count; i++) {
        pattern[i] = component(checker, set, span, (Index)source->operands.items[i]->number - 1);
        image[i] = component(checker, set, span, i);
    }
    Expression *entry[] = {tuple(checker, span, pattern, count), node(checker, EXPRESSION_REFERENCE, span, NULL, 0)};
    entry[1]->name = source->name;
    Expression *member = tuple(checker, span, image + set->arity, count - set->arity);
    Expression *setof = node(checker, EXPRESSION_SETOF, span, &member, 1);
    setof->domain = ARENA_NEW(&checker->program->arena, Domain);
    *setof->domain = (Domain){.span = span};
    LIST_PUSH(&checker->program->arena, setof->domain->items, node(checker, EXPRESSION_IN, span, entry, 2));
    return setof;
}

/* `if members within {} then default else members` */
static void apply_default(Checker *checker, Declaration *set, const Expression *source) {
    Expression *nothing = node(checker, EXPRESSION_LITERAL_SET, source->span, NULL, 0);
    nothing->type = TYPE_SET;
    Expression *is_empty =
        node(checker, EXPRESSION_WITHIN, source->span, (Expression *[]){members(checker, set, source), nothing}, 2);
    check_condition(checker, is_empty);
    set->value = node(checker, EXPRESSION_IF, source->span, (Expression *[]){is_empty, set->fallback, set->value}, 3);
    set->value->type = TYPE_SET;
    set->value->dimension = set->dimension;
    set->fallback = NULL;
}

void check_regrouping(Checker *checker, Declaration *set, const Expression *source) {
    if (set->value) {
        checker_error(checker, source->span, NULL, "%s already has its members", set->name.text);
        return;
    }
    if (source->operands.count <= set->arity || !is_permutation(source->operands)) {
        checker_error(checker, source->span, "write it as in: set B{I} data A(2, 1);",
                      "each component of %s needs a place of its own, among the subscripts and members of %s",
                      source->name.text, set->name.text);
        return;
    }
    set->value = members(checker, set, source);
    if (!check_set(checker, set->value))
        return;
    set->dimension = set->dimension ? set->dimension : set->value->dimension;
    if (require_dimension(checker, set->value, set->dimension) && set->fallback)
        apply_default(checker, set, source);
}
