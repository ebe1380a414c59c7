#include "compiler/eval/nonlinear.h"

#include "compiler/eval/arithmetic.h"
#include "compiler/eval/builtins.h"
#include "compiler/eval/factors.h"
#include "compiler/eval/loop.h"

#include <math.h>

static Polynomial unary(Evaluator *evaluator, const Code *code, FunctionKind kind, Polynomial argument) {
    return factor_function(evaluator, (Function){.kind = kind, .place = code->source->span}, &argument, 1);
}

static Polynomial times(Evaluator *evaluator, const Code *code, Polynomial left, Polynomial right) {
    return factor_product(evaluator, left, right, code->source->span);
}

static Polynomial of_two(Evaluator *evaluator, const Code *code, FunctionKind kind, Polynomial first,
                         Polynomial second) {
    return factor_function(evaluator, (Function){.kind = kind, .place = code->source->span},
                           (Polynomial[]){first, second}, 2);
}

/* A small whole power is a product, if that makes a single monomial. */
static Polynomial to_constant_power(Evaluator *evaluator, const Code *code, Polynomial base, double exponent) {
    if (factor_is_constant(base))
        return factor_of_constant(arithmetic_power(evaluator, code, base.constant, exponent));
    if (exponent == 0 || exponent == 1)
        return exponent == 0 ? factor_of_constant(1) : base;
    bool is_whole = exponent > 0 && exponent == floor(exponent);
    base = is_whole ? factor_as_one_part(evaluator, base, code->source->span) : base;
    if (!is_whole || (exponent > 2 && exponent * polynomial_degree(evaluator->generation->factors, base) > MAX_DEGREE))
        return factor_function(evaluator,
                               (Function){.kind = FUNCTION_POWER, .parameter = exponent, .place = code->source->span},
                               &base, 1);
    Polynomial result = base;
    for (int i = 1; i < (int)exponent; i++)
        result = times(evaluator, code, result, base);
    return result;
}

/* For a number a, a^b = exp(b log a). */
static Polynomial power(Evaluator *evaluator, const Code *code, Polynomial base, Polynomial exponent) {
    if (factor_is_constant(exponent))
        return to_constant_power(evaluator, code, base, exponent.constant);
    if (!factor_is_constant(base))
        return of_two(evaluator, code, FUNCTION_RAISE, base, exponent);
    if (base.constant <= 0) {
        evaluator_fail(evaluator, code->source->span,
                       "only a positive number can have a variable exponent, and this is %.10g", base.constant);
        return factor_of_constant(0);
    }
    if (base.constant == 1)
        return base;
    return unary(evaluator, code, FUNCTION_EXP,
                 times(evaluator, code, exponent, factor_of_constant(log(base.constant))));
}

static Polynomial over(Evaluator *evaluator, const Code *code, Polynomial dividend, Polynomial divisor) {
    if (factor_is_constant(divisor))
        divisor.constant = arithmetic_divisor(evaluator, code, divisor.constant);
    return times(evaluator, code, dividend, to_constant_power(evaluator, code, divisor, -1));
}

static Polynomial binary(Evaluator *evaluator, const Code *code) {
    Polynomial left = factor_of_code(evaluator, code->operands[0]),
               right = factor_of_code(evaluator, code->operands[1]);
    if (code->source->kind == EXPRESSION_MULTIPLY)
        return times(evaluator, code, left, right);
    return (code->source->kind == EXPRESSION_DIVIDE ? over : power)(evaluator, code, left, right);
}

static Polynomial angle(Evaluator *evaluator, const Code *code) {
    Polynomial y = factor_of_code(evaluator, code->operands[0]), x = factor_of_code(evaluator, code->operands[1]);
    if (factor_is_constant(y) && factor_is_constant(x))
        return factor_of_constant(atan2(y.constant, x.constant));
    return of_two(evaluator, code, FUNCTION_ATAN2, y, x);
}

