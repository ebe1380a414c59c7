#include "lang/syntax/mistakes.h"

#include "lang/base/grouped_number.h"
#include "lang/base/spelling.h"
#include "lang/syntax/parser.h"
#include "lang/syntax/tokens.h"

#include <ctype.h>

static const char *const STATEMENT_WORDS[] = {
    "set",         "param",     "var",     "minimize", "maximize", "subject", "leader",  "follower", "import",
    "solve",       "check",     "display", "printf",   "table",    "for",     "data",    "end",      "scenario",
    "feasibility", "objective", "let",     "fix",      "unfix",    "drop",    "restore", "problem",  "repeat"};
static const char *const ATTRIBUTE_WORDS[] = {
    "integer",    "binary",      "symbolic", "default",   "dimen",  "within",    "stage",   "probability", "fuzzy",
    "triangular", "trapezoidal", "robust",   "deviation", "budget", "ellipsoid", "penalty", "priority"};

/* Words that other languages begin a statement with. */
static const struct {
    const char *word, *hint;
} FOREIGN_WORDS[] = {
    {"min", "an objective is written as in: minimize cost: 3 * x;"},
    {"max", "an objective is written as in: maximize profit: 3 * x;"},
    {"parameter", "a parameter is declared with \"param\""},
    {"variable", "a variable is declared with \"var\""},
    {"constraint", "a constraint is written as in: s.t. limit: x <= 3;"},
    {"st", "a constraint is written as in: s.t. limit: x <= 3;"},
    {"include", "to read another model file, write: import \"file.scm\";"},
    {"option", "options are given on the command line: see echelon --help"},
    {"print", "write printf, or display"},
    {"node", "AMPL's node and arc are not supported: write a node as a constraint, as in: s.t. balance{k in N}: "
             "sum{(i,k) in A} flow[i,k] = sum{(k,j) in A} flow[k,j];"},
    {"arc", "AMPL's node and arc are not supported: write an arc as a variable, as in: var flow{A} >= 0; and use it in "
            "the balance constraints and the objective"},
};

static const char *suggest(const char *word, const char *const *candidates, size_t count) {
    Suggestion suggestion = {.word = word};
    for (size_t i = 0; word && i < count; i++)
        suggestion_offer(&suggestion, candidates[i]);
    return suggestion.best && strcmp(suggestion.best, word) != 0 ? suggestion.best : NULL;
}

static const char *text_of(const Parser *parser, Token token) {
    return parser->source->text + (token.span.start - parser->source->base);
}

static bool is_on_new_line(const Parser *parser) {
    const char *gap = parser->source->text + (parser->previous.span.end - parser->source->base);
    return memchr(gap, '\n', parser->current.span.start - parser->previous.span.end) != NULL;
}

static bool begins_statement(Token token) {
    for (size_t i = 0; token.name.text && token.kind != TOKEN_STRING && i < COUNT_OF(STATEMENT_WORDS); i++)
        if (strcmp(STATEMENT_WORDS[i], token.name.text) == 0)
            return true;
    return token.kind == TOKEN_SUBJECT_TO;
}

static bool begins_operand(Token token) {
    return token.name.text || token.kind == TOKEN_NUMBER || token.kind == '(';
}

/* A word at the start of a statement is taken for a constraint's name, so the error shows at the token after it. */
static bool report_statement_word(Parser *parser) {
    Name word = parser->previous.name;
    const char *likely = suggest(word.text, STATEMENT_WORDS, COUNT_OF(STATEMENT_WORDS)), *hint = NULL;
    for (size_t i = 0; i < COUNT_OF(FOREIGN_WORDS); i++)
        if (strcmp(FOREIGN_WORDS[i].word, word.text) == 0)
            hint = FOREIGN_WORDS[i].hint;
    if (!hint && !likely)
        return false;
    Diagnostic *error = diagnostics_error(parser->diagnostics, word.span, "no statement begins with \"%s\"", word.text);
    if (hint)
        diagnostic_hint(error, "%s", hint);
    else
        diagnostic_hint(error, "did you mean \"%s\"?", likely);
    return true;
}

static bool report_ordered_set(Parser *parser) {
    Token found = parser->current;
    if (parser->opening.kind != TOKEN_SET || found.kind != TOKEN_NAME ||
        (strcmp(found.name.text, "ordered") != 0 && strcmp(found.name.text, "circular") != 0))
        return false;
    diagnostic_hint(
        diagnostics_error(parser->diagnostics, found.span, "AMPL's %s sets are not supported", found.name.text),
        "number the members, as in: set T := 1..n; then the one before t is %s",
        found.name.text[0] == 'c' ? "(if t > 1 then t - 1 else n)" : "t - 1");
    return true;
}

