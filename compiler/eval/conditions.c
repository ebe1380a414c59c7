#include "compiler/eval/conditions.h"

#include "compiler/eval/loop.h"
#include "compiler/eval/set_operations.h"

bool relation_holds(Relation relation, int order) {
    switch (relation) {
    case RELATION_LESS: return order < 0;
    case RELATION_AT_MOST: return order <= 0;
    case RELATION_EQUAL: return order == 0;
    case RELATION_AT_LEAST: return order >= 0;
    case RELATION_GREATER: return order > 0;
    default: return order != 0;
    }
}

static double compare_numbers(Evaluator *evaluator, const Code *code) {
    double left = code_number(evaluator, code->operands[0]), right = code_number(evaluator, code->operands[1]);
    return relation_holds(code->source->relation, (left > right) - (left < right));
}

static double compare_symbols(Evaluator *evaluator, const Code *code) {
    Atom left = code_atom(evaluator, code->operands[0]), right = code_atom(evaluator, code->operands[1]);
    Relation relation = code->source->relation;
    bool needs_order = left != right && relation != RELATION_EQUAL && relation != RELATION_UNEQUAL;
    return relation_holds(relation, needs_order ? atom_compare(evaluator->symbols, left, right) : left != right);
}

/* A symbol against a number, which need not be interned for it. */
static double compare_mixed(Evaluator *evaluator, const Code *code) {
    bool symbol_is_left = code->operands[0]->source->type == TYPE_SYMBOL;
    Atom symbol = code_atom(evaluator, code->operands[!symbol_is_left]);
    double number = code_number(evaluator, code->operands[symbol_is_left]),
           own = atom_number(evaluator->symbols, symbol);
    int order = atom_text(evaluator->symbols, symbol) ? 1 : (own > number) - (own < number);
    return relation_holds(code->source->relation, symbol_is_left ? order : -order);
}

static double is_in(Evaluator *evaluator, const Code *code) {
    Atom tuple[MAX_DIMENSION];
    code_tuple(evaluator, code->operands[0], tuple);
    return set_code_contains(evaluator, code->operands[1], tuple);
}

static double may_be_in(Evaluator *evaluator, const Code *code) {
    Atom key[MAX_DIMENSION], *next = key;
    for (uint32_t rest = code->known; rest; rest &= rest - 1)
        *next++ = code_atom(evaluator, code->operands[0]->operands[__builtin_ctz(rest)]);
    Set *set = code_set(evaluator, code->operands[1]);
    bool may = set->kind != SET_LIST || set_slice(set, code->known, key).count > 0;
    set_release(set);
    return may;
}

Code *conditions_partial_test(Evaluator *evaluator, const Code *membership, uint32_t known) {
    Code *test = ARENA_NEW(&evaluator->arena, Code);
    *test = (Code){.number = may_be_in,
                   .slot = NO_INDEX,
                   .operands = membership->operands,
                   .known = known,
                   .source = membership->source};
    return test;
}

static double is_within(Evaluator *evaluator, const Code *code) {
    Set *subset = code_set(evaluator, code->operands[0]);
    bool holds = loop_can_visit(evaluator, subset, code->operands[0]->source->span);
    for (size_t position = 0; holds && position < subset->count; position++) {
        Atom tuple[MAX_DIMENSION];
        set_tuple(subset, position, tuple);
        holds = set_code_contains(evaluator, code->operands[1], tuple) && evaluator_tick(evaluator);
    }
    set_release(subset);
    return holds;
}

static double negation(Evaluator *evaluator, const Code *code) {
    return !code_truth(evaluator, code->operands[0]);
}

static double conjunction(Evaluator *evaluator, const Code *code) {
    return code_truth(evaluator, code->operands[0]) && code_truth(evaluator, code->operands[1]);
}

static double disjunction(Evaluator *evaluator, const Code *code) {
    return code_truth(evaluator, code->operands[0]) || code_truth(evaluator, code->operands[1]);
}

static bool holds(Evaluator *evaluator, void *condition) {
    return code_truth(evaluator, condition);
}

static bool fails(Evaluator *evaluator, void *condition) {
    return !code_truth(evaluator, condition);
}

static double for_all(Evaluator *evaluator, const Code *code) {
    return loop_run_noting(evaluator, code->plan, holds, code->operands[0]);
}

static double exists(Evaluator *evaluator, const Code *code) {
    return !loop_run_noting(evaluator, code->plan, fails, code->operands[0]);
}

static void bind_comparison(Code *code) {
    int symbols = (code->operands[0]->source->type == TYPE_SYMBOL) + (code->operands[1]->source->type == TYPE_SYMBOL);
    code->number = symbols == 0 ? compare_numbers : symbols == 1 ? compare_mixed : compare_symbols;
}

void conditions_bind(Code *code) {
    switch (code->source->kind) {
    case EXPRESSION_COMPARE: bind_comparison(code); break;
    case EXPRESSION_IN: code->number = is_in; break;
    case EXPRESSION_WITHIN: code->number = is_within; break;
    case EXPRESSION_NOT: code->number = negation; break;
    case EXPRESSION_AND: code->number = conjunction; break;
    case EXPRESSION_OR: code->number = disjunction; break;
    case EXPRESSION_FORALL: code->number = for_all; break;
    default: code->number = exists;
    }
}
