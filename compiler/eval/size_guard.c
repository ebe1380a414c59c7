#include "compiler/eval/size_guard.h"

#include "compiler/eval/entity.h"
#include "compiler/eval/generation.h"

/* These compute all their operands, whatever the values. */
static bool is_arithmetic(const Code *code) {
    ExpressionKind kind = code->source->kind;
    return kind == EXPRESSION_ADD || kind == EXPRESSION_NEGATE || kind == EXPRESSION_MULTIPLY ||
           kind == EXPRESSION_DIVIDE;
}

/* A number that leaves out one of the indices around it is remembered, and not computed again. */
static bool runs_alike_each_turn(const Code *code) {
    const Plan *plan = code->plan;
    return plan->uses == 0 && !plan->is_random &&
           (code->source->type == TYPE_FORMULA || code->uses == slots_below(plan->domain->first_slot));
}

void size_guard_link(const Plan *plan, const Code *code) {
    if (code->plan && code->plan->operand && runs_alike_each_turn(code))
        code->plan->outer = plan;
    for (Index i = 0; is_arithmetic(code) && i < code->operand_count; i++)
        size_guard_link(plan, code->operands[i]);
}

void size_guard_link_operand(Plan *plan, const Code *operand) {
    plan->operand = operand;
    size_guard_link(plan, operand);
}

void size_guard_check_combinations(Evaluator *evaluator, const Plan *plan, double count) {
    if (count > COMBINATION_LIMIT)
        diagnostic_hint(evaluator_fail(evaluator, plan->domain->span,
                                       "this domain has %.3g combinations or more, past the limit of %.0e", count,
                                       COMBINATION_LIMIT),
                        "loop over a set of the tuples that matter, as in {(i,j) in ARCS}");
}

static SlotSet subscripts_of(const Code *reference) {
    SlotSet subscripts = 0;
    for (Index i = 0; i < reference->operand_count; i++)
        subscripts |= reference->operands[i]->slot != NO_INDEX ? reference->operands[i]->uses : 0;
    return subscripts;
}

static SlotSet indices_of(const Plan *plan) {
    return slots_below(plan->domain->first_slot + plan->dimension) & ~slots_below(plan->domain->first_slot);
}

/* A loop meets a new member in each turn if all its indices are subscripts. A new row has new terms in any case. */
static void check_reference(Evaluator *evaluator, const Plan *plan, const Code *reference, bool is_term) {
    double members = 1, terms = 1;
    for (const Plan *loop = plan; loop && loop->tuples > 0; loop = loop->outer) {
        bool is_spanned = (indices_of(loop) & ~subscripts_of(reference)) == 0;
        members *= is_spanned ? loop->tuples : 1;
        terms *= is_spanned || !loop->operand ? loop->tuples : 1;
    }
    if (members > MODEL_SIZE_LIMIT)
        evaluator_fail(evaluator, plan->domain->span, "this would use %.3g members of %s, past the limit of %.0e",
                       members, reference->entity->declaration->name.text, (double)MODEL_SIZE_LIMIT);
    if (is_term && terms > MODEL_TERM_LIMIT)
        evaluator_fail(evaluator, plan->domain->span, "this would make %.3g terms, past the limit of %.0e", terms,
                       (double)MODEL_TERM_LIMIT);
}

/* Data and conditions may make most coefficients 0, and those terms are never stored. */
static bool may_be_sparse(const Code *code) {
    if (code->source->type == TYPE_FORMULA || code->slot != NO_INDEX)
        return false;
    bool may = code->is_literal ? code->constant == 0 : !is_arithmetic(code);
    for (Index i = 0; !may && i < code->operand_count; i++)
        may = may_be_sparse(code->operands[i]);
    return may;
}

static void check_references(Evaluator *evaluator, const Plan *plan, const Code *code, bool is_dense) {
    const Declaration *declaration = code->source->kind == EXPRESSION_REFERENCE ? code->entity->declaration : NULL;
    if (declaration && (declaration->value || code->source->type == TYPE_FORMULA))
        check_reference(evaluator, plan, code, is_dense && !declaration->value);
    if (!is_arithmetic(code))
        return;
    for (Index i = 0; i < code->operand_count; i++)
        is_dense &= code->source->kind != EXPRESSION_MULTIPLY || !may_be_sparse(code->operands[i]);
    for (Index i = 0; i < code->operand_count; i++)
        check_references(evaluator, plan, code->operands[i], is_dense);
}

void size_guard_check(Evaluator *evaluator, const Plan *plan) {
    if (plan->operand)
        check_references(evaluator, plan, plan->operand, true);
    size_guard_check_combinations(evaluator, plan, plan->turns);
}
