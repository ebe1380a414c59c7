#include "tests/unit/compiled.h"
#include "tests/unit/unit.h"

static const char *label(const Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_NEGATE: return "-";
    case EXPRESSION_ADD: return "+";
    case EXPRESSION_MULTIPLY: return "*";
    case EXPRESSION_POWER: return "^";
    case EXPRESSION_CONCATENATE: return "&";
    case EXPRESSION_RANGE: return "..";
    case EXPRESSION_UNION: return "union";
    case EXPRESSION_INTER: return "inter";
    case EXPRESSION_CROSS: return "cross";
    case EXPRESSION_COMPARE: return relation_text(expression->relation);
    case EXPRESSION_IN: return "in";
    case EXPRESSION_NOT: return "not";
    case EXPRESSION_AND: return "and";
    case EXPRESSION_OR: return "or";
    case EXPRESSION_IF: return "if";
    case EXPRESSION_SUM: return "sum";
    case EXPRESSION_FORALL: return "forall";
    default: return expression->name.text ? expression->name.text : "?";
    }
}

/* In prefix form, without domains. */
static void append_tree(Text *out, const Expression *expression) {
    text_printf(out, "%s%s", expression->operands.count ? "(" : "", label(expression));
    for (size_t i = 0; i < expression->operands.count; i++) {
        text_append_char(out, ' ');
        append_tree(out, expression->operands.items[i]);
    }
    text_append(out, expression->operands.count ? ")" : "");
}

static Compiled *parsed(const char *source) {
    Compiled *compiled = compiled_through(PHASE_PARSE, source);
    assert_string_equal(compiled_messages(compiled), "");
    return compiled;
}

static void assert_tree(const char *expression, const char *expected) {
    Text source = {0};
    text_printf(&source, "display %s;", expression);
    Compiled *compiled = parsed(text_string(&source));
    append_tree(&compiled->text, compiled->program.statements.items[0]->items.items[0]);
    assert_string_equal(text_string(&compiled->text), expected);
    compiled_free(compiled);
    text_free(&source);
}

TEST(arithmetic_binds_as_in_mathprog) {
    assert_tree("a - b * c + d", "(+ a (- (* b c)) d)");
    assert_tree("-a ^ b ^ -c", "(- (^ a (^ b (- c))))");
    assert_tree("a + b & c", "(& (+ a b) c)");
    assert_tree("if a then b else c + d", "(if a b (+ c d))");
}

TEST(a_sum_ends_at_the_next_plus) {
    assert_tree("sum{i in I} a[i] * b + c", "(+ (sum (* (a i) b)) c)");
}

TEST(sets_and_conditions_bind_as_in_mathprog) {
    assert_tree("A union B inter C cross a..b + c", "(union A (inter B (cross C (.. a (+ b c)))))");
    assert_tree("not a < b and c not in S or d", "(or (and (not (< a b)) (not (in c S))) d)");
    assert_tree("forall{I} a and b or c", "(or (forall (and a b)) c)");
}

TEST(a_colon_makes_any_new_word_a_constraint) {
    Compiled *compiled = parsed("leader: x >= 1; follower{i in I}: x >= i; follower{i in I} { var y; } leader {}");
    Statement **statements = compiled->program.statements.items;
    assert_string_equal(statements[0]->declaration->name.text, "leader");
    assert_string_equal(statements[1]->declaration->name.text, "follower");
    assert_true(statements[2]->is_follower && statements[2]->domain && statements[2]->body.count == 1);
    assert_true(statements[3]->kind == STATEMENT_BLOCK && !statements[3]->is_follower);
    compiled_free(compiled);
}

TEST(nothing_is_read_after_end) {
    Compiled *compiled = parsed("var x; end; ≤ ( var");
    assert_int_equal(compiled->program.statements.count, 1);
    compiled_free(compiled);
}

TEST(each_missing_semicolon_is_reported) {
    Compiled *compiled = compiled_through(PHASE_PARSE, "var x\nvar y\nleader { var z }\n");
    const char *messages = compiled_messages(compiled);
    assert_contains(messages, "1:6: missing \";\"");
    assert_contains(messages, "2:6: missing \";\"");
    assert_contains(messages, "3:15: missing \";\"");
    assert_int_equal(compiled->diagnostics.error_count, 3);
    compiled_free(compiled);
}

TEST(habits_from_elsewhere_get_hints) {
    static const char *const CASES[][2] = {
        {"maximise z: x;", "did you mean \"maximize\"?"},
        {"maximize 3 * x;", "give it a name"},
        {"subject to: x <= 3;", "each constraint has a name"},
        {"var x, y;", "a statement of its own"},
        {"var x[1..3];", "goes in braces"},
        {"var x int;", "did you mean \"integer\"?"},
        {"var in;", "this word is reserved"},
        {"set S := a b;", "belongs after \"data;\""},
        {"param p := 1,5;", "written with a point"},
        {"c: x[1][2] <= 3;", "as in x[i,j]"},
        {"c: x{1} <= 3;", "square brackets"},
        {"c: sum(i in I) x[i] <= 3;", "sum{i in I}"},
        {"c: x[i] <= 3 for i in I;", "a domain after its name"},
        {"c: x >= 1 and x <= 3;", "two constraints"},
        {"follower f{i in I} var y;", "between { and }"},
        {"leader { var x;", "a \"}\" is missing"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_refused(PHASE_PARSE, CASES[i][0], CASES[i][1]);
}

TEST(what_only_ampl_has_is_named_in_one_error) {
    static const char *const CASES[][2] = {
        {"set T ordered;", "1:7: AMPL's ordered sets"},
        {"set T := 1..3\n  ordered by Integers;", "2:3: AMPL's ordered sets"},
        {"set T{1..2}, circular;", "else n"},
        {"node balance{k in N}: net_in = 0;", "write a node as a constraint"},
        {"arc ship{(i,j) in A} >= 0, from balance[i], to balance[j], obj cost 1;", "write an arc as a variable"},
        {"minimize z: <<10; 2, 5>> x;", "1:13: AMPL's piecewise-linear terms"},
        {"c: y >= 1 + sum{i in I} <<{k in K} b[k]; {k in L} s[k]>> (x[i], 1);", "piecewise-linear"},
        {"c: y <<1; 2, 3>> x;", "1:6: AMPL's piecewise-linear terms"},
        {"c: y << 3;", "expected an expression"},
        {"display prev(1);", "ordered sets are not supported"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Compiled *compiled = compiled_through(PHASE_CHECK, CASES[i][0]);
        assert_contains(compiled_messages(compiled), CASES[i][1]);
        assert_int_equal(compiled->diagnostics.error_count, 1);
        compiled_free(compiled);
    }
    compiled_free(compiled_new("set ordered := {1}; var arc; node: arc >= card(ordered);"));
}

TEST(nesting_has_a_limit) {
    static const char *const OPENINGS[] = {"(", "1*", "-"};
    for (size_t i = 0; i < COUNT_OF(OPENINGS); i++) {
        Text source = {0};
        text_append(&source, "display ");
        for (int depth = 0; depth < 20000; depth++)
            text_append(&source, OPENINGS[i]);
        text_append(&source, "1;");
        assert_refused(PHASE_PARSE, text_string(&source), "limit of 5000 levels");
        text_free(&source);
    }
}
