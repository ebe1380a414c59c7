/* The syntax tree. The parser builds it, and the checker fills in the fields marked "checked". */
#ifndef ECHELON_SYNTAX_TREE_H
#define ECHELON_SYNTAX_TREE_H

#include "lang/base/source.h"
#include "lang/base/symbols.h"

/* The most subscripts, or components of a tuple. */
enum { MAX_DIMENSION = 20 };

typedef struct Expression Expression;
typedef struct Declaration Declaration;
typedef struct Statement Statement;
typedef LIST(Expression *) Expressions;
typedef LIST(Statement *) Statements;

typedef struct {
    const char *text; /* NULL where an optional name is left out */
    Atom atom;
    Span span;
} Name;

typedef enum {
    TYPE_ERROR, /* already reported */
    TYPE_NUMBER,
    TYPE_SYMBOL, /* a number or a string */
    TYPE_LOGICAL,
    TYPE_TUPLE,
    TYPE_SET,
    TYPE_FORMULA, /* an expression in variables; outside constraints and objectives, variables are numbers */
} Type;

typedef enum {
    RELATION_LESS,
    RELATION_AT_MOST,
    RELATION_EQUAL,
    RELATION_AT_LEAST,
    RELATION_GREATER,
    RELATION_UNEQUAL
} Relation;

typedef enum {
    SUFFIX_NONE,
    SUFFIX_LB,
    SUFFIX_UB,
    SUFFIX_VAL,
    SUFFIX_DUAL,
    SUFFIX_STATUS,
    SUFFIX_VIOLATION,
    SUFFIX_SATISFACTION,
    SUFFIX_NOMINAL,
    SUFFIX_LOW,
    SUFFIX_MODE,
    SUFFIX_HIGH,
    SUFFIX_EXPECTED,
} Suffix;

typedef enum {
    BUILTIN_ABS,
    BUILTIN_ACOS,
    BUILTIN_ACOSH,
    BUILTIN_ASIN,
    BUILTIN_ASINH,
    BUILTIN_ATAN,
    BUILTIN_ATANH,
    BUILTIN_CARD,
    BUILTIN_CEIL,
    BUILTIN_COS,
    BUILTIN_COSH,
    BUILTIN_ERF,
    BUILTIN_EXP,
    BUILTIN_FLOOR,
    BUILTIN_GMTIME,
    BUILTIN_IRAND224,
    BUILTIN_LENGTH,
    BUILTIN_LOG,
    BUILTIN_LOG10,
    BUILTIN_MAX,
    BUILTIN_MIN,
    BUILTIN_NORMAL,
    BUILTIN_NORMAL01,
    BUILTIN_NORMAL_CDF,
    BUILTIN_NORMAL_PDF,
    BUILTIN_ROUND,
    BUILTIN_SIN,
    BUILTIN_SINH,
    BUILTIN_SQRT,
    BUILTIN_STR2TIME,
    BUILTIN_SUBSTR,
    BUILTIN_TAN,
    BUILTIN_TANH,
    BUILTIN_TIME2STR,
    BUILTIN_TRUNC,
    BUILTIN_UNIFORM,
    BUILTIN_UNIFORM01,
    BUILTIN_POISSON,
    BUILTIN_EXPONENTIAL,
    BUILTIN_SOLVE_RESULT,
    BUILTIN_EXPECT, /* this and the rest are measures */
    BUILTIN_MAD,
    BUILTIN_VARIANCE,
    BUILTIN_CVAR,
    BUILTIN_HIGHEST,
    BUILTIN_LOWEST,
    BUILTIN_PROB,
} Builtin;

typedef enum {
    EXPRESSION_NUMBER,
    EXPRESSION_STRING,      /* name.atom */
    EXPRESSION_REFERENCE,   /* name[operands].suffix */
    EXPRESSION_DUMMY,       /* a reference that the checker found to be a dummy index */
    EXPRESSION_WHOLE,       /* an item of display that names a declaration with all its members */
    EXPRESSION_IN_SCENARIO, /* a reference, and then the further subscripts that name one of its copies */
    EXPRESSION_CALL,
    EXPRESSION_TUPLE,
    EXPRESSION_INDEXING,    /* {domain} */
    EXPRESSION_LITERAL_SET, /* braces that the checker found to list members */
    EXPRESSION_NEGATE,
    EXPRESSION_ADD, /* any number of operands; a subtracted one is negated */
    EXPRESSION_LESS,
    EXPRESSION_MULTIPLY,
    EXPRESSION_DIVIDE,
    EXPRESSION_DIV,
    EXPRESSION_MOD,
    EXPRESSION_POWER,
    EXPRESSION_CONCATENATE,
    EXPRESSION_RANGE, /* from, to, and perhaps a step */
    EXPRESSION_UNION,
    EXPRESSION_DIFF,
    EXPRESSION_SYMDIFF,
    EXPRESSION_INTER,
    EXPRESSION_CROSS,
    EXPRESSION_COMPARE,
    EXPRESSION_IN,
    EXPRESSION_WITHIN,
    EXPRESSION_NOT,
    EXPRESSION_AND,
    EXPRESSION_OR,
    EXPRESSION_IF,  /* condition, then, and perhaps else */
    EXPRESSION_SUM, /* this and the rest: one operand, over a domain */
    EXPRESSION_PROD,
    EXPRESSION_MIN,
    EXPRESSION_MAX,
    EXPRESSION_FORALL,
    EXPRESSION_EXISTS,
    EXPRESSION_SETOF,
} ExpressionKind;

