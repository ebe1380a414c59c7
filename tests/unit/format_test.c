/* The expected texts are what glpsol prints. */
#include "tests/unit/unit.h"

#include "runtime/session/format.h"

/* Formats the same number at every numeric conversion, and "text" at every other. */
static void assert_prints(const char *format, double number, const char *expected) {
    Text out = {0};
    for (Conversion conversion = format_next(&format, &out); conversion.item != FORMAT_END;
         conversion = format_next(&format, &out)) {
        if (conversion.item == FORMAT_TEXT)
            format_text(conversion, "text", &out);
        else
            assert_true(format_number(conversion, number, &out));
    }
    assert_string_equal(text_string(&out), expected);
    text_free(&out);
}

static FormatItem first_item(const char *format) {
    Text out = {0};
    FormatItem item = format_next(&format, &out).item;
    text_free(&out);
    return item;
}

TEST(integers_round_halves_up) {
    assert_prints("%d %i %+05d %.3d", 2.5, "3 3 +0003 003");
    assert_prints("%d %4d", -2.5, "-2   -2");
}

TEST(reals_and_texts_take_flags_widths_and_precisions) {
    assert_prints("%5.2f|%-8.1e|%g|%#g|%.f", 1.5, " 1.50|1.5e+00 |1.5|1.50000|2");
    assert_prints("%s|%6s|%-6s|%.2s", 0, "text|  text|text  |te");
}

TEST(only_n_and_t_are_special_after_a_backslash) {
    assert_prints("a\\tb\\n\\\\n\\r\\%d 100%%", 0, "a\tb\n\\nr%d 100%");
}

TEST(formats_that_c_would_misread_are_refused) {
    const char *const formats[] = {"%n", "%x", "%ld", "%*d", "%1$s", "a%", "%5%"};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        assert_int_equal(first_item(formats[i]), FORMAT_BAD_CONVERSION);
    assert_int_equal(first_item("a\\"), FORMAT_BAD_ESCAPE);
    assert_int_equal(first_item("%99999999999999999999d"), FORMAT_TOO_WIDE);
    assert_int_equal(first_item("%.10001f"), FORMAT_TOO_WIDE);
    assert_int_equal(first_item("%----------------------------------------d"), FORMAT_TOO_WIDE);
}

TEST(a_number_past_64_bits_is_no_integer) {
    const char *format = "%d";
    Text out = {0};
    assert_false(format_number(format_next(&format, &out), 1e19, &out));
    text_free(&out);
}
