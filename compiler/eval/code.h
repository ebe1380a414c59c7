/* Compiled expressions. Each node is a closure: names are resolved to slots and entities, and the function that
 * computes the node is chosen once, so nothing is looked up or dispatched on in a loop. */
#ifndef ECHELON_EVAL_CODE_H
#define ECHELON_EVAL_CODE_H

#include "compiler/eval/state.h"

/* A set of slots, as bits. */
typedef uint64_t SlotSet;

struct Code {
    /* A number, a symbol and a condition can each be had in all of the first three ways. */
    double (*number)(Evaluator *evaluator, const Code *code);
    Atom (*atom)(Evaluator *evaluator, const Code *code);
    /* Adds `scale` times the expression to the sum that is being generated. */
    void (*add)(Evaluator *evaluator, const Code *code, double scale);
    /* The caller releases the set. */
    Set *(*set)(Evaluator *evaluator, const Code *code);

    Index slot;      /* of a dummy index; otherwise NO_INDEX */
    bool is_literal; /* a number, in `constant` */
    Index operand_count;
    Code **operands;
    Entity *entity;
    double constant;
    Atom constant_atom;
    Plan *plan;
    Memo *memo;
    uint32_t known; /* of a partial test of membership: the components that it looks at */

    const Expression *source;
    SlotSet uses;
    bool varies; /* it may differ from one time to the next, with the same indices and data */
};

/* `user` is the entity in whose declaration the expression stands, or NULL. Returns NULL for no expression. */
Code *code_compile(Evaluator *evaluator, Entity *user, const Expression *expression);

/* The code of a statement's expression, compiled when it is first asked for. */
const Code *evaluator_code(Evaluator *evaluator, const Expression *expression);

static inline double code_number(Evaluator *evaluator, const Code *code) {
    return code->is_literal ? code->constant : code->number(evaluator, code);
}

/* Of a formula, at the last solution. A row that is being generated may ask for it, and must have no part in it. */
static inline double code_solved_number(Evaluator *evaluator, const Code *code) {
    Generation *generation = evaluator->generation;
    evaluator->generation = NULL;
    double value = code_number(evaluator, code);
    evaluator->generation = generation;
    return value;
}

static inline bool code_truth(Evaluator *evaluator, const Code *code) {
    return code->number(evaluator, code) != 0;
}

static inline Atom code_atom(Evaluator *evaluator, const Code *code) {
    return code->slot != NO_INDEX ? evaluator->slots[code->slot] : code->atom(evaluator, code);
}

static inline void code_add(Evaluator *evaluator, const Code *code, double scale) {
    code->add(evaluator, code, scale);
}

static inline Set *code_set(Evaluator *evaluator, const Code *code) {
    return code->set(evaluator, code);
}

/* The values of a reference's subscripts, or of a tuple's components. */
static inline void code_operand_atoms(Evaluator *evaluator, const Code *code, Atom *atoms) {
    atoms[0] = NO_ATOM;
    for (Index i = 0; i < code->operand_count; i++)
        atoms[i] = code_atom(evaluator, code->operands[i]);
}

/* The components of a tuple, or a single value as a tuple of one. */
void code_tuple(Evaluator *evaluator, const Code *code, Atom *tuple);
/* A string counts if it spells a number. */
double atom_to_number(Evaluator *evaluator, Atom atom, Span span);

#endif
