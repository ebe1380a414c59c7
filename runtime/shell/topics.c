#include "runtime/shell/topics.h"

#include "runtime/render/grid.h"

static const struct {
    const char *example, *meaning;
} TOPICS[] = {
    {"set CITIES;", "declare a set"},
    {"param cost{CITIES} default 1;", "declare a parameter"},
    {"var x{CITIES} >= 0;", "declare a variable"},
    {"minimize total: x[1] + x[2];", "declare an objective"},
    {"maximize profit: 3 * x[1];", "likewise"},
    {"s.t. limit: x[1] <= 4;", "declare a constraint"},
    {"import \"plan.scm\";", "read a file, and run its statements"},
    {"data \"plan.dat\";", "read a data file"},
    {"data;", "type data, up to end;"},
    {"solve;", "solve the model as it now stands"},
    {"display x, limit.dual;", "show values"},
    {"printf \"%g\\n\", total;", "print values in a format"},
    {"expand limit;", "show generated rows; without a name, all"},
    {"let cost[1] := 2;", "change a parameter or a set"},
    {"fix x[1] := 3;", "hold a variable at a value"},
    {"unfix x[1];", "free it again"},
    {"drop limit;", "leave a constraint or an objective out"},
    {"restore limit;", "put it back"},
    {"problem part: x, total, limit;", "name a part of the model, for: solve part;"},
    {"for{c in CITIES} { ... }", "run statements for each member"},
    {"repeat while total > 0 { ... }", "loop; also until, break and continue"},
    {"if total > 9 then ... else ...", "choose"},
    {"help let", "show one of these lines"},
    {"quit", "leave; so does Ctrl-D"},
};

bool topics_render(Page *page, const char *word, size_t length) {
    Grid grid = {0};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(TOPICS); i++) {
        if (strncmp(TOPICS[i].example, word, length) != 0)
            continue;
        grid_add(&grid, STYLE_STRONG, ALIGN_LEFT, TOPICS[i].example);
        grid_add(&grid, STYLE_PLAIN, ALIGN_LEFT, TOPICS[i].meaning);
        grid_end_row(&grid);
        found = true;
    }
    if (found)
        grid_render(&grid, page, 0);
    if (length == 0)
        text_append(&page->text, "\nA statement may take several lines, and ends with \";\". Tab completes a name,\n"
                                 "the up arrow recalls a line, and Ctrl-C stops the running statement.\n");
    grid_free(&grid);
    return found;
}
