#include "tests/unit/unit.h"

#include "runtime/render/diagnostics.h"

/* Renders an error at the first occurrence of `culprit`. */
static Page render(const char *file, const char *culprit, bool colour) {
    Diagnostics diagnostics = {0};
    uint32_t start = sources_add(&diagnostics.sources, "m.scm", file)->base + (uint32_t)(strstr(file, culprit) - file);
    diagnostics_error(&diagnostics, (Span){start, start + (uint32_t)strlen(culprit)}, "wrong");
    Page page = {.colour = colour};
    messages_render(&page, &diagnostics, true);
    diagnostics_free(&diagnostics);
    text_string(&page.text);
    return page;
}

static void assert_renders(const char *file, const char *culprit, const char *expected) {
    Page page = render(file, culprit, false);
    assert_string_equal(page.text.items, expected);
    text_free(&page.text);
}

TEST(the_place_is_underlined_to_the_end_of_its_first_line) {
    assert_renders("a\nx <= cost\n+ 1;", "cost\n+ 1",
                   "m.scm:2:6: error: wrong\n"
                   "    2 | x <= cost\n"
                   "      |      ^~~~\n");
}

TEST(tabs_and_wide_characters_keep_the_underline_in_place) {
    assert_renders("\t価格\t量;", "量",
                   "m.scm:1:5: error: wrong\n"
                   "    1 |     価格    量;\n"
                   "      |             ^~\n");
}

TEST(control_characters_never_reach_the_terminal) {
    assert_renders("\033[2J x", "x",
                   "m.scm:1:6: error: wrong\n"
                   "    1 | ?[2J x\n"
                   "      |      ^\n");
}

TEST(a_long_line_is_cut_round_the_place) {
    Text line = {0};
    for (int i = 0; i < 1000; i++)
        text_append(&line, i == 500 ? "HERE" : "é");
    Page page = render(text_string(&line), "HERE", false);
    const char *excerpt = strstr(page.text.items, "| ...é"), *underline = strrchr(page.text.items, '|');
    assert_non_null(excerpt);
    assert_contains(page.text.items, "é...\n");
    assert_in_range(page.text.count, 1, 400);
    /* Each é before the place is two bytes and one column. */
    assert_int_equal((strstr(excerpt, "HERE") - excerpt - 5) / 2, strstr(underline, "^~~~\n") - underline - 5);
    text_free(&page.text);
    text_free(&line);
}

TEST(colour_marks_the_severity_and_the_place) {
    Page page = render("x", "x", true);
    assert_contains(page.text.items, "\033[1;31merror: \033[0m");
    assert_contains(page.text.items, "\033[1;31m^\033[0m");
    text_free(&page.text);
}

TEST(a_message_without_a_place_has_its_notes_and_then_its_hint) {
    Diagnostics diagnostics = {0};
    Diagnostic *warning = diagnostics_warning(&diagnostics, NOWHERE, "odd");
    diagnostic_hint(warning, "mend it");
    diagnostic_note(warning, "a fact");
    diagnostics_inform(&diagnostics, NOWHERE, "an aside");
    Page page = {0};
    messages_render(&page, &diagnostics, false);
    assert_string_equal(text_string(&page.text), "echelon: warning: odd\nnote: a fact\nhint: mend it\n");
    text_free(&page.text);
    diagnostics_free(&diagnostics);
}