/* The first `<` may have passed for a relation. The `;` inside the term does not end the statement. */
static bool report_piecewise_term(Parser *parser) {
    bool is_second = parser->previous.kind == '<' && parser->previous.span.end == parser->current.span.start;
    Token first = is_second ? parser->previous : parser->current;
    if (strncmp(text_of(parser, first), "<<", 2) != 0 || !tokens_skip_to(parser, TOKEN_APPEND))
        return false;
    diagnostic_hint(diagnostics_error(parser->diagnostics, (Span){first.span.start, first.span.start + 2},
                                      "AMPL's piecewise-linear terms, <<...>>, are not supported"),
                    "add each change of slope with max: <<10; 2, 5>> x is 2 * x + (5 - 2) * max(x - 10, 0)");
    return true;
}

/* In a set, `100,200` is more likely a list without its braces, unless it ends a range. */
static bool report_grouped_number(Parser *parser) {
    Span number = grouped_number_at(&parser->diagnostics->sources, parser->current.span.start);
    if (!number.start || number.start == parser->current.span.start ||
        (parser->opening.kind == TOKEN_SET && text_of(parser, (Token){.span = number})[-1] != '.'))
        return false;
    grouped_number_report(parser->diagnostics, number);
    return true;
}

/* The error shows at the comma, or, where one may stand, at the digits after it. */
static bool has_decimal_comma(const Parser *parser) {
    bool is_after = parser->current.kind == TOKEN_NUMBER;
    Token whole = is_after ? parser->earlier : parser->previous, comma = is_after ? parser->previous : parser->current;
    return whole.kind == TOKEN_NUMBER && comma.kind == ',' && whole.span.end == comma.span.start &&
           isdigit((unsigned char)text_of(parser, comma)[1]);
}

/* As in `1 000`. */
static bool has_space_in_number(const Parser *parser) {
    const char *digits = text_of(parser, parser->current);
    return parser->previous.kind == TOKEN_NUMBER && parser->current.kind == TOKEN_NUMBER && digits[0] == '0' &&
           isdigit((unsigned char)digits[1]);
}

static const char *describe(Expected expected) {
    if (expected.statement)
        return "a statement";
    if (expected.expression)
        return "an expression";
    if (expected.name)
        return "a name";
    if (expected.semicolon)
        return "\";\"";
    if (expected.closer)
        return expected.closer;
    return expected.colon ? "\":\"" : NULL;
}

static bool declares(Token opening) {
    return opening.kind == TOKEN_SET || opening.kind == TOKEN_PARAM || opening.kind == TOKEN_VAR;
}

/* Habits from other languages, and from mathematics, in a declaration. */
static const char *declaration_hint(const Parser *parser) {
    Token found = parser->current, previous = parser->previous, opening = parser->opening;
    bool after_name = parser->earlier.span.start == opening.span.start;
    if (after_name && (found.kind == '[' || found.kind == '('))
        return "a declaration's domain goes in braces, as in: var x{i in 1..3};";
    if (opening.kind == TOKEN_VAR && found.name.text && strcmp(found.name.text, "int") == 0)
        return "did you mean \"integer\"?";
    if (previous.kind == ',' && found.kind == TOKEN_NAME && opening.kind == TOKEN_VAR)
        return "each variable has a statement of its own, as in: var x; var y;";
    if (opening.kind == TOKEN_SET && (previous.kind == ',' || parser->earlier.kind == TOKEN_ASSIGN))
        return "in the model, members are listed as in {\"a\", \"b\"}; a plain list belongs after \"data;\"";
    if (opening.kind == TOKEN_PARAM && found.kind == TOKEN_NUMBER && parser->earlier.kind == TOKEN_NUMBER)
        return previous.kind == ',' ? "a decimal is written with a point, as in 1.5" : NULL;
    if (opening.kind == TOKEN_PARAM && found.kind == TOKEN_NUMBER && parser->earlier.kind == TOKEN_ASSIGN)
        return "an operator may be missing; a list of values belongs after \"data;\"";
    return NULL;
}

