/* Evaluates a checked program over its data: expressions for the interpreter, and the flat model for the passes.
 *
 * Sets and parameters are computed when they are first needed. After an error the evaluator is "failed": it has
 * reported the error, every value is a harmless one (0, an empty set), and every loop ends, until evaluator_recover. */
#ifndef ECHELON_EVAL_EVALUATOR_H
#define ECHELON_EVAL_EVALUATOR_H

#include "compiler/data/store.h"
#include "compiler/model/solution.h"
#include "lang/base/diagnostics.h"
#include "lang/base/watch.h"

typedef struct Evaluator Evaluator;

/* All of these must outlive the evaluator, and the evaluator the models that it makes. */
typedef struct {
    const Program *program;
    Store *store;
    Symbols *symbols;
    Diagnostics *diagnostics;
    const Watch *watch;
    uint64_t seed;
} EvaluatorSetup;

Evaluator *evaluator_new(const EvaluatorSetup *setup);
/* Takes in what has been added to the program. Call it between statements. */
void evaluator_grow(Evaluator *evaluator);
/* Accepts NULL. */
void evaluator_free(Evaluator *evaluator);

bool evaluator_failed(const Evaluator *evaluator);
/* Whether it failed because of the time limit or Ctrl-C. Nothing has been reported then. */
bool evaluator_stopped(const Evaluator *evaluator);
void evaluator_recover(Evaluator *evaluator);
/* Says that the store has new data for a declaration, so that what depends on it is computed again. */
void evaluator_data_changed(Evaluator *evaluator, const Declaration *declaration);
const Events *evaluator_events(const Evaluator *evaluator);

/* The expressions of a statement, with the dummy indices as evaluator_for_each has bound them. A logical value counts
 * as the number 1 or 0. */
double evaluate_number(Evaluator *evaluator, const Expression *expression);
Atom evaluate_atom(Evaluator *evaluator, const Expression *expression);
bool evaluate_truth(Evaluator *evaluator, const Expression *expression);
/* The caller releases the set, which is small enough to visit. */
Set *evaluate_set(Evaluator *evaluator, const Expression *expression);

/* Calls `visit` with the domain's dummy indices bound to each of its tuples in turn, or once if the domain is NULL.
 * Returns false as soon as a visit does, or the evaluator fails. An error gets a note with the indices' values. */
typedef bool (*TupleVisitor)(void *context, const Atom *tuple);
bool evaluator_for_each(Evaluator *evaluator, const Domain *domain, TupleVisitor visit, void *context);

/* The subscripts of a declaration, as a new list that the caller releases. Gives NULL, and reports nothing, if the data
 * do not suffice to tell them or there are more than `most`. */
Set *evaluator_try_domain(Evaluator *evaluator, const Declaration *declaration, size_t most);

/* One member of a declaration. What it points at is valid during the visit. */
typedef struct {
    const Atom *subscripts; /* as many as the declaration's arity */
    Index event;            /* which scenario's copy it is */
    double number;          /* the value of a numeric parameter, a variable, a constraint's form or an objective */
    Atom symbol;            /* of a symbolic parameter; otherwise NO_ATOM */
    Set *set;               /* of a set */
    const double *points;   /* the four of a fuzzy parameter, whose `number` is its expected value; otherwise NULL */
} Member;

/* Visits the members that have a value: all those of a computed set or parameter; of any other, those given and those
 * that have taken their default so far; otherwise those of the last solution, defined variables included. */
typedef bool (*MemberVisitor)(void *context, const Member *member);
bool evaluator_visit_members(Evaluator *evaluator, const Declaration *declaration, MemberVisitor visit, void *context);
/* Returns false after reporting that the declaration's last solve found no point. */
bool evaluator_require_results(Evaluator *evaluator, const Declaration *declaration, Span place);

/* Takes note of a `feasibility` or an `objective` statement, which holds until the next of its kind. */
void evaluator_choose(Evaluator *evaluator, const Statement *statement);

/* Visits the value of a numeric expression in each event that it depends on. These members have no subscripts. */
bool evaluator_visit_copies(Evaluator *evaluator, const Expression *expression, MemberVisitor visit, void *context);

/* Carries out a let, fix, unfix, drop or restore statement: for its whole domain, or after a failure not at all. */
void evaluator_change(Evaluator *evaluator, const Statement *statement);
/* Makes the next models those of a `problem` statement, or with NULL of everything. */
void evaluator_select(Evaluator *evaluator, const Statement *problem);
/* The same for a solve. From now on, the bounds of its constraints are those that they have in it. */
void evaluator_begin_solve(Evaluator *evaluator, const Statement *problem);

/* Generates the flat model of the constraints and objectives among the first `declared` declarations. As in MathProg,
 * it has a column only for the members of a variable that they use. Returns NULL after reporting errors, which may be
 * several. The caller frees the model. */
Model *evaluator_generate(Evaluator *evaluator, Index declared);
/* Gives variables, constraints and objectives their values from the model last generated. Call it after every solve:
 * if the solution has no point, using a value is an error that names the status. */
void evaluator_take_solution(Evaluator *evaluator, const Model *model, const Solution *solution);

#endif
