#include "tests/unit/compiled.h"
#include "tests/unit/unit.h"

static void append_value(Text *out, Compiled *compiled, const Expression *expression) {
    if (expression->type != TYPE_SET) {
        atom_append(&compiled->symbols, evaluate_atom(compiled->evaluator, expression), out);
        return;
    }
    Set *set = evaluate_set(compiled->evaluator, expression);
    text_append_char(out, '{');
    for (size_t i = 0; i < set->count; i++) {
        Atom tuple[MAX_DIMENSION];
        set_tuple(set, i, tuple);
        text_append(out, i > 0 ? " " : "");
        tuple_append(&compiled->symbols, tuple, set->dimension, out);
    }
    text_append_char(out, '}');
    set_release(set);
}

/* The items of the display statement that ends the source. */
static void assert_values(const char *source, const char *expected) {
    Compiled *compiled = compiled_new(source);
    Expressions items = VECTOR_LAST(compiled->program.statements)->items;
    Text values = {0};
    for (size_t i = 0; i < items.count; i++) {
        text_append(&values, i > 0 ? " " : "");
        append_value(&values, compiled, items.items[i]);
    }
    assert_string_equal(compiled_messages(compiled), "");
    assert_string_equal(text_string(&values), expected);
    text_free(&values);
    compiled_free(compiled);
}

TEST(arithmetic_follows_mathprog) {
    assert_values("display -7 mod 3, 7 mod -3, 7 mod 0, -7 div 2, 5 less 7, round(-2.5), trunc(1.239, 2), if 0 then 1;",
                  "2 -2 7 -3 0 -2 1.23 0");
}

TEST(numbers_and_texts_convert) {
    assert_values("display '12' + 1, 'a' & 1.5, length('Zürich'), substr('Zürich', 2, 2);", "13 a1.5 6 ür");
}

TEST(sets_keep_the_order_of_their_members) {
    assert_values("set A := {3,1,2}; set B := {2,5,3}; display A union B, B inter A, A symdiff B, 5..1 by -2, 2..1;",
                  "{3 1 2 5} {2 3} {1 5} {5 3 1} {}");
}

TEST(bound_indices_select_slices) {
    assert_values("set A := {(1,2), (2,3), (1,4)};"
                  "display 0, {(1,j) in A}, {(i,j) in A, (j,k) in A}, {k in 2..3, (i,j) in A: j = k};",
                  "0 {2 4} {(1,2,3)} {(2,1,2) (3,2,3)}");
}

TEST(a_condition_tested_early_cannot_fail_early) {
    assert_values("param p{i in 1..2} := i; display sum{i in 1..3, j in i..2: p[i] > 0} 1;", "3");
}

TEST(a_membership_prunes_outer_loops) {
    assert_values("set S := {(3,2,1), (1,2,2), (1,1,2), (2,9,1)};"
                  "display sum{i in 1..3, j in 1..2, k in 1..2: (i,j,k) in S} (100 * i + 10 * j + k);",
                  "555");
    assert_values("set S := {(2,5), (1,4)}; display sum{i in 1..2, j in 4..5: (i,j) in S} i * j;", "14");
    assert_values("set S{i in 1..2} := {(i,2)}; display sum{i in 1..3, j in i..2: (i,j) in S[i]} i;", "3");
}

TEST(definitions_may_be_recursive) {
    assert_values("param f{n in 0..50} := if n < 2 then n else f[n-1] + f[n-2]; display f[50];", "12586269025");
}

TEST(ranges_and_products_are_not_written_out) {
    assert_values("display card(1..1e6 cross 1..1e6);", "1000000000000");
}

TEST(the_data_attribute_regroups_a_set) {
    assert_values("set A := {('a','b',1), ('c','d',2), ('e','f',1)};"
                  "set B{1..3} dimen 2, data A(2,3,1), default {(0,0)}; display B[1], B[3];",
                  "{(a,b) (e,f)} {(0,0)}");
}

TEST(terms_are_collected_and_constants_move_right) {
    assert_model("var x{1..3} >= 0; maximize z: x[1] + 5; c: sum{i in 1..2} 2 * (x[i] + i) <= x[1] / 2 + 10;"
                 "d: 9 >= x[2] + 1 >= 2;",
                 "var x[1] >= 0\nvar x[2] >= 0\nmaximize z: x[1] + 5\nc: 1.5 x[1] + 2 x[2] <= 4\nd: 1 <= x[2] <= 8\n");
}

TEST(defined_variables_are_substituted) {
    assert_model("c: 2 * total >= 8; var total = x + 1; var x;", "var x\nc: 2 x >= 6\n");
}

TEST(each_follower_owns_its_part) {
    assert_model("follower f{j in 1..2} { var y >= j; minimize z: y; }",
                 "var y[1] >= 1 (owner 1)\nvar y[2] >= 2 (owner 2)\n"
                 "minimize z[1]: y[1] (owner 1)\nminimize z[2]: y[2] (owner 2)\n");
}

TEST(indicators_and_pairs_stay_as_written) {
    assert_model("var x; var b binary; c: b = 0 ==> x <= 2;",
                 "var x\nvar b >= 0, <= 1, integer\nc: b = 0 ==> x <= 2\n");
    assert_model("var x; var y; c: x >= 0 complements y <= 3;",
                 "var x\nvar y\nc: x >= 0\ncomplement(c): y <= 3\nc: c (lower) complements complement(c) (upper)\n");
}

TEST(errors_name_the_member_in_hand) {
    assert_refused(PHASE_GENERATE, "var x; c{i in 0..1}: x / (1 - i) >= 0;", "(while generating c[1])");
    assert_refused(PHASE_GENERATE, "param p{1..2} default 0; c: p[3] >= 0;", "p[3] is outside the domain of p");
    assert_refused(PHASE_GENERATE, "var x; c: 1e20 * x >= 0;", "1e+20");
}

TEST(runaway_definitions_stop_at_a_limit) {
    assert_refused(PHASE_GENERATE, "param p := p + 1; c: p >= 0;", "levels (while computing p) (while generating c)");
    assert_refused(PHASE_GENERATE, "var x; c: x >= c.lb;", "its own .lb");
    assert_refused(PHASE_GENERATE, "c: card((1..1e9) union {0}) >= 0;", "limit of 1e+08");
    assert_refused(PHASE_GENERATE,
                   "param s{i in 0..60} symbolic := if i = 0 then 'a' else s[i-1] & s[i-1]; c: length(s[60]) >= 0;",
                   "limit of 1000000 bytes");
}
