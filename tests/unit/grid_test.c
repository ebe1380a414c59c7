#include "tests/unit/unit.h"

#include "runtime/render/grid.h"

static void add_row(Grid *grid, const char *label, double number) {
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, label);
    grid_add_number(grid, STYLE_PLAIN, number, 4);
    grid_end_row(grid);
}

TEST(numbers_line_up_on_their_points) {
    Grid grid = {0};
    Page page = {0};
    add_row(&grid, "価格", 1.0 / 3);
    add_row(&grid, "b", -12.5);
    add_row(&grid, "c", 1234567.2);
    grid_render(&grid, &page, 1);
    assert_string_equal(text_string(&page.text), " 価格        0.3333\n"
                                                 " b         -12.5\n"
                                                 " c     1234567\n");
    assert_int_equal(grid_width(&grid), 18);
    text_free(&page.text);
    grid_free(&grid);
}

TEST(counts_are_grouped_and_agree_with_their_noun) {
    Text out = {0};
    count_append(&out, 1, "row,");
    count_append(&out, 1002003, "row");
    assert_string_equal(text_string(&out), "1 row,1,002,003 rows");
    text_free(&out);
}
