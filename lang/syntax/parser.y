/* The grammar of model files. Actions only build the tree. Data sections have a reader of their own. */

%require "3.6"
%expect 0
%define api.pure full
%define api.prefix {grammar_}
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {Span}
%define api.header.include {"lang/syntax/parser.h"}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *parser}

%code requires {
#include "lang/syntax/parse.h"
}

%code {
#include "lang/syntax/build.h"
#include "lang/syntax/mistakes.h"
#include "lang/syntax/tokens.h"

#define YYMAXDEPTH (3 * NESTING_LIMIT)
#define YYLLOC_DEFAULT(span, parts, count)                                                                             \
    ((span) = (count) ? span_join(YYRHSLOC(parts, 1), YYRHSLOC(parts, count))                                          \
                      : (Span){YYRHSLOC(parts, 0).end, YYRHSLOC(parts, 0).end})

#define ONE(item) build_append(parser, (Expressions){0}, item)
#define TWO(first, second) build_append(parser, ONE(first), second)
#define ARENA (&parser->program->arena)
#define UNARY(kind, span, operand) build_operation(parser, EXPRESSION_##kind, span, operand, NULL, NULL)
#define BINARY(kind, span, left, right) build_operation(parser, EXPRESSION_##kind, span, left, right, NULL)
#define STATEMENT(which, ...) build_statement(parser, (Statement){.kind = STATEMENT_##which, __VA_ARGS__})
#define ATTRIBUTE(which, ...) ((Attribute){.kind = ATTRIBUTE_##which, __VA_ARGS__})

static int yylex(YYSTYPE *value, Span *span, Parser *parser);
static void yyerror(const Span *span, Parser *parser, const char *message);
}

%token END_OF_FILE 0
%token <double> NUMBER
%token <Name> NAME STRING
%token AND BY CROSS DIFF DIV ELSE IF IN INTER LESS MOD NOT OR SYMDIFF THEN UNION WITHIN SUBJECT_TO
%token AT_MOST AT_LEAST UNEQUAL IMPLIES ASSIGN DOTS APPEND DOMAIN_BRACE DATA_ATTRIBUTE LONE_EXPRESSION

/* Contextual keywords: each is a name too. */
%token <Name> SET PARAM VAR MINIMIZE MAXIMIZE SOLVE CHECK DISPLAY PRINTF FOR TABLE DATA END LEADER FOLLOWER IMPORT
%token <Name> INTEGER BINARY SYMBOLIC DEFAULT DIMEN COMPLEMENTS INPUT OUTPUT ITERATED SETOF QUANTIFIER
%token <Name> SCENARIO STAGE PROBABILITY FEASIBILITY FUZZY TRIANGULAR TRAPEZOIDAL ROBUST DEVIATION BUDGET ELLIPSOID PENALTY
%token <Name> OBJECTIVE LEXICOGRAPHIC COMPROMISE WEIGHT PRIORITY AFTER PESSIMISTIC
%token <Name> LET FIX UNFIX DROP RESTORE PROBLEM REPEAT WHILE UNTIL BREAK CONTINUE

%type <Name> name inner_word statement_word optional_name alias field
%type <Expression *> condition value reference subscripted weight degree test optional_test
%type <Expressions> conditions values arguments
%type <Domain *> domain marked_domain entries optional_domain statement_domain
%type <Relation> relation
%type <Chain> chain
%type <Attribute> attribute
%type <Attributes> attributes
%type <Declaration *> head constraint_head constraint
%type <Statement *> follower_head statement declaration command print goals
%type <Statements> statements block body
%type <Table> table_input
%type <TableFields> keys inputs outputs

/* From the loosest to the tightest. A prefix such as `sum{...}` takes all that binds tighter than it does. */
%precedence LONGEST
%left OR
%precedence QUANTIFIED
%left AND
%precedence NOT
%precedence THEN
%precedence ELSE
%left UNION DIFF SYMDIFF
%left INTER
%left CROSS
%nonassoc DOTS
%precedence BY
%precedence COLLECTED
%left '&'
%left '+' '-' LESS
%precedence SUMMED
%left '*' '/' DIV MOD
%precedence SIGNED
%right '^'
%precedence '(' '{'

