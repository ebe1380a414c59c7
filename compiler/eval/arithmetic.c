#include "compiler/eval/arithmetic.h"

#include "compiler/eval/loop.h"

#include <math.h>

enum { TEXT_LIMIT = 1000000 };

double arithmetic_finite(Evaluator *evaluator, const Code *code, double result) {
    if (isfinite(result))
        return result;
    evaluator_fail(evaluator, code->source->span, "this overflows: the result is beyond 1.8e308, the largest number");
    return 0;
}

double arithmetic_divisor(Evaluator *evaluator, const Code *code, double value) {
    if (value != 0)
        return value;
    evaluator_fail(evaluator, code->source->span, "division by zero");
    return 1;
}

double arithmetic_power(Evaluator *evaluator, const Code *code, double base, double exponent) {
    if ((base == 0 && exponent <= 0) || (base < 0 && exponent != floor(exponent))) {
        evaluator_fail(evaluator, code->source->span, "%.10g to the power of %.10g is not defined", base, exponent);
        return 0;
    }
    /* A product that rounds may differ from pow, and so from glpsol, in its last bit. */
    bool is_exact_square = exponent == 2 && fabs(base) < 0x1p26 && base == floor(base);
    return arithmetic_finite(evaluator, code, is_exact_square ? base * base : pow(base, exponent));
}

void arithmetic_fail_empty(Evaluator *evaluator, const Code *code) {
    evaluator_fail(evaluator, code->source->domain->span, "this domain is empty, so it has no %s",
                   code->source->kind == EXPRESSION_MIN ? "minimum" : "maximum");
}

static inline double operand(Evaluator *evaluator, const Code *code, Index which) {
    const Code *part = code->operands[which];
    if (part->slot != NO_INDEX && atom_is_small(evaluator->slots[part->slot]))
        return atom_small_value(evaluator->slots[part->slot]);
    return code_number(evaluator, part);
}

static double negate(Evaluator *evaluator, const Code *code) {
    return -operand(evaluator, code, 0);
}

static double add(Evaluator *evaluator, const Code *code) {
    double total = operand(evaluator, code, 0);
    for (Index i = 1; i < code->operand_count; i++)
        total += operand(evaluator, code, i);
    return arithmetic_finite(evaluator, code, total);
}

static double less(Evaluator *evaluator, const Code *code) {
    double left = operand(evaluator, code, 0), right = operand(evaluator, code, 1);
    return left < right ? 0 : arithmetic_finite(evaluator, code, left - right);
}

static double multiply(Evaluator *evaluator, const Code *code) {
    double left = operand(evaluator, code, 0);
    return arithmetic_finite(evaluator, code, left * operand(evaluator, code, 1));
}

static double divide(Evaluator *evaluator, const Code *code) {
    double left = operand(evaluator, code, 0);
    return arithmetic_finite(evaluator, code,
                             left / arithmetic_divisor(evaluator, code->operands[1], operand(evaluator, code, 1)));
}

static double quotient(Evaluator *evaluator, const Code *code) {
    return trunc(divide(evaluator, code) + 0.0); /* as in glpsol, 0 div -2 is 0, and -1 div 2 is -0 */
}

static bool is_exact_integer(double value) {
    return fabs(value) < 0x1p53 && value == (double)(int64_t)value;
}

/* The remainder has the sign of the divisor, and x mod 0 is x. */
static double modulo(Evaluator *evaluator, const Code *code) {
    double left = operand(evaluator, code, 0), right = operand(evaluator, code, 1);
    if (right == 0)
        return left + 0.0;
    double rest = is_exact_integer(left) && is_exact_integer(right) ? (double)((int64_t)left % (int64_t)right)
                                                                    : fmod(left, right);
    return rest != 0 && (left < 0) != (right < 0) ? rest + right : rest + 0.0;
}

static double power(Evaluator *evaluator, const Code *code) {
    double base = operand(evaluator, code, 0);
    return arithmetic_power(evaluator, code, base, operand(evaluator, code, 1));
}

static Atom concatenate(Evaluator *evaluator, const Code *code) {
    Text text = {0};
    for (Index i = 0; i < code->operand_count; i++)
        atom_append(evaluator->symbols, code_atom(evaluator, code->operands[i]), &text);
    if (text.count > TEXT_LIMIT)
        evaluator_fail(evaluator, code->source->span, "this text is longer than the limit of %d bytes", TEXT_LIMIT);
    Atom atom = evaluator->failed ? ATOM_OF_ZERO : symbols_string(evaluator->symbols, text.items, text.count);
    text_free(&text);
    return atom;
}

static double choose_number(Evaluator *evaluator, const Code *code) {
    const Code *branch = arithmetic_branch(evaluator, code);
    return branch ? code_number(evaluator, branch) : 0;
}

static Atom choose_atom(Evaluator *evaluator, const Code *code) {
    const Code *branch = arithmetic_branch(evaluator, code);
    return branch ? code_atom(evaluator, branch) : ATOM_OF_ZERO;
}

typedef struct {
    const Code *code;
    double value;
    bool is_empty;
} Fold;

static bool fold_operand(Evaluator *evaluator, void *context) {
    Fold *fold = context;
    double next = operand(evaluator, fold->code, 0);
    ExpressionKind kind = fold->code->source->kind;
    if (kind == EXPRESSION_SUM)
        fold->value += next;
    else if (kind == EXPRESSION_PROD)
        fold->value *= next;
    else if (fold->is_empty || (kind == EXPRESSION_MIN ? next < fold->value : next > fold->value))
        fold->value = next;
    fold->is_empty = false;
    return true;
}

static double iterate(Evaluator *evaluator, const Code *code) {
    ExpressionKind kind = code->source->kind;
    Fold fold = {.code = code, .value = kind == EXPRESSION_PROD, .is_empty = true};
    loop_run_noting(evaluator, code->plan, fold_operand, &fold);
    if (fold.is_empty && (kind == EXPRESSION_MIN || kind == EXPRESSION_MAX))
        arithmetic_fail_empty(evaluator, code);
    return arithmetic_finite(evaluator, code, fold.value);
}

void arithmetic_bind(Code *code) {
    switch (code->source->kind) {
    case EXPRESSION_NEGATE: code->number = negate; break;
    case EXPRESSION_ADD: code->number = add; break;
    case EXPRESSION_LESS: code->number = less; break;
    case EXPRESSION_MULTIPLY: code->number = multiply; break;
    case EXPRESSION_DIVIDE: code->number = divide; break;
    case EXPRESSION_DIV: code->number = quotient; break;
    case EXPRESSION_MOD: code->number = modulo; break;
    case EXPRESSION_POWER: code->number = power; break;
    case EXPRESSION_CONCATENATE: code->atom = concatenate; break;
    case EXPRESSION_IF:
        code->number = choose_number;
        code->atom = choose_atom;
        break;
    case EXPRESSION_TUPLE: break; /* read by code_tuple */
    default: code->number = iterate;
    }
}