/* One `(i, j) in S` of a domain. */
typedef struct {
    Expression *set;
    Expression **filters; /* for each component, the value that it must have, or NULL where it binds a dummy index */
    Index first_slot;     /* the entry's dummy indices take consecutive slots from here */
    Index dummy_count;
} Entry;

/* An indexing expression. Dummy indices live in numbered slots, counted from the outermost one in scope. */
typedef struct {
    Span span;
    Expressions items;
    Expression *condition;

    /* checked */
    Index id;
    LIST(Entry) entries;
    Expressions conditions; /* the condition, split at each `and` */
    LIST(Name) dummies;     /* one for each slot; without text where the model gives none */
    Index first_slot;
} Domain;

struct Expression {
    ExpressionKind kind;
    Span span;
    Index id;    /* from 0, within the program */
    Index depth; /* of the tree below it */
    Expressions operands;
    Domain *domain;
    double number;
    Name name, suffix_name;
    Relation relation;

    /* checked */
    Type type;
    Index dimension; /* of a set or a tuple */
    Index slot;      /* of a dummy index */
    Declaration *declaration;
    Suffix suffix;
    Builtin builtin;
    bool is_random; /* it may differ between scenarios */
};

typedef enum {
    ATTRIBUTE_ASSIGN,
    ATTRIBUTE_BINARY,
    ATTRIBUTE_DATA,
    ATTRIBUTE_DEFAULT,
    ATTRIBUTE_DIMEN,
    ATTRIBUTE_IN,
    ATTRIBUTE_INTEGER,
    ATTRIBUTE_RELATION,
    ATTRIBUTE_SYMBOLIC,
    ATTRIBUTE_WITHIN,
    ATTRIBUTE_STAGE,
    ATTRIBUTE_PRIORITY,
    ATTRIBUTE_PROBABILITY, /* this and the rest say how a parameter is uncertain */
    ATTRIBUTE_FUZZY,
    ATTRIBUTE_TRIANGULAR,
    ATTRIBUTE_TRAPEZOIDAL,
    ATTRIBUTE_ROBUST,
    ATTRIBUTE_DEVIATION,
    ATTRIBUTE_BUDGET,
    ATTRIBUTE_ELLIPSOID,
    ATTRIBUTE_PENALTY,
} AttributeKind;

typedef struct {
    AttributeKind kind;
    Span span;
    Relation relation;
    Expression *value;
} Attribute;

typedef LIST(Attribute) Attributes;

/* `a`, `a <= b` or `a <= b <= c`. */
typedef struct {
    Expression *sides[3];
    Relation relations[2];
    Index count;
    Span span;
} Chain;

/* All the blocks that bear one follower's name. */
typedef struct {
    Name name;
    Index index;
    Domain *domain; /* NULL for a single follower */
    Declaration *objective;
    Statement *first_block;
    bool is_pessimistic;
    LIST(Index) earlier; /* all the followers who move before it, however far */
} Follower;

typedef enum {
    DECLARATION_SET,
    DECLARATION_PARAMETER,
    DECLARATION_VARIABLE,
    DECLARATION_CONSTRAINT,
    DECLARATION_OBJECTIVE
} DeclarationKind;

typedef enum { CONSTRAINT_PLAIN, CONSTRAINT_INDICATOR, CONSTRAINT_COMPLEMENTS } ConstraintKind;

struct Declaration {
    DeclarationKind kind;
    Name name, alias;
    Domain *domain; /* NULL for a scalar. The checker puts an indexed block's entries in front. */
    Attributes attributes;
    Expression *value; /* an objective; once checked, also a computed set or parameter, or a defined variable */
    bool maximise;
    ConstraintKind form;
    Chain chain; /* the constraint */
    Chain other; /* the condition of an indicator, or what the constraint complements */