%%

file:
  statements { parser->statements = $1; } ending
| LONE_EXPRESSION condition { parser->expression = $2; }
;

ending:
  %empty
| END      { YYACCEPT; }
| DATA ';' {
    LIST_PUSH(ARENA, parser->program->data_sections, (DataSection){parser->source, @2.end - parser->source->base});
    YYACCEPT;
  }
;

statements:
  %empty               { $$ = (Statements){0}; }
| statements statement { $$ = build_append_statement(parser, $1, $2); }
;

block:
  '{' statements '}' { $$ = $2; }
;

statement:
  declaration ';'
| command ';'
| ';'          { $$ = NULL; }
| error ';'    { $$ = NULL; yyerrok; }
| LEADER block { $$ = STATEMENT(BLOCK, .span = @1, .body = $2); }
| FOLLOWER statement_domain block { $$ = STATEMENT(BLOCK, .span = @1, .is_follower = true, .domain = $2, .body = $3); }
| follower_head block             { $$ = $1; $$->body = $2; }
| FOR domain optional_colon body   { $$ = STATEMENT(FOR, .span = @1, .domain = $2, .body = $4); }
| IF condition THEN body           { $$ = STATEMENT(IF, .span = @1, .items = ONE($2), .body = $4); }
| IF condition THEN body ELSE body { $$ = STATEMENT(IF, .span = @1, .items = ONE($2), .body = $4, .otherwise = $6); }
| REPEAT optional_test block          { $$ = STATEMENT(REPEAT, .span = @1, .items = TWO($2, NULL), .body = $3); }
| REPEAT optional_test block test ';' { $$ = STATEMENT(REPEAT, .span = @1, .items = TWO($2, $4), .body = $3); }
;

follower_head:
  FOLLOWER name statement_domain { $$ = STATEMENT(BLOCK, .span = @1, .is_follower = true, .name = $2, .domain = $3); }
| follower_head AFTER name       { $$ = $1; LIST_PUSH(ARENA, $$->earlier, $3); }
| follower_head ',' name {
    $$ = $1;
    if ($$->earlier.count == 0)
        diagnostics_error(parser->diagnostics, @2, "a block opens one follower; a list of names goes after \"after\"");
    LIST_PUSH(ARENA, $$->earlier, $3);
  }
| follower_head PESSIMISTIC      { $$ = $1; $$->is_pessimistic = true; }
;

body:
  block
| statement { $$ = build_append_statement(parser, (Statements){0}, $1); }
;

test:
  WHILE condition { $$ = $2; }
| UNTIL condition { $$ = UNARY(NOT, @2, $2); }
;

optional_test:
  %empty { $$ = NULL; }
| test
;

/* ---- Declarations ---- */

declaration:
  SET head attributes     { $$ = build_declaring(parser, DECLARATION_SET, @$, $2, $3); }
| SCENARIO head attributes { $2->is_scenario = true; $$ = build_declaring(parser, DECLARATION_SET, @$, $2, $3); }
| PARAM head attributes   { $$ = build_declaring(parser, DECLARATION_PARAMETER, @$, $2, $3); }
| VAR head attributes     { $$ = build_declaring(parser, DECLARATION_VARIABLE, @$, $2, $3); }
| constraint              { $$ = build_declaring(parser, DECLARATION_CONSTRAINT, @$, $1, $1->attributes); }
| MINIMIZE head ':' value {
    $2->value = $4;
    $$ = build_declaring(parser, DECLARATION_OBJECTIVE, @$, $2, (Attributes){0});
  }
| MAXIMIZE head ':' value {
    $2->value = $4;
    $2->maximise = true;
    $$ = build_declaring(parser, DECLARATION_OBJECTIVE, @$, $2, (Attributes){0});
  }
;

head:
  name alias optional_domain { $$ = build_declaration(parser, $1, $2, $3); }
;

constraint_head:
  SUBJECT_TO head degree                  { $$ = $2; $$->feasibility = $3; }
| inner_word alias optional_domain degree { $$ = build_declaration(parser, $1, $2, $3); $$->feasibility = $4; }
;

