/* The flat model: what the evaluator produces, and what every pass takes and returns.
 *
 * A pass appends rows and columns, and may rewrite or empty a row, but never renumbers one. So a solution of the
 * reformulated model begins with a solution of the model as written. Terms are never changed once stored: a rewritten
 * row points at new ones. A missing bound is -INFINITY or INFINITY. */
#ifndef ECHELON_MODEL_MODEL_H
#define ECHELON_MODEL_MODEL_H

#include "compiler/data/events.h"
#include "compiler/model/tolerances.h"
#include "lang/base/source.h"

/* Owners are the leader, and the followers from 1. */
enum { LEADER = 0 };

/* The rows or columns of one declaration, or those that one step of a pass makes. */
typedef struct {
    const char *name;
    Span place;
    Set *members; /* NULL for a pass's family, whose members are the model's derivations */
} Family;

/* Where a row, column or objective came from. Names are made from origins only when they are printed. */
typedef struct {
    Index family, member, event;
} Origin;

#define NO_ORIGIN ((Origin){NO_INDEX, 0, CERTAIN})

/* What a pass made something from. Together with the family it must be unique: it is the thing's name. */
typedef struct {
    Origin from, with; /* either may be NO_ORIGIN */
    Index number;      /* or NO_INDEX */
} Derivation;

typedef enum {
    COLUMN_VARIABLE,   /* the modeller's */
    COLUMN_MULTIPLIER, /* a follower's `.dual` that the model uses: see DualColumn */
    COLUMN_FUNCTION,   /* the value of a Function */
    COLUMN_UNCERTAIN,  /* a member of a fuzzy or robust parameter, which nobody chooses: see Uncertain */
    COLUMN_RETIRED,    /* that of a function which a pass has left in no row */
    COLUMN_AUXILIARY,  /* added by the compiler */
    COLUMN_SWITCH,     /* likewise: a binary that says which sides of pairs are tight */
} ColumnKind;

typedef struct {
    double lower, upper; /* rounded inward for an integer */
    Origin origin;
    unsigned owner : 27;
    unsigned kind : 4; /* a ColumnKind */
    bool integer : 1;
} Column;

/* Packed, because terms are most of a model's memory. */
typedef struct __attribute__((packed, aligned(4))) {
    Index column;
    double coefficient;
} Term;

enum { MAX_DEGREE = 4 };

/* A product of two or more columns, in ascending order and padded with NO_INDEX. A square repeats its column. */
typedef struct {
    double coefficient;
    Index factors[MAX_DEGREE];
} Monomial;

/* A polynomial without a constant: runs of the model's terms and monomials, none of them zero or repeated. */
typedef struct {
    Index first_term, term_count;
    Index first_monomial, monomial_count;
} Form;

typedef struct {
    Form form;
    double constant;
} Polynomial;

/* lower <= form <= upper. The form is the constraint's left side minus its right side, as written. */
typedef struct {
    Form form;
    double lower, upper;
    Origin origin;
    Index owner;
} Row;

typedef struct {
    Polynomial value;
    Origin origin;
    Index owner;
    bool maximise;
} Objective;

typedef struct {
    Origin origin;
    Index objective;
    int exponent; /* the objective has been multiplied by this power of two */
    Index team;   /* the same for all the members of one follower's block */
    bool is_pessimistic;
} Player;

/* One team moves once all of another has, which foresees its answer. */
typedef struct {
    Index earlier, later;
} Precedence;

typedef enum { BOUND_ROW_LOWER, BOUND_ROW_UPPER, BOUND_COLUMN_LOWER, BOUND_COLUMN_UPPER } BoundKind;

/* One inequality of the model. */
typedef struct {
    BoundKind kind;
    Index index;
} Bound;

/* Complementarity: at least one of two inequalities holds with equality. */
typedef struct {
    Bound sides[2];
    Origin origin;
} Pair;

/* The row need hold only when the binary column has this value. */
typedef struct {
    Index row, column;
    bool value;
} Indicator;

/* The column is the change of a follower's optimum per unit added to the row's bounds, divided by the probability of
 * the row's event. It belongs to the row's owner. */
typedef struct {
    Index row, column;
    int exponent; /* the column is for the row as it was before it was multiplied by this power of two */
} DualColumn;

