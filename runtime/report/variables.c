#include "runtime/report/variables.h"

#include "runtime/render/grid.h"

#include <math.h>

/* The tables share about ROWS_IN_ALL rows, each taking between FEWEST_ROWS and MOST_ROWS. */
enum { ROWS_IN_ALL = 100, FEWEST_ROWS = 4, MOST_ROWS = 30, MOST_TABLES = 25, DIGITS = 7 };
/* A matrix reads better than a list when at least one cell in SPARSEST_MATRIX is filled. */
enum { SPARSEST_MATRIX = 4, INDENT = 2 };

static const double NEGLIGIBLE = 1e-9;

typedef struct {
    Page *page;
    const Results *results;
    size_t width;
    size_t row_limit, tables_left;
    size_t hidden; /* the non-zero values that are not shown */
    Text label;
} View;

static bool is_nonzero(const ResultTable *table, size_t member) {
    return !(fabs(table->values.items[member]) <= (table->is_tidy ? 0 : NEGLIGIBLE));
}

static size_t count_nonzeros(const ResultTable *table) {
    size_t count = 0;
    for (size_t member = 0; member < table->values.count; member++)
        count += is_nonzero(table, member);
    return count;
}

static bool is_scalar(const ResultTable *table) {
    return table->arity == 0 && table->values.count == 1;
}

static void add_label(View *view, Grid *grid, Alignment alignment, Atom atom) {
    view->label.count = 0;
    atom_append(view->results->symbols, atom, &view->label);
    grid_add(grid, STYLE_PLAIN, alignment, text_string(&view->label));
}

static void add_value(Grid *grid, const ResultTable *table, size_t member) {
    if (member != NOT_FOUND && is_nonzero(table, member))
        grid_add_number(grid, STYLE_PLAIN, table->values.items[member], DIGITS);
    else
        grid_add(grid, STYLE_FAINT, ALIGN_POINT, member == NOT_FOUND ? "" : "0");
}

static void show_grid(View *view, Grid *grid) {
    if (grid->cells.count > 0)
        page_end_line(view->page);
    grid_render(grid, view->page, INDENT);
    grid_free(grid);
}

static void show_remainder(View *view, size_t count, const char *noun) {
    view->label.count = 0;
    count_append(&view->label, count, noun);
    page_printf(view->page, STYLE_FAINT, "%*s... and %s", INDENT, "", text_string(&view->label));
    page_end_line(view->page);
}

static void show_list(View *view, const ResultTable *table, size_t nonzeros) {
    /* A last line that only says that one line is missing would save nothing. */
    size_t wanted = nonzeros - 1 <= view->row_limit ? nonzeros : view->row_limit;
    Grid grid = {0};
    for (size_t member = 0, shown = 0; shown < wanted; member++) {
        if (!is_nonzero(table, member))
            continue;
        grid_add(&grid, STYLE_PLAIN, ALIGN_LEFT, results_member_name(view->results, table, member, &view->label));
        add_value(&grid, table, member);
        grid_end_row(&grid);
        shown++;
    }
    show_grid(view, &grid);
    if (wanted < nonzeros)
        show_remainder(view, nonzeros - wanted, "more value");
    view->hidden += nonzeros - wanted;
}

/* The subscripts in one position that have a non-zero value, in the order in which the table first uses them. */
static Set *labels_of(const ResultTable *table, size_t position) {
    Set *used = set_new_list(1), *labels = set_new_list(1);
    for (size_t member = 0; member < table->values.count; member++)
        if (is_nonzero(table, member))
            set_add(used, &table->subscripts.items[2 * member + position]);
    for (size_t member = 0; member < table->values.count; member++)
        if (set_find(used, &table->subscripts.items[2 * member + position]) != NOT_FOUND)
            set_add(labels, &table->subscripts.items[2 * member + position]);
    set_release(used);
    return labels;
}

/* Row by row, the member in each cell, or NOT_FOUND. */
static size_t *place_members(const ResultTable *table, Set *rows, Set *columns) {
    size_t *members = memory_allocate(rows->count * columns->count, sizeof *members);
    for (size_t cell = 0; cell < rows->count * columns->count; cell++)
        members[cell] = NOT_FOUND;
    for (size_t member = 0; member < table->values.count; member++) {
        size_t row = set_find(rows, &table->subscripts.items[2 * member]);
        size_t column = set_find(columns, &table->subscripts.items[2 * member + 1]);
        if (row != NOT_FOUND && column != NOT_FOUND)
            members[row * columns->count + column] = member;
    }
    return members;
}

static Grid build_matrix(View *view, const ResultTable *table, Set *rows, Set *columns) {
    size_t *members = place_members(table, rows, columns);
    Grid grid = {0};
    grid_add(&grid, STYLE_STRONG, ALIGN_LEFT, table->name);
    for (size_t column = 0; column < columns->count; column++)
        add_label(view, &grid, ALIGN_RIGHT, columns->atoms.items[column]);
    for (size_t row = 0; row < rows->count; row++) {
        grid_end_row(&grid);
        add_label(view, &grid, ALIGN_LEFT, rows->atoms.items[row]);
        for (size_t column = 0; column < columns->count; column++)
            add_value(&grid, table, members[row * columns->count + column]);
    }
    free(members);
    return grid;
}

