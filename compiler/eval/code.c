#include "compiler/eval/code.h"

#include "compiler/eval/arithmetic.h"
#include "compiler/eval/builtins.h"
#include "compiler/eval/conditions.h"
#include "compiler/eval/copies.h"
#include "compiler/eval/entity.h"
#include "compiler/eval/measures.h"
#include "compiler/eval/memo.h"
#include "compiler/eval/parameters.h"
#include "compiler/eval/penalties.h"
#include "compiler/eval/plan.h"
#include "compiler/eval/results.h"
#include "compiler/eval/set_data.h"
#include "compiler/eval/set_operations.h"
#include "compiler/eval/size_guard.h"
#include "compiler/eval/terms.h"
#include "compiler/eval/uncertain.h"
#include "lang/base/number.h"

double atom_to_number(Evaluator *evaluator, Atom atom, Span span) {
    const char *text = atom_text(evaluator->symbols, atom);
    double number = 0;
    if (!text)
        return atom_number(evaluator->symbols, atom);
    if (number_parse(text, strlen(text), &number))
        return number;
    diagnostic_hint(evaluator_fail(evaluator, span, "a number is needed here, but this is \"%s\"", text),
                    "arithmetic works on the members of a set only if they are numbers");
    return 0;
}

void code_tuple(Evaluator *evaluator, const Code *code, Atom *tuple) {
    if (code->source->kind == EXPRESSION_TUPLE)
        code_operand_atoms(evaluator, code, tuple);
    else
        tuple[0] = code_atom(evaluator, code);
}

static double number_from_atom(Evaluator *evaluator, const Code *code) {
    Atom atom = code_atom(evaluator, code);
    return atom_is_small(atom) ? atom_small_value(atom) : atom_to_number(evaluator, atom, code->source->span);
}

static Atom atom_from_number(Evaluator *evaluator, const Code *code) {
    return symbols_number(evaluator->symbols, code_number(evaluator, code));
}

static double constant_number(Evaluator *evaluator, const Code *code) {
    (void)evaluator;
    return code->constant;
}

static Atom constant_atom(Evaluator *evaluator, const Code *code) {
    (void)evaluator;
    return code->constant_atom;
}

/* A subscript such as t - 1 needs no floating point. */
static Atom shifted_atom(Evaluator *evaluator, const Code *code) {
    Atom base = evaluator->slots[code->operands[0]->slot], shifted = base + code->constant_atom;
    return atom_is_small(base) && atom_is_small(shifted) && shifted != ATOM_OF_ZERO - SMALL_INTEGER_LIMIT
               ? shifted
               : atom_from_number(evaluator, code);
}

static void bind_shift(Code *code) {
    if (code->source->kind != EXPRESSION_ADD || code->operand_count != 2 || code->operands[0]->slot == NO_INDEX)
        return;
    const Code *step = code->operands[1];
    bool is_back = step->source->kind == EXPRESSION_NEGATE;
    step = is_back ? step->operands[0] : step;
    if (step->is_literal && atom_is_small(step->constant_atom)) {
        code->constant_atom =
            (Atom)(is_back ? -atom_small_value(step->constant_atom) : atom_small_value(step->constant_atom));
        code->atom = shifted_atom;
    }
}

static void bind_reference(Evaluator *evaluator, Entity *user, Code *code) {
    const Declaration *declaration = code->source->declaration;
    code->entity = entity_of(evaluator, declaration);
    if (user)
        entity_note_reference(evaluator, user, code->source);
    if (declaration->kind == DECLARATION_SET)
        set_data_bind(code);
    else if (declaration->kind == DECLARATION_PARAMETER)
        (uncertain_applies(code->source) ? uncertain_bind : parameters_bind)(code);
    else if (code->source->suffix == SUFFIX_VIOLATION)
        penalties_bind(code);
    else
        results_bind(code);
}

static void bind(Evaluator *evaluator, Entity *user, Code *code) {
    const Expression *expression = code->source;
    if (expression->kind == EXPRESSION_NUMBER) {
        code->constant = expression->number;
        code->is_literal = true;
        code->constant_atom = symbols_number(evaluator->symbols, expression->number);
        code->number = constant_number;
        code->atom = constant_atom;
    } else if (expression->kind == EXPRESSION_STRING) {
        code->constant_atom = expression->name.atom;
        code->atom = constant_atom;
    } else if (expression->kind == EXPRESSION_DUMMY) {
        code->slot = expression->slot;
        code->uses = (SlotSet)1 << expression->slot;
    } else if (expression->kind == EXPRESSION_REFERENCE || expression->kind == EXPRESSION_WHOLE) {
        bind_reference(evaluator, user, code);
    } else if (expression->kind == EXPRESSION_CALL) {
        (expression->builtin >= BUILTIN_EXPECT ? measures_bind : builtins_bind)(code);
    } else if (expression->kind == EXPRESSION_IN_SCENARIO) {
        copies_bind(code);
    } else if (expression->type == TYPE_SET) {
        set_operations_bind(code);
    } else if (expression->type == TYPE_LOGICAL) {
        conditions_bind(code);
    } else {
        arithmetic_bind(code);
        bind_shift(code);
    }
}

static void compile_parts(Evaluator *evaluator, Entity *user, Code *code) {
    const Expression *expression = code->source;
    code->operand_count = (Index)expression->operands.count;
    code->operands = arena_allocate(&evaluator->arena, code->operand_count, sizeof *code->operands);
    for (Index i = 0; i < code->operand_count; i++) {
        code->operands[i] = code_compile(evaluator, user, expression->operands.items[i]);
        code->uses |= code->operands[i]->uses;
        code->varies |= code->operands[i]->varies;
    }
    if (expression->domain) {
        code->plan = plan_compile(evaluator, user, expression->domain);
        code->uses = (code->uses & slots_below(expression->domain->first_slot)) | code->plan->uses;
        code->varies |= code->plan->varies;
        if (expression->kind == EXPRESSION_SUM)
            code->plan = plan_remembered(evaluator, code->plan);
        if (expression->kind >= EXPRESSION_SUM && expression->kind <= EXPRESSION_MAX)
            size_guard_link_operand(code->plan, code->operands[0]);
    }
}

Code *code_compile(Evaluator *evaluator, Entity *user, const Expression *expression) {
    if (!expression)
        return NULL;
    Code *code = ARENA_NEW(&evaluator->arena, Code);
    *code = (Code){.number = number_from_atom, .atom = atom_from_number, .slot = NO_INDEX, .source = expression};
    compile_parts(evaluator, user, code);
    bind(evaluator, user, code);
    if (!code->add)
        terms_bind(code);
    memo_attach(evaluator, code);
    return code;
}

const Code *evaluator_code(Evaluator *evaluator, const Expression *expression) {
    VECTOR_EXTEND(evaluator->codes, (size_t)expression->id + 1);
    if (!evaluator->codes.items[expression->id])
        evaluator->codes.items[expression->id] = code_compile(evaluator, NULL, expression);
    return evaluator->codes.items[expression->id];
}