typedef enum {
    FUNCTION_ABS,
    FUNCTION_MAX,
    FUNCTION_MIN,
    FUNCTION_RAISE, /* the first argument to the power of the second */
    FUNCTION_ATAN2,
    FUNCTION_IDENTITY, /* names a factor of a product, which keeps it as written; the first of the curves */
    FUNCTION_POWER,    /* to the power of `parameter`; a quotient is a product with the power -1 */
    FUNCTION_EXP,
    FUNCTION_LOG,
    FUNCTION_SIN,
    FUNCTION_COS,
    FUNCTION_ASIN,
    FUNCTION_ACOS,
    FUNCTION_ATAN,
    FUNCTION_SINH,
    FUNCTION_COSH,
    FUNCTION_TANH,
    FUNCTION_ASINH,
    FUNCTION_ACOSH,
    FUNCTION_ATANH,
    FUNCTION_ERF,
    FUNCTION_NORMAL_CDF,
    FUNCTION_NORMAL_PDF,
    FUNCTION_HOLDS, /* 1 if every argument is at most 0, and otherwise 0: one scenario's part in `prob` */
    FUNCTION_MAD,   /* this and the rest are measures */
    FUNCTION_VARIANCE,
    FUNCTION_CVAR, /* at the level `parameter`, which is at least 0 and below 1 */
} FunctionKind;

/* column = kind(arguments), where the arguments hold only the columns of earlier functions. So the functions are the
 * nodes of a graph, in which equal smooth ones are shared. A measure has an argument for each event, and `highest` and
 * `lowest` are measures of the kinds MAX and MIN. */
typedef struct {
    FunctionKind kind;
    Index column;
    Index first_argument, argument_count;
    double parameter;
    Span place;
    bool is_measure;
    Index first_event; /* of a measure: in `argument_events` */
} Function;

typedef enum { UNCERTAINTY_FUZZY, UNCERTAINTY_BOX, UNCERTAINTY_BUDGET, UNCERTAINTY_ELLIPSOID } UncertaintyKind;

/* A fuzzy or robust parameter. */
typedef struct {
    UncertaintyKind kind;
    double size; /* the budget, or the radius */
    const char *name;
} Uncertainty;

/* One of its members. The column stands for the true value, and its bounds are both the nominal or expected one. */
typedef struct {
    Index column;
    Index uncertainty;
    double deviation; /* if robust; not negative */
    double points[4]; /* if fuzzy: ascending, with the middle two equal for a triangle */
} Uncertain;

/* A feasibility degree of a row's own. */
typedef struct {
    Index row;
    double degree;
} Degree;

/* What must be added to a row's sides to undo their rounding: 0.1 - 1e12 has lost most of the digits of its 0.1. */
typedef struct {
    Index row;
    double lower, upper;
    double rounding; /* how far the sides may then still be from those that were meant */
} Remainder;

typedef enum { STRATEGY_SINGLE, STRATEGY_LEXICOGRAPHIC, STRATEGY_COMPROMISE } Strategy;

/* One of the objectives that an `objective` statement lists. */
typedef struct {
    Index objective;
    double weight; /* in a compromise; the weights are not negative, and sum to 1 */
} Goal;

typedef struct {
    Index column;
    double value;
} Start;

/* A search branches first on the integers of higher priority. The default is 0. */
typedef struct {
    Index column;
    double value;
    Index bit; /* its place from 1, if it is a bit of an integer that was written in bits; otherwise 0 */
} Priority;

typedef struct {
    const Symbols *symbols;
    const Events *events;
    VECTOR(Family) families;
    VECTOR(Derivation) derivations;

    VECTOR(Column) columns;
    VECTOR(Row) rows;
    VECTOR(Remainder) remainders; /* in the order of their rows */
    VECTOR(Term) terms;
    VECTOR(Monomial) monomials;
    VECTOR(Objective) objectives;   /* everyone's */
    Index objective;                /* the leader's one to optimise, or NO_INDEX */
    VECTOR(Player) followers;       /* owner n is at n - 1 */
    VECTOR(Precedence) precedences; /* with those that follow from others */

    VECTOR(Pair) pairs;
    VECTOR(Indicator) indicators;
    VECTOR(DualColumn) dual_columns;
    VECTOR(Function) functions; /* in the order of their columns */
    VECTOR(Function) replaced;  /* by passes, and kept so that messages can quote them */
    VECTOR(Polynomial) arguments;
    Indices argument_events;
    VECTOR(Start) starts;
    VECTOR(Priority) priorities; /* those of bits, and those that are not 0, in the order of their columns */

    VECTOR(Uncertainty) uncertainties;
    VECTOR(Uncertain) uncertain; /* in the order of their columns */
    VECTOR(Degree) degrees;      /* in the order of their rows */
    double feasibility;          /* the degree of all other rows */

    Strategy strategy;
    VECTOR(Goal) goals; /* empty without an `objective` statement; otherwise the first is `objective` */
    double gamma;
} Model;

