#include "runtime/report/recourse.h"

#include "runtime/render/grid.h"

#include <math.h>

enum { MOST_LINES = 20, MOST_GROUPS = 8, FEW_SCENARIOS = 6, DIGITS = 7, PROBABILITY_DIGITS = 4, INDENT = 2 };

static const double NEGLIGIBLE = 1e-9;

/* The members of one player's variables that depend on the same scenario sets. */
typedef struct {
    const char *follower;
    Index stage, position;
    Set *events;  /* in the order in which they are met */
    Set *members; /* those that are not always 0: a table, and where the member's first such copy is in it */
    Set *cells;   /* positions among the members and the events */
    Numbers values;
} Group;

typedef VECTOR(Group) Groups;

/* A part of a group's table. */
typedef struct {
    const Results *results;
    const Group *group;
    bool scenarios_across;
    size_t lines, first, end; /* `first` and `end` count the columns */
} Window;

static const Event *event_at(const Results *results, Index event) {
    return &results->events->list.items[event - 1];
}

static Index sources_key(const Results *results, Set *keys, Index event) {
    if (event == CERTAIN)
        return NO_INDEX;
    const Event *last = event_at(results, event);
    return (Index)set_intern(keys, (Atom[]){sources_key(results, keys, last->earlier), last->source});
}

static Index stage_of(const Results *results, Index event) {
    if (event == CERTAIN)
        return 1;
    Index own = results->scenarios.sets.items[event_at(results, event)->source].stage;
    Index earlier = stage_of(results, event_at(results, event)->earlier);
    return own > earlier ? own : earlier;
}

/* A player is known by its first table. */
static Index player_key(const ResultTables *tables, size_t table) {
    Index first = 0;
    while (tables->items[first].follower != tables->items[table].follower)
        first++;
    return first;
}

static bool is_same_member(const ResultTable *table, size_t first, size_t second) {
    return table->arity == 0 ||
           memcmp(&table->subscripts.items[first * table->arity], &table->subscripts.items[second * table->arity],
                  table->arity * sizeof(Atom)) == 0;
}

static Group new_group(const char *follower, Index stage, size_t position) {
    return (Group){follower, stage, (Index)position, set_new_list(1), set_new_list(2), set_new_list(2), {0}};
}

static void add_value(Group *group, Index table, Index first_copy, Index event, double value) {
    Index column = (Index)set_intern(group->events, &event);
    if (fabs(value) <= NEGLIGIBLE)
        return;
    Index row = (Index)set_intern(group->members, (Atom[]){table, first_copy});
    if (set_add(group->cells, (Atom[]){row, column}))
        VECTOR_PUSH(group->values, value);
}

static int earliest_first(const void *first, const void *second) {
    const Group *left = first, *right = second;
    if (left->stage != right->stage)
        return left->stage < right->stage ? -1 : 1;
    return (left->position > right->position) - (left->position < right->position);
}

/* The copies of a member lie together. */
static Groups groups_of(const Results *results) {
    Groups groups = {0};
    Set *sources = set_new_list(2), *keys = set_new_list(2);
    for (Index i = 0; i < results->variables.count; i++) {
        const ResultTable *table = &results->variables.items[i];
        Index player = player_key(&results->variables, i);
        for (Index copy = 0, first = 0; copy < table->values.count; copy++) {
            Index event = table->events.items[copy];
            if (event == CERTAIN)
                continue;
            first = is_same_member(table, first, copy) ? first : copy;
            size_t group = set_intern(keys, (Atom[]){player, sources_key(results, sources, event)});
            if (group >= groups.count)
                VECTOR_PUSH(groups, new_group(table->follower, stage_of(results, event), group));
            add_value(&groups.items[group], i, first, event, table->values.items[copy]);
        }
    }
    if (groups.count > 0)
        qsort(groups.items, groups.count, sizeof *groups.items, earliest_first);
    set_release(sources);
    set_release(keys);
    return groups;
}

