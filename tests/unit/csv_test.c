#include "tests/unit/unit.h"

#include "runtime/tables/csv.h"

/* Shows a quoted cell as <text> and a bare one as [text], and ends with any error and its place. */
static void assert_reads(const char *file, char separator, const char *expected) {
    Diagnostics diagnostics = {0};
    CsvReader reader = {.source = sources_add(&diagnostics.sources, "t.csv", file),
                        .separator = separator,
                        .diagnostics = &diagnostics};
    Text shown = {0};
    csv_skip_comments(&reader);
    while (csv_read_record(&reader)) {
        for (const CsvCell *cell = reader.cells.items; cell < reader.cells.items + reader.cells.count; cell++)
            text_printf(&shown, cell->quoted ? "<%.*s>" : "[%.*s]", (int)cell->length, cell->text);
        text_append(&shown, "/");
    }
    if (reader.failed) {
        Position position = sources_locate(&diagnostics.sources, diagnostics.list.items[0]->span.start);
        text_printf(&shown, "%u:%u %s", position.line, position.column,
                    text_string(&diagnostics.list.items[0]->message));
    }
    assert_string_equal(text_string(&shown), expected);
    text_free(&shown);
    csv_reader_free(&reader);
    diagnostics_free(&diagnostics);
}

TEST(cells_keep_their_spaces_and_may_be_empty) {
    assert_reads("a, b ,\n,1", ',', "[a][ b ][]/[][1]/");
    assert_reads("1,5;2\n", ';', "[1,5][2]/");
    assert_reads("", ',', "");
}

TEST(quotes_hold_separators_line_ends_and_quotes) {
    assert_reads("\"a,b\",\"\",c,\"5\"\" disk\"\n\"x\ny\"\n", ',', "<a,b><>[c]<5\" disk>/<x\ny>/");
}

TEST(comments_stand_only_above_the_header_and_blank_lines_anywhere) {
    assert_reads("#one\n#two\n\nk\n\n\n#1\n\n", ',', "[k]/[#1]/");
}

TEST(a_stray_quote_is_an_error_at_its_place) {
    assert_reads("k\na,b\"c\n", ',', "[k]/2:4 this quote stands in the middle of a cell");
    assert_reads("k\na,\"b\nc\n", ',', "[k]/2:3 this quote is never closed");
    assert_reads("\"a\"b\n", ',', "1:4 the cell goes on after its closing quote");
}

TEST(written_cells_double_their_quotes) {
    Text out = {0};
    csv_append_quoted(&out, "a \"b\", c");
    assert_string_equal(text_string(&out), "\"a \"\"b\"\", c\"");
    text_free(&out);
}