degree:
  %empty            { $$ = NULL; }
| FEASIBILITY value { $$ = $2; }
;

constraint:
  constraint_head ':' chain { $1->chain = $3; $$ = $1; }
| constraint_head ':' chain IMPLIES chain {
    $1->form = CONSTRAINT_INDICATOR;
    $1->other = $3;
    $1->chain = $5;
    $$ = $1;
  }
| constraint_head ':' chain COMPLEMENTS chain {
    $1->form = CONSTRAINT_COMPLEMENTS;
    $1->chain = $3;
    $1->other = $5;
    $$ = $1;
  }
;

chain:
  value                               { $$ = build_chain($1, @1); }
| chain optional_comma relation value { $$ = build_longer_chain(parser, $1, $3, $4, @$); }
;

attributes:
  %empty                              { $$ = (Attributes){0}; }
| attributes optional_comma attribute { $$ = $1; LIST_PUSH(ARENA, $$, $3); }
;

attribute:
  INTEGER        { $$ = ATTRIBUTE(INTEGER, .span = @$); }
| BINARY         { $$ = ATTRIBUTE(BINARY, .span = @$); }
| SYMBOLIC       { $$ = ATTRIBUTE(SYMBOLIC, .span = @$); }
| DIMEN value    { $$ = ATTRIBUTE(DIMEN, .span = @$, .value = $2); }
| DEFAULT value  { $$ = ATTRIBUTE(DEFAULT, .span = @$, .value = $2); }
| ASSIGN value   { $$ = ATTRIBUTE(ASSIGN, .span = @$, .value = $2); }
| IN value       { $$ = ATTRIBUTE(IN, .span = @$, .value = $2); }
| WITHIN value   { $$ = ATTRIBUTE(WITHIN, .span = @$, .value = $2); }
| DATA_ATTRIBUTE name '(' values ')' {
    $$ = ATTRIBUTE(DATA, .span = @$, .value = build_list(parser, EXPRESSION_CALL, span_join(@2, @5), $2, $4));
  }
| relation value { $$ = ATTRIBUTE(RELATION, .span = @$, .relation = $1, .value = $2); }
| STAGE value    { $$ = ATTRIBUTE(STAGE, .span = @$, .value = $2); }
| PRIORITY value { $$ = ATTRIBUTE(PRIORITY, .span = @$, .value = $2); }
| PROBABILITY    { $$ = ATTRIBUTE(PROBABILITY, .span = @$); }
| FUZZY          { $$ = ATTRIBUTE(FUZZY, .span = @$); }
| TRIANGULAR     { $$ = ATTRIBUTE(TRIANGULAR, .span = @$); }
| TRAPEZOIDAL    { $$ = ATTRIBUTE(TRAPEZOIDAL, .span = @$); }
| ROBUST         { $$ = ATTRIBUTE(ROBUST, .span = @$); }
| DEVIATION value { $$ = ATTRIBUTE(DEVIATION, .span = @$, .value = $2); }
| BUDGET value    { $$ = ATTRIBUTE(BUDGET, .span = @$, .value = $2); }
| ELLIPSOID value { $$ = ATTRIBUTE(ELLIPSOID, .span = @$, .value = $2); }
| PENALTY value   { $$ = ATTRIBUTE(PENALTY, .span = @$, .value = $2); }
;

/* ---- Commands ---- */

command:
  SOLVE optional_name { $$ = STATEMENT(SOLVE, .span = @$, .name = $2); }