static void add_member_name(Grid *grid, const Window *window, Alignment alignment, size_t member) {
    const Atom *key = &window->group->members->atoms.items[2 * member];
    const ResultTable *table = &window->results->variables.items[key[0]];
    const Atom *subscripts = table->arity > 0 ? &table->subscripts.items[(size_t)key[1] * table->arity] : NULL;
    Text name = {0};
    member_append(window->results->symbols, table->name, subscripts, table->arity, &name);
    grid_add(grid, STYLE_PLAIN, alignment, text_string(&name));
    text_free(&name);
}

static void add_scenario_name(Grid *grid, const Window *window, Alignment alignment, size_t scenario) {
    Text name = {0};
    events_append_outcomes(window->results->events, window->results->symbols,
                           window->group->events->atoms.items[scenario], &name);
    grid_add(grid, STYLE_PLAIN, alignment, text_string(&name));
    text_free(&name);
}

static void add_probability(Grid *grid, const Window *window, size_t scenario) {
    Index event = window->group->events->atoms.items[scenario];
    grid_add_number(grid, STYLE_FAINT, events_probability(window->results->events, event), PROBABILITY_DIGITS);
}

static void add_cell(Grid *grid, const Group *group, size_t member, size_t scenario) {
    size_t cell = set_find(group->cells, (Atom[]){(Atom)member, (Atom)scenario});
    if (cell == NOT_FOUND)
        grid_add(grid, STYLE_FAINT, ALIGN_POINT, "0");
    else
        grid_add_number(grid, STYLE_PLAIN, group->values.items[cell], DIGITS);
}

static void fill_scenarios_across(Grid *grid, const Window *window) {
    for (size_t scenario = window->first; scenario < window->end; scenario++)
        add_scenario_name(grid, window, ALIGN_RIGHT, scenario);
    grid_end_row(grid);
    grid_add(grid, STYLE_FAINT, ALIGN_LEFT, "probability");
    for (size_t scenario = window->first; scenario < window->end; scenario++)
        add_probability(grid, window, scenario);
    for (size_t member = 0; member < window->lines; member++) {
        grid_end_row(grid);
        add_member_name(grid, window, ALIGN_LEFT, member);
        for (size_t scenario = window->first; scenario < window->end; scenario++)
            add_cell(grid, window->group, member, scenario);
    }
}

static void fill_scenarios_down(Grid *grid, const Window *window) {
    grid_add(grid, STYLE_FAINT, ALIGN_RIGHT, "probability");
    for (size_t member = window->first; member < window->end; member++)
        add_member_name(grid, window, ALIGN_RIGHT, member);
    for (size_t scenario = 0; scenario < window->lines; scenario++) {
        grid_end_row(grid);
        add_scenario_name(grid, window, ALIGN_LEFT, scenario);
        add_probability(grid, window, scenario);
        for (size_t member = window->first; member < window->end; member++)
            add_cell(grid, window->group, member, scenario);
    }
}

static Grid grid_of(const Window *window) {
    Grid grid = {0};
    grid_add(&grid, STYLE_STRONG, ALIGN_LEFT, "scenario");
    (window->scenarios_across ? fill_scenarios_across : fill_scenarios_down)(&grid, window);
    return grid;
}

static bool fits(const Window *window, size_t width) {
    Grid grid = grid_of(window);
    bool fitting = INDENT + grid_width(&grid) <= width;
    grid_free(&grid);
    return fitting;
}

/* Moves the window on, and shows as many columns as fit, but at least one. */
static void render_next_columns(Page *page, Window *window, size_t columns, size_t width) {
    window->first = window->end++;
    for (Window wider = *window; ++wider.end <= columns && fits(&wider, width);)
        *window = wider;
    Grid grid = grid_of(window);
    page_end_line(page);
    grid_render(&grid, page, INDENT);
    grid_free(&grid);
}

static void render_remainder(Page *page, size_t count, const char *noun) {
    if (count == 0)
        return;
    Text amount = {0};
    count_append(&amount, count, noun);
    page_printf(page, STYLE_FAINT, "%*s... and %s, which --all shows", INDENT, "", text_string(&amount));
    page_end_line(page);
    text_free(&amount);
}

