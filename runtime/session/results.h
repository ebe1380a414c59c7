/* What a session found, in the modeller's names. Every form of report reads this, and none reads the model. */
#ifndef ECHELON_SESSION_RESULTS_H
#define ECHELON_SESSION_RESULTS_H

#include "runtime/session/session.h"
#include "runtime/solve/sensitivity.h"

/* The members of one variable, or the duals of one constraint. */
typedef struct {
    const char *name;
    const char *follower;           /* whose variable it is; NULL for the leader's */
    const Declaration *declaration; /* of a variable */
    Index arity;
    Atoms subscripts; /* `arity` for each member */
    Indices events;
    Numbers values;
    bool is_tidy; /* even its tiny values are no noise, since a nonlinear solve has moved those to 0 */
} ResultTable;

typedef VECTOR(ResultTable) ResultTables;

typedef struct {
    const char *name;
    const char *follower; /* `retailer[r1]`; NULL for the leader's */
    bool maximise, optimised;
    double value;
    double best_response; /* a follower's */
} ObjectiveResult;

/* One of the objectives that are optimised together. */
typedef struct {
    const char *name;
    bool maximise;
    double value;
    double weight, satisfaction; /* in a compromise */
} GoalResult;

typedef struct {
    const char *name;
    const char *inequality; /* with the data filled in, and cut short if it is long */
    Span place;
} ConflictMember;

/* The most scenarios whose values of the objective are kept. */
enum { SPREAD_LIMIT = 10000 };

typedef struct {
    const char *name;
    Index stage;
} ScenarioSetResult;

typedef struct {
    VECTOR(ScenarioSetResult) sets; /* by an event's source */
    ResultTable spread;             /* the objective in each event; empty if that is not known */
    Span shown;                     /* the expression that it is the value of */
    bool is_whole;                  /* whether that is all of the objective, and not the operand of a measure */
    bool too_many;                  /* whether it is empty because of SPREAD_LIMIT */
    bool lacks_recourse;            /* there are scenario sets, but no decision waits for an outcome */
} ScenarioResults;

/* Valid while the session is. */
typedef struct {
    const Symbols *symbols;
    const Events *events;
    const Solution *solution;
    Status status; /* of the run, which a later statement may have ended with an error */
    bool solved;   /* whether the solver was reached, and did not refuse the model */
    bool has_followers, is_nonlinear;
    double compile_seconds;
    double objective_unit; /* see model/units.h */
    VECTOR(ObjectiveResult) objectives;
    VECTOR(GoalResult) goals;
    double gamma;
    ResultTables variables, duals;
    ScenarioResults scenarios;
    VECTOR(ConflictMember) conflict;
    VECTOR(const char *) conflict_followers;
    Sensitivity sensitivity; /* none, unless the caller adds it */
    Arena texts;
} Results;

Results results_collect(Session *session);
/* Replaces the text by the name of a member, and returns it. */
const char *results_member_name(const Results *results, const ResultTable *table, size_t member, Text *name);
/* The scenario sets that some member of the table depends on, in order. The caller frees them. */
Indices results_scenario_sets(const Results *results, const ResultTable *table);
/* What one scenario set comes to in an event, or NO_ATOM if the event does not say. */
Atom results_outcome(const Results *results, Index event, Index source);
void results_free(Results *results);

/* The family must be one of the modeller's. */
void result_table_add(ResultTable *table, const Family *family, Origin origin, double value);
void result_table_free(ResultTable *table);

#endif
