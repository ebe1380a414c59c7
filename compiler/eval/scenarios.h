/* The scenario sets of a model, each a "source" of chance, with their stages and their distributions. */
#ifndef ECHELON_EVAL_SCENARIOS_H
#define ECHELON_EVAL_SCENARIOS_H

#include "compiler/eval/state.h"

/* One scenario set, or one member of a family. Sources are numbered in the order of their declaration. */
typedef struct {
    const Entity *entity;
    Atom subscripts[MAX_DIMENSION];
    Index identity; /* among the `identities`; unlike its number, the same whatever other sources come and go */
    Set *outcomes;
    Index stage;
    Indices parents; /* the earlier sources on which its distribution is conditional */
    /* One distribution for each combination of the parents' outcomes, the last turning fastest; empty if all outcomes
     * are equally likely. */
    Numbers probabilities;
    const Declaration *distribution; /* the parameter that gives them */
    size_t support;                  /* the most outcomes that one distribution allows */
    Index choice;                    /* its latest place in the trail plus 1, or 0 */
} ChanceSource;

/* An outcome that has been assumed. */
typedef struct {
    Index source;
    Index position;                   /* among the source's outcomes */
    Index shadowed;                   /* the source's `choice` before this one */
    double probability, combinations; /* of this choice and the earlier ones of its enumeration */
} Choice;

typedef enum { VIEW_ALL, VIEW_MEAN, VIEW_ONE } View;

struct Scenarios {
    bool is_ready, is_preparing, has_conditionals;
    VECTOR(ChanceSource) sources;
    Set *identities;   /* pairs: an earlier one's position and a subscript, or NO_INDEX and a declaration; or NULL */
    Dependents staged; /* the variables with a stage, whose copies rest on every source */

    VECTOR(Choice) trail;
    size_t base; /* where the innermost enumeration begins in the trail */
    bool is_enumerating;

    View view;
    Indices viewed; /* for VIEW_ONE: by source, the position of its outcome */
};

/* Reads the sets and the probabilities, unless that is done. Returns false after a failure. */
bool scenarios_prepare(Evaluator *evaluator);
/* The source that a reference to a scenario set means, or NO_INDEX after a failure. */
Index scenarios_source(Evaluator *evaluator, const Code *set);
/* The value of a `stage` attribute, in the frame of the member that it is for. */
Index scenarios_stage(Evaluator *evaluator, const Entity *entity);
bool scenarios_is_stage(double number);
/* The probability that all the choices come true. */
double scenarios_probability(const Scenarios *scenarios, const Choice *choices, size_t count);
/* The event of `earlier` and one more outcome, of a later source than any in it. */
Index scenarios_event(Evaluator *evaluator, Index earlier, Index source, Index position);
void scenarios_free(Scenarios *scenarios);

#endif