    /* checked */
    Index index;          /* in the program's declarations */
    Index arity;          /* how many subscripts it takes */
    Index dimension;      /* of a set's tuples */
    Follower *follower;   /* NULL for the leader's */
    Expression *fallback; /* `default` */
    Expression *lower, *upper, *start, *priority;
    bool integer, binary, symbolic;
    bool is_scenario;     /* a set of which one member comes true */
    bool is_probability;  /* the distribution of one */
    bool is_random;       /* a computed parameter, a variable or a constraint that may differ between scenarios */
    bool reads_solution;  /* a parameter that is declared after a solve */
    Index scenario_arity; /* how many of a parameter's last subscripts range over scenario sets */
    Index fuzzy_points;   /* 3 or 4 for a fuzzy parameter; otherwise 0 */
    Expression *stage, *feasibility, *deviation, *budget, *ellipsoid, *penalty;
};

/* In a table that is read, `value` refers to a parameter; a key field has none. */
typedef struct {
    Expression *value;
    Name field; /* once checked, never left out */
} TableField;

typedef LIST(TableField) TableFields;

typedef struct {
    Expressions arguments; /* the driver, and what it takes */
    Expression *control;   /* the set that the keys define, or NULL */
    TableFields keys, fields;
} Table;

typedef enum {
    STATEMENT_DECLARATION,
    STATEMENT_BLOCK,  /* a leader's or a follower's declarations, in `body` */
    STATEMENT_IMPORT, /* `body` is the file's statements; empty if it had been read already */
    STATEMENT_SOLVE,
    STATEMENT_CHECK, /* items[0] */
    STATEMENT_DISPLAY,
    STATEMENT_PRINTF, /* items[0] is the format */
    STATEMENT_FOR,
    STATEMENT_TABLE_IN,
    STATEMENT_TABLE_OUT,
    STATEMENT_FEASIBILITY, /* `value` is the degree */
    STATEMENT_OBJECTIVE,   /* `items` are the objectives; for a compromise, `value` is gamma */
    STATEMENT_LET,         /* items[0] := items[1] */
    STATEMENT_FIX,         /* items[0], perhaps at items[1] */
    STATEMENT_UNFIX,
    STATEMENT_DROP,
    STATEMENT_RESTORE,
    STATEMENT_PROBLEM, /* `items` are its parts */
    STATEMENT_IF,      /* items[0] */
    STATEMENT_REPEAT,  /* while items[0] holds before the body and items[1] after it; either may be NULL */
    STATEMENT_BREAK,
    STATEMENT_CONTINUE,
} StatementKind;

/* What a declaration is to a problem. A follower's that is listed without its follower is the leader's. */
typedef enum { PART_NONE, PART_OF_LEADER, PART_OF_FOLLOWER } Part;

struct Statement {
    StatementKind kind;
    Span span;
    Name name;
    Domain *domain;
    Declaration *declaration;
    Expressions items;
    Statements body, otherwise;
    Expression *value;
    Expressions weights; /* one for each item of an `objective` statement; NULL where none is given */
    Expression *file;    /* where printf writes, or NULL */
    bool append;
    bool is_follower, is_pessimistic;
    LIST(Name) earlier; /* the followers that a block names after `after` */
    bool is_path;       /* an import of a quoted path, not of a bare name */
    Table table;

    /* checked */
    Index declared;            /* how many declarations stand before it */
    Follower *follower;        /* of a follower's block */
    const Statement *problem;  /* that a solve names, or NULL */
    LIST(Part) parts;          /* of a problem, by declaration */
    bool is_checked, is_right; /* a block's domain, which may be checked out of turn */
};

/* Where the data of a model file begin, just after `data;`. */
typedef struct {
    const Source *source;
    uint32_t offset; /* into its text */
} DataSection;

/* A file, whatever path leads to it. */
typedef struct {
    uint64_t device, inode;
} FileIdentity;

/* A zeroed program is empty. */
typedef struct {
    Arena arena;
    Statements statements; /* of the source that was loaded last */
    LIST(FileIdentity) files;
    Expressions shown; /* from the command line, for after the last statement */
    LIST(DataSection) data_sections;
    Index expression_count;

    /* checked */
    LIST(Declaration *) declarations;
    LIST(Follower *) followers;
    Indices declaration_of_atom; /* the index plus 1, or 0 */
    Index domain_count;
    Index slot_count; /* the most dummy indices in scope at once */
    Statements problems;
    bool has_solve;
    bool is_script; /* it is more than MathProg's one solve, and so goes on after a solve that finds nothing */
} Program;

/* The declaration of that name, or NULL. */
Declaration *program_find(const Program *program, Atom name);
/* Forgets all that has been loaded and checked since `earlier` was copied from the program. */
void program_roll_back(Program *program, const Program *earlier);
void program_free(Program *program);

Expression *expression_new(Program *program, ExpressionKind kind, Span span);
void expression_add_operand(Program *program, Expression *expression, Expression *operand);

/* "<=", "parameter" and the like. */
const char *relation_text(Relation relation);
const char *declaration_kind_text(DeclarationKind kind);

#endif