/* What a model may need of a solver, as bits. */
typedef enum {
    FEATURE_LINEAR = 1 << 0, /* every model has this one */
    FEATURE_INTEGERS = 1 << 1,
    FEATURE_PAIRS = 1 << 2,
    FEATURE_SOS1 = 1 << 3,
    FEATURE_NONLINEAR = 1 << 4,
    FEATURE_LARGE_M = 1 << 5,   /* see analysis/safe_range.h */
    FEATURE_BIVARIATE = 1 << 6, /* smooth functions of two arguments */
    FEATURE_GAMES = 1 << 7,     /* followers that no conditions describe exactly */
    FEATURE_FOLLOWERS = 1 << 8, /* as they are, with no reformulation */
} Feature;

typedef struct {
    size_t rows, columns, integers, nonzeros;
} ModelSize;

Model *model_new(const Symbols *symbols, const Events *events);
Model *model_copy(const Model *model);
/* Accepts NULL. */
void model_free(Model *model);

/* Takes a reference of its own to `members`. The name must outlive the model. */
Index model_add_family(Model *model, const char *name, Span place, Set *members);
/* The origin of something that a pass makes, named `label(from,with,number)`. The label must outlive the model. */
Origin model_derive(Model *model, const char *label, Origin from, Origin with, Index number);
/* The declaration that an origin goes back to. */
Span model_place(const Model *model, Origin origin);
/* The declared thing that it was made from, through however many passes. */
Origin model_root_origin(const Model *model, Origin origin);

Index model_add_column(Model *model, Column column);
Index model_add_row(Model *model, Row row);
/* Stores terms with distinct columns, which must not lie in the model itself. */
Form model_add_terms(Model *model, const Term *terms, size_t count);
/* Each stores a new form, and leaves the given one as it is. */
Form form_scaled(Model *model, Form form, double factor);
Form form_negated(Model *model, Form form);

/* Both are valid until terms or monomials are next added. */
static inline const Term *form_terms(const Model *model, Form form) {
    return model->terms.items + form.first_term;
}

static inline const Monomial *form_monomials(const Model *model, Form form) {
    return model->monomials.items + form.first_monomial;
}

static inline Index monomial_degree(const Monomial *monomial) {
    Index degree = 0;
    while (degree < MAX_DEGREE && monomial->factors[degree] != NO_INDEX)
        degree++;
    return degree;
}

static inline bool column_is_binary(const Column *column) {
    return column->integer && column->lower == 0 && column->upper == 1;
}

/* Whether it is in no row once the passes are done, and so is left out of files. */
static inline bool column_is_absent(const Column *column) {
    return column->kind == COLUMN_UNCERTAIN || column->kind == COLUMN_RETIRED;
}

static inline bool form_is_empty(Form form) {
    return form.term_count == 0 && form.monomial_count == 0;
}

/* Whether it is a multiple of one column. */
static inline bool polynomial_is_term(Polynomial polynomial) {
    return polynomial.form.term_count == 1 && polynomial.form.monomial_count == 0 && polynomial.constant == 0;
}

/* The terms of a form and then its monomials, all seen as monomials. */
static inline Monomial form_part(const Model *model, Form form, Index part) {
    if (part >= form.term_count)
        return form_monomials(model, form)[part - form.term_count];
    Term term = form_terms(model, form)[part];
    return (Monomial){term.coefficient, {term.column, NO_INDEX, NO_INDEX, NO_INDEX}};
}

/* NULL unless the column is a function's. */
const Function *function_of(const Model *model, Index column);

Remainder row_remainder(const Model *model, Index row);
/* Does nothing to a row that had none. */
void row_replace_remainder(Model *model, Remainder remainder);

/* Both go on from an earlier hash. */
uint64_t hash_mix(uint64_t hash, double number);
uint64_t polynomial_hash(const Model *model, Polynomial polynomial, uint64_t hash);
/* Whether they have the same parts in the same order. */
bool forms_are_equal(const Model *first_model, Form first, const Model *second_model, Form second);

static inline bool polynomials_are_equal(const Model *first_model, Polynomial first, const Model *second_model,
                                         Polynomial second) {
    return first.constant == second.constant && forms_are_equal(first_model, first.form, second_model, second.form);
}

Monomial monomial_without(const Monomial *monomial, Index position);
double monomial_value(const Monomial *monomial, const double *values);
double form_value(const Model *model, Form form, const double *values);
/* What a tolerance is measured against: the size of the form's largest part, and at least 1. */
double form_scale(const Model *model, Form form, const double *values);
double polynomial_value(const Model *model, Polynomial polynomial, const double *values);

/* Whether it has whole coefficients, and only integer columns or named factors that are whole themselves. */
bool form_is_whole(const Model *model, Form form);

/* Whether it has no function, and no product in a row or in the objective to optimise. */
bool model_is_linear(const Model *model);
ModelSize model_size(const Model *model);

#endif