| LET optional_domain subscripted ASSIGN value { $$ = STATEMENT(LET, .span = @$, .domain = $2, .items = TWO($3, $5)); }
| FIX optional_domain subscripted ASSIGN value { $$ = STATEMENT(FIX, .span = @$, .domain = $2, .items = TWO($3, $5)); }
| FIX optional_domain subscripted     { $$ = STATEMENT(FIX, .span = @$, .domain = $2, .items = ONE($3)); }
| UNFIX optional_domain subscripted   { $$ = STATEMENT(UNFIX, .span = @$, .domain = $2, .items = ONE($3)); }
| DROP optional_domain subscripted    { $$ = STATEMENT(DROP, .span = @$, .domain = $2, .items = ONE($3)); }
| RESTORE optional_domain subscripted { $$ = STATEMENT(RESTORE, .span = @$, .domain = $2, .items = ONE($3)); }
| PROBLEM name ':' values             { $$ = STATEMENT(PROBLEM, .span = @$, .name = $2, .items = $4); }
| BREAK                               { $$ = STATEMENT(BREAK, .span = @$); }
| CONTINUE                            { $$ = STATEMENT(CONTINUE, .span = @$); }
| FEASIBILITY value                    { $$ = STATEMENT(FEASIBILITY, .span = @$, .value = $2); }
| OBJECTIVE subscripted                { $$ = build_goal(parser, NULL, $2, NULL); $$->span = @$; }
| OBJECTIVE LEXICOGRAPHIC goals        { $$ = $3; $$->span = @$; }
| OBJECTIVE COMPROMISE value ':' goals { $$ = $5; $$->span = @$; $$->value = $3; }
| IMPORT name   { $$ = STATEMENT(IMPORT, .span = @$, .name = $2); }
| IMPORT STRING { $$ = STATEMENT(IMPORT, .span = @$, .name = $2, .is_path = true); }
| CHECK statement_domain optional_colon condition {
    $$ = STATEMENT(CHECK, .span = @$, .domain = $2, .items = build_append(parser, (Expressions){0}, $4));
  }
| DISPLAY statement_domain optional_colon conditions { $$ = STATEMENT(DISPLAY, .span = @$, .domain = $2, .items = $4); }
| print
| print '>' value    { $$ = $1; $$->file = $3; }
| print APPEND value { $$ = $1; $$->file = $3; $$->append = true; }
| TABLE head INPUT arguments ':' table_input inputs {
    $$ = STATEMENT(TABLE_IN, .span = @$, .name = $2->name, .domain = $2->domain, .table = $6);
    $$->table.arguments = $4;
    $$->table.fields = $7;
  }
| TABLE head OUTPUT arguments ':' outputs {
    $$ = STATEMENT(TABLE_OUT, .span = @$, .name = $2->name, .domain = $2->domain, .table = {.arguments = $4, .fields = $6});
  }
;

goals:
  subscripted weight           { $$ = build_goal(parser, NULL, $1, $2); }
| goals ',' subscripted weight { $$ = build_goal(parser, $1, $3, $4); }
;

weight:
  %empty       { $$ = NULL; }
| WEIGHT value { $$ = $2; }
;

print:
  PRINTF statement_domain optional_colon values { $$ = STATEMENT(PRINTF, .span = @$, .domain = $2, .items = $4); }
;

arguments:
  value %prec LONGEST                          { $$ = build_append(parser, (Expressions){0}, $1); }
| arguments optional_comma value %prec LONGEST { $$ = build_append(parser, $1, $3); }
;

table_input:
  '[' keys ']'                   { $$ = (Table){.keys = $2}; }
| reference '<' '-' '[' keys ']' { $$ = (Table){.control = $1, .keys = $5}; }
;

keys:
  name          { $$ = (TableFields){0}; LIST_PUSH(ARENA, $$, (TableField){.field = $1}); }
| keys ',' name { $$ = $1; LIST_PUSH(ARENA, $$, (TableField){.field = $3}); }
;

inputs:
  %empty                     { $$ = (TableFields){0}; }
| inputs ',' reference field { $$ = $1; LIST_PUSH(ARENA, $$, (TableField){$3, $4}); }
;

outputs:
  value field             { $$ = (TableFields){0}; LIST_PUSH(ARENA, $$, (TableField){$1, $2}); }
| outputs ',' value field { $$ = $1; LIST_PUSH(ARENA, $$, (TableField){$3, $4}); }
;

field:
  %empty   { $$ = (Name){0}; }
| '~' name { $$ = $2; }
| '~' STRING { $$ = $2; }
;

/* ---- Domains. `i in I` is parsed as a condition; the checker tells entries from the members of a literal set. ---- */

domain:
  '{' entries '}' { $$ = $2; $$->span = @$; }
;

