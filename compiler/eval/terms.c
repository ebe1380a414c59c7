#include "compiler/eval/terms.h"

#include "compiler/eval/arithmetic.h"
#include "compiler/eval/columns.h"
#include "compiler/eval/loop.h"
#include "compiler/eval/nonlinear.h"
#include "compiler/model/decimals.h"

#include <math.h>

Rounding constant_rounding(Evaluator *evaluator, const Code *code, double value) {
    enum { WORTH_A_SECOND_LOOK = 10000 };
    bool is_small = fabs(value) < WORTH_A_SECOND_LOOK;
    if (code->source->kind != EXPRESSION_ADD || code->varies || (is_small && value == trunc(value)))
        return (Rounding){.of_data = is_small ? 0 : datum_rounding(value)};
    Rounding rounding = {0};
    double sum = 0;
    for (Index i = 0; i < code->operand_count; i++) {
        double addend = code_number(evaluator, code->operands[i]);
        rounding.lost += lost_in_sum(sum, addend);
        rounding.of_data += fabs(addend) < WORTH_A_SECOND_LOOK ? 0 : datum_rounding(addend);
        sum += addend;
    }
    return rounding;
}

static void add_constant(Evaluator *evaluator, const Code *code, double scale) {
    double value = code_number(evaluator, code);
    accumulator_add_constant(&evaluator->generation->accumulator, scale * value);
    accumulator_add_rounding(&evaluator->generation->accumulator, constant_rounding(evaluator, code, value), scale);
}

static void add_negated(Evaluator *evaluator, const Code *code, double scale) {
    code_add(evaluator, code->operands[0], -scale);
}

static void add_each(Evaluator *evaluator, const Code *code, double scale) {
    for (Index i = 0; i < code->operand_count; i++)
        code_add(evaluator, code->operands[i], scale);
}

static void add_constant_times(Evaluator *evaluator, const Code *code, double scale) {
    code_add(evaluator, code->operands[1], scale * code_number(evaluator, code->operands[0]));
}

static void add_times_constant(Evaluator *evaluator, const Code *code, double scale) {
    code_add(evaluator, code->operands[0], scale * code_number(evaluator, code->operands[1]));
}

static void add_over_constant(Evaluator *evaluator, const Code *code, double scale) {
    code_add(evaluator, code->operands[0],
             scale / arithmetic_divisor(evaluator, code->operands[1], code_number(evaluator, code->operands[1])));
}

static void add_branch(Evaluator *evaluator, const Code *code, double scale) {
    const Code *branch = arithmetic_branch(evaluator, code);
    if (branch)
        code_add(evaluator, branch, scale);
}

typedef struct {
    const Code *code;
    double scale;
} Summand;

static bool add_summand(Evaluator *evaluator, void *context) {
    const Summand *summand = context;
    code_add(evaluator, summand->code, summand->scale);
    return true;
}

static void add_sum(Evaluator *evaluator, const Code *code, double scale) {
    loop_run_noting(evaluator, code->plan, add_summand, &(Summand){code->operands[0], scale});
}

static bool is_constant(const Code *code) {
    return code->source->type != TYPE_FORMULA;
}

void terms_bind(Code *code) {
    ExpressionKind kind = code->source->kind;
    if (is_constant(code))
        code->add = add_constant;
    else if (kind == EXPRESSION_REFERENCE)
        columns_bind(code);
    else if (kind == EXPRESSION_NEGATE)
        code->add = add_negated;
    else if (kind == EXPRESSION_ADD)
        code->add = add_each;
    else if (kind == EXPRESSION_MULTIPLY && is_constant(code->operands[0]))
        code->add = add_constant_times;
    else if (kind == EXPRESSION_MULTIPLY && is_constant(code->operands[1]))
        code->add = add_times_constant;
    else if (kind == EXPRESSION_DIVIDE && is_constant(code->operands[1]))
        code->add = add_over_constant;
    else if (kind == EXPRESSION_IF)
        code->add = add_branch;
    else if (kind == EXPRESSION_SUM)
        code->add = add_sum;
    else
        nonlinear_bind(code);
}