static Polynomial elementary(Evaluator *evaluator, const Code *code) {
    Polynomial argument = factor_of_code(evaluator, code->operands[0]);
    if (factor_is_constant(argument))
        return factor_of_constant(builtin_apply(evaluator, code, argument.constant));
    switch (code->source->builtin) {
    case BUILTIN_LOG10:
        return times(evaluator, code, unary(evaluator, code, FUNCTION_LOG, argument), factor_of_constant(M_LOG10E));
    case BUILTIN_SQRT: return to_constant_power(evaluator, code, argument, 0.5);
    case BUILTIN_TAN: {
        Polynomial sine = unary(evaluator, code, FUNCTION_SIN, argument);
        return over(evaluator, code, sine, unary(evaluator, code, FUNCTION_COS, argument));
    }
    default: return unary(evaluator, code, builtin_function(code->source->builtin), argument);
    }
}

typedef struct {
    const Code *code;
    Polynomials list;
} Gathering;

static bool gather(Evaluator *evaluator, void *context) {
    Gathering *gathering = context;
    for (Index i = 0; i < gathering->code->operand_count; i++) {
        Polynomial operand = factor_of_code(evaluator, gathering->code->operands[i]);
        VECTOR_PUSH(gathering->list, operand);
    }
    return true;
}

/* The operands of a call, or the one operand at each tuple of a domain. */
static Polynomials gather_operands(Evaluator *evaluator, const Code *code) {
    Gathering gathering = {.code = code};
    if (code->plan)
        loop_run_noting(evaluator, code->plan, gather, &gathering);
    else
        gather(evaluator, &gathering);
    return gathering.list;
}

static Polynomial extreme(Evaluator *evaluator, const Code *code, FunctionKind kind) {
    Polynomials operands = gather_operands(evaluator, code);
    if (operands.count == 0)
        arithmetic_fail_empty(evaluator, code);
    Polynomial result = factor_extreme(evaluator, kind, operands, code->source->span);
    VECTOR_FREE(operands);
    return result;
}

static Polynomial iterated_product(Evaluator *evaluator, const Code *code) {
    Polynomials operands = gather_operands(evaluator, code);
    Polynomial result = factor_of_constant(1);
    for (size_t i = 0; i < operands.count; i++)
        result = times(evaluator, code, result, operands.items[i]);
    VECTOR_FREE(operands);
    return result;
}

/* a less b = max(a - b, 0) */
static Polynomial excess(Evaluator *evaluator, const Code *code) {
    Polynomial pair[] = {factor_of_difference(evaluator, code->operands[0], code->operands[1], 1),
                         factor_of_constant(0)};
    return factor_extreme(evaluator, FUNCTION_MAX, (Polynomials){pair, 2, 2}, code->source->span);
}

static Polynomial nonlinear_factor(Evaluator *evaluator, const Code *code) {
    switch (code->source->kind) {
    case EXPRESSION_LESS: return excess(evaluator, code);
    case EXPRESSION_PROD: return iterated_product(evaluator, code);
    case EXPRESSION_MIN: return extreme(evaluator, code, FUNCTION_MIN);
    case EXPRESSION_MAX: return extreme(evaluator, code, FUNCTION_MAX);
    case EXPRESSION_CALL:
        if (code->source->builtin == BUILTIN_MIN || code->source->builtin == BUILTIN_MAX)
            return extreme(evaluator, code, code->source->builtin == BUILTIN_MIN ? FUNCTION_MIN : FUNCTION_MAX);
        return (code->operand_count == 2 ? angle : elementary)(evaluator, code);
    default: return binary(evaluator, code);
    }
}

static void add_nonlinear(Evaluator *evaluator, const Code *code, double scale) {
    FactorMark mark = factors_mark(evaluator);
    if (scale != 0)
        factors_finish(evaluator, mark, nonlinear_factor(evaluator, code), scale);
}

void nonlinear_bind(Code *code) {
    code->add = add_nonlinear;
}