/* The same, in any statement. */
static const char *habit_hint(const Parser *parser, Expected expected) {
    int found = parser->current.kind, previous = parser->previous.kind;
    if (has_decimal_comma(parser) && parser->opening.kind != TOKEN_SET)
        return "a decimal is written with a point, as in 1.5";
    if (has_space_in_number(parser))
        return "numbers have no thousands separators: leave out the space";
    if (previous == TOKEN_SUBJECT_TO && expected.name && !isalpha((unsigned char)*text_of(parser, parser->current)))
        return "each constraint has a name of its own, as in: s.t. limit: x <= 3;";
    if ((previous == TOKEN_MINIMIZE || previous == TOKEN_MAXIMIZE) && expected.name)
        return "give it a name, as in: minimize cost: 3 * x;";
    if (found == TOKEN_FOR || (found == '{' && previous == TOKEN_QUANTIFIER))
        return "a constraint is repeated by a domain after its name, as in: s.t. limit{i in I}: x[i] <= 3;";
    if (found == '[' && previous == ']')
        return "subscripts share one pair of brackets, as in x[i,j]";
    if (found == '{' && previous == TOKEN_NAME && expected.operation)
        return "subscripts go in square brackets, as in x[i]";
    if (found == TOKEN_AND && expected.semicolon && !declares(parser->opening))
        return "write it as two constraints";
    if (previous == ')' && begins_operand(parser->current))
        return "an operator such as * may be missing before it; the domain of a sum goes in braces: sum{i in I}";
    if (previous == TOKEN_LEADER || (previous == '}' && parser->opening.kind == TOKEN_FOLLOWER &&
                                     !expected.expression && !expected.colon && !expected.semicolon))
        return "a player's statements go between { and }";
    return declares(parser->opening) ? declaration_hint(parser) : NULL;
}

static void add_hint(const Parser *parser, Expected expected, Diagnostic *error) {
    Token found = parser->current;
    const char *attribute = suggest(found.name.text, ATTRIBUTE_WORDS, COUNT_OF(ATTRIBUTE_WORDS));
    const char *habit = habit_hint(parser, expected);
    if (expected.semicolon && attribute)
        diagnostic_hint(error, "did you mean \"%s\"?", attribute);
    else if (habit)
        diagnostic_hint(error, "%s", habit);
    else if (expected.name && !found.name.text && isalpha((unsigned char)*text_of(parser, found)) &&
             found.kind != TOKEN_SUBJECT_TO)
        diagnostic_hint(error, "this word is reserved, and cannot be a name");
    else if (expected.operation && begins_operand(found) && found.kind != TOKEN_STRING)
        diagnostic_hint(error, "an operator such as * or + may be missing before it");
    else if (expected.colon && !expected.operation && !expected.expression)
        diagnostic_hint(error, "a constraint or an objective has a name and then a colon, as in: s.t. limit: x <= 3;");
    else if (expected.expression && found.kind == '}' &&
             (parser->previous.kind == TOKEN_IN || parser->previous.kind == ','))
        diagnostic_hint(error, "a domain is written as in {i in I, j in J: i <> j}");
    else if (expected.relation && found.kind == TOKEN_ASSIGN)
        diagnostic_hint(error, "an equation is written with =");
    else if (expected.operation &&
             (found.kind == '<' || found.kind == '>' || found.kind == TOKEN_AT_MOST || found.kind == TOKEN_AT_LEAST))
        diagnostic_hint(error, "a condition compares two values; join several with \"and\"");
}

static void report_unexpected(Parser *parser, Expected expected) {
    Token found = parser->current;
    Text message = {0};
    if (describe(expected))
        text_printf(&message, "expected %s, but ", describe(expected));
    if (found.kind == TOKEN_END_OF_FILE)
        text_append(&message, parser->is_lone ? "the text ends here" : "the file ends here");
    else
        text_printf(&message, describe(expected) ? "found \"%.*s\"" : "\"%.*s\" cannot stand here",
                    (int)(found.span.end - found.span.start), text_of(parser, found));
    Span place = found.kind == TOKEN_END_OF_FILE ? parser->previous.span : found.span;
    add_hint(parser, expected, diagnostics_error(parser->diagnostics, place, "%s", text_string(&message)));
    text_free(&message);
}

void mistake_report(Parser *parser, Expected expected) {
    Token found = parser->current;
    bool after_first_word = expected.colon && !expected.operation && !expected.expression && parser->previous.name.text;
    if ((after_first_word && report_statement_word(parser)) || report_ordered_set(parser) ||
        report_piecewise_term(parser) || report_grouped_number(parser))
        return;
    if (expected.semicolon && !expected.statement &&
        (found.kind == TOKEN_END_OF_FILE || found.kind == '}' || is_on_new_line(parser))) {
        Span end = {parser->previous.span.end, parser->previous.span.end};
        diagnostic_hint(diagnostics_error(parser->diagnostics, end, "missing \";\" at the end of the statement"),
                        "every statement ends with a semicolon");
        if (found.kind == '}' || begins_statement(found))
            tokens_resume_here(parser);
    } else if (expected.statement && found.kind == TOKEN_END_OF_FILE) {
        diagnostics_error(parser->diagnostics, parser->previous.span,
                          "the file ends inside a block: a \"}\" is missing");
    } else {
        report_unexpected(parser, expected);
    }
}

void mistake_too_deep(Parser *parser, Span span) {
    if (!parser->too_deep)
        diagnostic_hint(diagnostics_error(parser->diagnostics, span, "this nests deeper than the limit of %d levels",
                                          NESTING_LIMIT),
                        "give parts of it names of their own");
    parser->too_deep = true;
}