/* Returns false, showing nothing, where a list would read better. */
static bool show_matrix(View *view, const ResultTable *table, size_t nonzeros) {
    if (table->arity != 2 || table->events.items[0] != CERTAIN)
        return false;
    Set *rows = labels_of(table, 0), *columns = labels_of(table, 1);
    bool suits = rows->count < nonzeros && rows->count <= view->row_limit && columns->count < view->width &&
                 rows->count * columns->count <= SPARSEST_MATRIX * nonzeros;
    Grid grid = suits ? build_matrix(view, table, rows, columns) : (Grid){0};
    suits = suits && INDENT + grid_width(&grid) <= view->width;
    if (suits)
        show_grid(view, &grid);
    grid_free(&grid);
    set_release(rows);
    set_release(columns);
    return suits;
}

static void show_table(View *view, const ResultTable *table) {
    size_t nonzeros = count_nonzeros(table);
    if (nonzeros == 0 || view->tables_left == 0) {
        view->hidden += nonzeros;
        return;
    }
    view->tables_left--;
    if (!show_matrix(view, table, nonzeros))
        show_list(view, table, nonzeros);
}

static void show_scalars(View *view, const char *follower) {
    const ResultTables *tables = &view->results->variables;
    Grid grid = {0};
    for (size_t i = 0, shown = 0; i < tables->count; i++) {
        const ResultTable *table = &tables->items[i];
        if (table->follower != follower || !is_scalar(table) || !is_nonzero(table, 0))
            continue;
        if (shown++ >= MOST_ROWS && view->row_limit != SIZE_MAX) {
            view->hidden++;
            continue;
        }
        grid_add(&grid, STYLE_PLAIN, ALIGN_LEFT, table->name);
        add_value(&grid, table, 0);
        grid_end_row(&grid);
    }
    show_grid(view, &grid);
}

static void show_player(View *view, const char *follower) {
    const ResultTables *tables = &view->results->variables;
    if (view->results->has_followers) {
        page_end_line(view->page);
        page_append(view->page, STYLE_STRONG, follower ? "Variables of " : "Variables of the leader");
        page_append(view->page, STYLE_STRONG, follower ? follower : "");
        page_end_line(view->page);
    }
    show_scalars(view, follower);
    for (size_t i = 0; i < tables->count; i++)
        if (tables->items[i].follower == follower && !is_scalar(&tables->items[i]))
            show_table(view, &tables->items[i]);
}

/* The leader, as NULL, and then the followers: those that have something to show. */
static Words players_of(const ResultTables *tables) {
    Words players = {0};
    for (size_t i = 0; i < tables->count; i++)
        if (players.count == 0 && !tables->items[i].follower && count_nonzeros(&tables->items[i]) > 0)
            VECTOR_PUSH(players, NULL);
    for (size_t i = 0; i < tables->count; i++) {
        size_t known = 0;
        while (known < players.count && players.items[known] != tables->items[i].follower)
            known++;
        if (known == players.count && count_nonzeros(&tables->items[i]) > 0)
            VECTOR_PUSH(players, tables->items[i].follower);
    }
    return players;
}

static size_t row_limit_for(const ResultTables *tables) {
    size_t shown = 1;
    for (size_t i = 0; i < tables->count; i++)
        shown += !is_scalar(&tables->items[i]) && count_nonzeros(&tables->items[i]) > 0;
    size_t share = ROWS_IN_ALL / shown;
    return share < FEWEST_ROWS ? FEWEST_ROWS : share > MOST_ROWS ? MOST_ROWS : share;
}

static void show_omissions(View *view, bool any_shown) {
    const ResultTables *tables = &view->results->variables;
    size_t zeros = 0;
    for (size_t i = 0; i < tables->count; i++)
        zeros += tables->items[i].values.count - count_nonzeros(&tables->items[i]);
    if (zeros == 0 && view->hidden == 0)
        return;
    page_end_line(view->page);
    view->label.count = 0;
    count_append(&view->label, view->hidden, "more non-zero value");
    if (view->hidden > 0)
        page_printf(view->page, STYLE_FAINT, "Use --all to see %s, or -o FILE.json to save them all.",
                    text_string(&view->label));
    else
        page_append(view->page, STYLE_FAINT,
                    any_shown ? "Variables that are not shown are 0." : "Every variable is 0.");
    page_end_line(view->page);
}

void variables_render(Page *page, const Results *results, Layout layout) {
    View view = {.page = page,
                 .results = results,
                 .width = layout.width,
                 .row_limit = layout.all ? SIZE_MAX : row_limit_for(&results->variables),
                 .tables_left = layout.all ? SIZE_MAX : MOST_TABLES};
    Words players = players_of(&results->variables);
    for (size_t i = 0; i < players.count; i++)
        show_player(&view, players.items[i]);
    show_omissions(&view, players.count > 0);
    VECTOR_FREE(players);
    text_free(&view.label);
}