marked_domain:
  DOMAIN_BRACE entries '}' { $$ = $2; $$->span = @$; }
;

entries:
  %empty                   { $$ = build_domain(parser, @$, (Expressions){0}, NULL); }
| conditions               { $$ = build_domain(parser, @$, $1, NULL); }
| conditions ':' condition { $$ = build_domain(parser, @$, $1, $3); }
;

optional_domain:
  statement_domain
| domain
;

statement_domain:
  %empty { $$ = NULL; }
| marked_domain
;

/* ---- Expressions ---- */

conditions:
  condition                { $$ = build_append(parser, (Expressions){0}, $1); }
| conditions ',' condition { $$ = build_append(parser, $1, $3); }
;

values:
  value            { $$ = build_append(parser, (Expressions){0}, $1); }
| values ',' value { $$ = build_append(parser, $1, $3); }
;

condition:
  value
| value relation value    { $$ = build_comparison(parser, @$, $1, $2, $3); }
| value IN value          { $$ = BINARY(IN, @$, $1, $3); }
| value NOT IN value      { $$ = UNARY(NOT, @$, BINARY(IN, @$, $1, $4)); }
| value WITHIN value      { $$ = BINARY(WITHIN, @$, $1, $3); }
| value NOT WITHIN value  { $$ = UNARY(NOT, @$, BINARY(WITHIN, @$, $1, $4)); }
| NOT condition           { $$ = UNARY(NOT, @$, $2); }
| condition AND condition { $$ = BINARY(AND, @$, $1, $3); }
| condition OR condition  { $$ = BINARY(OR, @$, $1, $3); }
| QUANTIFIER domain condition %prec QUANTIFIED { $$ = build_iterated(parser, @$, $1.text, $2, $3); }
;

value:
  NUMBER                  { $$ = UNARY(NUMBER, @$, NULL); $$->number = $1; }
| STRING                  { $$ = build_list(parser, EXPRESSION_STRING, @$, $1, (Expressions){0}); }
| reference
| name '(' ')'            { $$ = build_list(parser, EXPRESSION_CALL, @$, $1, (Expressions){0}); }
| name '(' conditions ')' { $$ = build_list(parser, EXPRESSION_CALL, @$, $1, $3); }
| '(' conditions ')'      { $$ = $2.count == 1 ? $2.items[0] : build_list(parser, EXPRESSION_TUPLE, @$, (Name){0}, $2); }
| domain                  { $$ = build_iterated(parser, @$, NULL, $1, NULL); }
| '+' value %prec SIGNED  { $$ = UNARY(ADD, @$, $2); }
| '-' value %prec SIGNED  { $$ = UNARY(NEGATE, @$, $2); }
| value '^' value         { $$ = BINARY(POWER, @$, $1, $3); }
| value '*' value         { $$ = BINARY(MULTIPLY, @$, $1, $3); }
| value '/' value         { $$ = BINARY(DIVIDE, @$, $1, $3); }
| value DIV value         { $$ = BINARY(DIV, @$, $1, $3); }
| value MOD value         { $$ = BINARY(MOD, @$, $1, $3); }
| value '+' value         { $$ = build_addition(parser, @$, $1, $3); }
| value '-' value         { $$ = build_addition(parser, @$, $1, UNARY(NEGATE, span_join(@2, @3), $3)); }
| value LESS value        { $$ = BINARY(LESS, @$, $1, $3); }
| value '&' value         { $$ = BINARY(CONCATENATE, @$, $1, $3); }
| value DOTS value        { $$ = BINARY(RANGE, @$, $1, $3); }
| value DOTS value BY value { $$ = build_operation(parser, EXPRESSION_RANGE, @$, $1, $3, $5); }
| value CROSS value       { $$ = BINARY(CROSS, @$, $1, $3); }
| value INTER value       { $$ = BINARY(INTER, @$, $1, $3); }
| value UNION value       { $$ = BINARY(UNION, @$, $1, $3); }
| value DIFF value        { $$ = BINARY(DIFF, @$, $1, $3); }
| value SYMDIFF value     { $$ = BINARY(SYMDIFF, @$, $1, $3); }
| IF condition THEN value { $$ = BINARY(IF, @$, $2, $4); }
| IF condition THEN value ELSE value  { $$ = build_operation(parser, EXPRESSION_IF, @$, $2, $4, $6); }
| ITERATED domain value %prec SUMMED  { $$ = build_iterated(parser, @$, $1.text, $2, $3); }
| SETOF domain value %prec COLLECTED  { $$ = build_iterated(parser, @$, $1.text, $2, $3); }
;