static void render_table(Page *page, const Results *results, const Group *group, Layout layout) {
    size_t scenarios = group->events->count, members = group->members->count;
    bool across = scenarios <= FEW_SCENARIOS || scenarios <= members;
    size_t lines = across ? members : scenarios, columns = across ? scenarios : members;
    Window window = {results, group, across, layout.all || lines <= MOST_LINES + 1 ? lines : MOST_LINES, 0, 0};
    do
        render_next_columns(page, &window, columns, layout.width);
    while (window.end < columns && (layout.all || columns <= FEW_SCENARIOS));
    render_remainder(page, scenarios - (across ? window.end : window.lines), "more scenario");
    render_remainder(page, members - (across ? window.lines : window.end), "more variable");
}

static void render_sources(Page *page, const Results *results, Index event, bool is_last) {
    const Event *last = event_at(results, event);
    if (last->earlier != CERTAIN) {
        render_sources(page, results, last->earlier, false);
        page_append(page, STYLE_STRONG, is_last ? " and " : ", ");
    }
    page_append(page, STYLE_STRONG, results->scenarios.sets.items[last->source].name);
}

static void render_group(Page *page, const Results *results, const Group *group, Layout layout) {
    Index event = group->events->atoms.items[0];
    page_end_line(page);
    page_printf(page, STYLE_STRONG, "Stage %u", group->stage);
    if (results->has_followers)
        page_printf(page, STYLE_STRONG, " of %s", group->follower ? group->follower : "the leader");
    page_append(page, STYLE_STRONG, ", knowing ");
    render_sources(page, results, event, true);
    page_end_line(page);
    if (group->members->count > 0) {
        render_table(page, results, group, layout);
        return;
    }
    page_end_line(page);
    page_append(page, STYLE_FAINT, "Every variable is 0.");
    page_end_line(page);
}

static ResultTable certain_part(const ResultTable *table) {
    ResultTable part = {.name = table->name, .follower = table->follower, .arity = table->arity};
    for (size_t member = 0; member < table->values.count; member++) {
        if (table->events.items[member] != CERTAIN)
            continue;
        for (Index i = 0; i < table->arity; i++)
            VECTOR_PUSH(part.subscripts, table->subscripts.items[member * table->arity + i]);
        VECTOR_PUSH(part.events, CERTAIN);
        VECTOR_PUSH(part.values, table->values.items[member]);
    }
    return part;
}

static void render_first_stage(Page *page, const Results *results, Layout layout) {
    Results certain = {.symbols = results->symbols, .events = results->events, .has_followers = results->has_followers};
    for (size_t i = 0; i < results->variables.count; i++) {
        ResultTable part = certain_part(&results->variables.items[i]);
        if (part.values.count > 0)
            VECTOR_PUSH(certain.variables, part);
    }
    if (certain.variables.count > 0) {
        page_end_line(page);
        page_append(page, STYLE_STRONG, "Stage 1, before any outcome is known");
        page_end_line(page);
        variables_render(page, &certain, layout);
    }
    results_free(&certain);
}

void recourse_render(Page *page, const Results *results, Layout layout) {
    Groups groups = results->scenarios.sets.count > 0 ? groups_of(results) : (Groups){0};
    size_t shown = layout.all || groups.count <= MOST_GROUPS ? groups.count : MOST_GROUPS;
    (groups.count > 0 ? render_first_stage : variables_render)(page, results, layout);
    for (size_t i = 0; i < groups.count; i++) {
        if (i < shown)
            render_group(page, results, &groups.items[i], layout);
        set_release(groups.items[i].events);
        set_release(groups.items[i].members);
        set_release(groups.items[i].cells);
        VECTOR_FREE(groups.items[i].values);
    }
    render_remainder(page, groups.count - shown, "more table");
    VECTOR_FREE(groups);
}
