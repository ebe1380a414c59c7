#include "compiler/eval/definitions.h"

#include <math.h>

Definition definition_of(Evaluator *evaluator, Adder *add, const Code *code) {
    Generation *generation = evaluator->generation;
    size_t owned_uses = generation->owned_uses;
    double outer_penalty = generation->penalty;
    generation->penalty = NAN;
    Sum enclosing = accumulator_open(&generation->accumulator);
    add(evaluator, code, 1);
    Polynomial value = accumulator_store(&generation->accumulator, generation->definitions);
    accumulator_close(&generation->accumulator, enclosing, 0);
    Definition definition = {value, generation->owned_uses > owned_uses ? generation->owner : NO_INDEX,
                             generation->penalty, !evaluator->failed};
    generation->penalty = outer_penalty;
    return definition;
}

bool definition_serves(const Generation *generation, Definition definition) {
    return definition.is_known && (definition.owner == NO_INDEX || definition.owner == generation->owner);
}

void definition_add(Generation *generation, Definition definition, double scale) {
    generation->owned_uses += definition.owner != NO_INDEX;
    generation->penalty = fmax(generation->penalty, definition.penalty);
    accumulator_add_polynomial(&generation->accumulator, generation->definitions, definition.value, scale);
}