reference:
  subscripted
| subscripted '.' name { $$ = $1; $$->suffix_name = $3; $$->span = @$; }
;

subscripted:
  name %prec LONGEST  { $$ = build_list(parser, EXPRESSION_REFERENCE, @$, $1, (Expressions){0}); }
| name '[' values ']' { $$ = build_list(parser, EXPRESSION_REFERENCE, @$, $1, $3); }
;

relation:
  '<'      { $$ = RELATION_LESS; }
| AT_MOST  { $$ = RELATION_AT_MOST; }
| '='      { $$ = RELATION_EQUAL; }
| AT_LEAST { $$ = RELATION_AT_LEAST; }
| '>'      { $$ = RELATION_GREATER; }
| UNEQUAL  { $$ = RELATION_UNEQUAL; }
;

/* ---- Names ---- */

name: inner_word | statement_word;

/* Those that may also name a constraint that has no `s.t.`. */
inner_word:
  NAME | INTEGER | BINARY | SYMBOLIC | DEFAULT | DIMEN | COMPLEMENTS | INPUT | OUTPUT
| STAGE | PROBABILITY | FUZZY | TRIANGULAR | TRAPEZOIDAL | ROBUST | DEVIATION | BUDGET | ELLIPSOID | PENALTY
| LEXICOGRAPHIC | COMPROMISE | WEIGHT | PRIORITY | AFTER | PESSIMISTIC
| ITERATED %prec LONGEST | SETOF %prec LONGEST | QUANTIFIER %prec LONGEST
;

statement_word:
  SET | PARAM | VAR | MINIMIZE | MAXIMIZE | SOLVE | CHECK | DISPLAY | PRINTF | FOR | TABLE | DATA | END
| LEADER | FOLLOWER | IMPORT | SCENARIO | FEASIBILITY | OBJECTIVE
| LET | FIX | UNFIX | DROP | RESTORE | PROBLEM | REPEAT | WHILE | UNTIL | BREAK | CONTINUE
;

optional_name: %empty { $$ = (Name){0}; } | name;
alias:         %empty { $$ = (Name){0}; } | STRING;
optional_colon: %empty | ':';
optional_comma: %empty | ',';

%%

static int yylex(YYSTYPE *value, Span *span, Parser *parser) {
    Token token = tokens_next(parser);
    if (token.kind == TOKEN_NUMBER)
        value->TOKEN_NUMBER = token.number;
    else
        value->TOKEN_NAME = token.name;
    *span = token.span;
    return token.kind;
}

/* Syntax errors go to yyreport_syntax_error. All that is left for this is a full stack. */
static void yyerror(const Span *span, Parser *parser, const char *message) {
    (void)message;
    mistake_too_deep(parser, *span);
}

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    yysymbol_kind_t symbols[YYNTOKENS];
    bool allowed[YYNTOKENS] = {false};
    for (int i = yypcontext_expected_tokens(context, symbols, YYNTOKENS); i-- > 0;)
        allowed[symbols[i]] = true;
#define ALLOWS(token) allowed[YYTRANSLATE(token)]
    mistake_report(parser, (Expected){
        .semicolon = ALLOWS(';'),
        .colon = ALLOWS(':'),
        .name = ALLOWS(TOKEN_NAME),
        .expression = ALLOWS(TOKEN_NUMBER),
        .statement = ALLOWS(TOKEN_SUBJECT_TO),
        .relation = ALLOWS('='),
        .operation = ALLOWS('*'),
        .closer = ALLOWS(')') ? "\")\"" : ALLOWS(']') ? "\"]\"" : ALLOWS('}') ? "\"}\"" : ALLOWS(TOKEN_THEN) ? "\"then\"" : NULL,
    });
    return 0;
}
