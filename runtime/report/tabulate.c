#include "runtime/report/tabulate.h"

#include "runtime/report/sensitivity.h"
#include "runtime/system/wire.h"
#include "runtime/tables/subscript_headings.h"

#include <math.h>

/* The sheet of one variable. */
typedef struct {
    Listing *listing;
    Indices sources; /* the scenario sets that have a column, in order */
} VariableSheet;

static void summarise_text(Listing *summary, const char *name, const char *text) {
    if (text) {
        listing_add_text(summary, name);
        listing_add_text(summary, text);
    }
}

static void summarise_number(Listing *summary, const char *name, double number) {
    if (isfinite(number)) {
        listing_add_text(summary, name);
        listing_add_number(summary, number);
    }
}

static Listing *add_summary(Listings *listings, Status status, const char *reason) {
    Listing *summary = listings_add(listings, "summary");
    listing_add_heading(summary, "name");
    listing_add_heading(summary, "value");
    summarise_text(summary, "status", status_text(status));
    summarise_text(summary, "reason", reason);
    return summary;
}

static void summarise_results(Listings *listings, const Results *results) {
    const Solution *solution = results->solution;
    Listing *summary = add_summary(listings, results->status, solution->reason);
    summarise_number(summary, "objective", solution->objective);
    summarise_number(summary, "bound", solution->bound);
    summarise_number(summary, "max_violation", solution->values ? solution->max_violation : NAN);
    for (size_t i = 0; i < results->objectives.count; i++)
        summarise_number(summary, results->objectives.items[i].name, results->objectives.items[i].value);
    for (size_t i = 0; i < results->conflict.count; i++)
        summarise_text(summary, "conflict", results->conflict.items[i].name);
}

/* Takes a listing that may have some headings already. */
static VariableSheet begin_variable(Listing *listing, const Results *results, const ResultTable *table) {
    VariableSheet sheet = {listing, results_scenario_sets(results, table)};
    Text heading = {0};
    for (Index i = 0; i < table->arity; i++)
        listing_add_distinct_heading(listing, subscript_heading(table->declaration, i, &heading));
    for (size_t i = 0; i < sheet.sources.count; i++)
        listing_add_distinct_heading(listing, results->scenarios.sets.items[sheet.sources.items[i]].name);
    listing_add_distinct_heading(listing, "value");
    text_free(&heading);
    return sheet;
}

static void add_outcome(Listing *listing, const Results *results, Index event, Index source) {
    Atom outcome = results_outcome(results, event, source);
    if (outcome == NO_ATOM)
        listing_add_text(listing, NULL);
    else
        listing_add_atoms(listing, results->symbols, &outcome, 1);
}

/* Each row opens with `point`, unless that is 0. */
static void add_members(const VariableSheet *sheet, const Results *results, const ResultTable *table, size_t point) {
    for (size_t member = 0; member < table->values.count; member++) {
        if (point > 0)
            listing_add_number(sheet->listing, (double)point);
        if (table->arity > 0)
            listing_add_atoms(sheet->listing, results->symbols, &table->subscripts.items[member * table->arity],
                              table->arity);
        for (size_t i = 0; i < sheet->sources.count; i++)
            add_outcome(sheet->listing, results, table->events.items[member], sheet->sources.items[i]);
        listing_add_number(sheet->listing, table->values.items[member]);
    }
}

/* Takes one solution, or the numbered points of one model. */
static void add_variables(Listings *listings, const Results *points, size_t count, bool numbered) {
    for (size_t i = 0; count > 0 && i < points->variables.count; i++) {
        Listing *listing = listings_add(listings, points->variables.items[i].name);
        if (numbered)
            listing_add_heading(listing, "point");
        VariableSheet sheet = begin_variable(listing, points, &points->variables.items[i]);
        for (size_t point = 0; point < count; point++)
            add_members(&sheet, &points[point], &points[point].variables.items[i], numbered ? point + 1 : 0);
        VECTOR_FREE(sheet.sources);
    }
}

static void add_results(Listings *listings, const Results *results) {
    summarise_results(listings, results);
    add_variables(listings, results, 1, false);
    sensitivity_tabulate(listings, &results->sensitivity);
}

/* The sensitivity report has the variables' values too. */
static void add_stacked_results(Listings *listings, const Results *results) {
    Listings pieces = {0};
    Listing *stack = listings_add(listings, "results");
    sensitivity_tabulate(&pieces, &results->sensitivity);
    listing_add_heading(stack, pieces.count > 0 ? "table" : "variable");
    if (pieces.count == 0)
        add_variables(&pieces, results, 1, false);
    listing_stack(stack, &pieces);
    listings_free(&pieces);
}

void tabulate_results(Listings *listings, const Results *results, bool single) {
    (single ? add_stacked_results : add_results)(listings, results);
}

static void add_point_headings(Listing *listing, const Results *point, bool with_variables) {
    Text name = {0};
    for (size_t i = 0; i < point->objectives.count; i++)
        listing_add_heading(listing, point->objectives.items[i].name);
    for (size_t i = 0; with_variables && i < point->variables.count; i++)
        for (size_t member = 0; member < point->variables.items[i].values.count; member++)
            listing_add_heading(listing, results_member_name(point, &point->variables.items[i], member, &name));
    text_free(&name);
}

static void add_point_values(Listing *listing, const Results *point, bool with_variables) {
    for (size_t i = 0; i < point->objectives.count; i++)
        listing_add_number(listing, point->objectives.items[i].value);
    for (size_t i = 0; with_variables && i < point->variables.count; i++)
        for (size_t member = 0; member < point->variables.items[i].values.count; member++)
            listing_add_number(listing, point->variables.items[i].values.items[member]);
}

void tabulate_frontier(Listings *listings, const FrontierResults *results, bool single) {
    if (!single)
        summarise_text(add_summary(listings, results->outcome.status, results->frontier->outcome.reason), "complete",
                       frontier_is_complete(results->frontier) ? "yes" : "no");
    Listing *points = listings_add(listings, "points");
    listing_add_heading(points, "point");
    listing_add_heading(points, "status");
    if (results->points.count > 0)
        add_point_headings(points, results->points.items, single);
    for (size_t i = 0; i < results->points.count; i++) {
        listing_add_number(points, (double)i + 1);
        listing_add_text(points, status_text(results->points.items[i].status));
        add_point_values(points, &results->points.items[i], single);
    }
    if (!single)
        add_variables(listings, results->points.items, results->points.count, true);
}

static void put_listing(Text *wire, const Listing *listing) {
    Text head = {0};
    wire_put_string(&head, listing->name);
    for (size_t i = 0; i < listing->headings.count; i++)
        wire_put_string(&head, listing->headings.items[i]);
    wire_put_bytes(wire, head.items, head.count);
    text_free(&head);
    wire_put_number(wire, (double)listing->cells.count);
    for (size_t i = 0; i < listing->cells.count; i++) {
        wire_put_string(wire, listing->cells.items[i].symbol);
        wire_put_number(wire, listing->cells.items[i].number);
    }
}

Text tabulate_sweep_point(Session *session) {
    Results results = results_collect(session);
    Listings listings = {0};
    Text wire = {0};
    add_variables(&listings, &results, 1, false);
    for (size_t i = 0; i < listings.count; i++)
        put_listing(&wire, listings.items[i]);
    listings_free(&listings);
    results_free(&results);
    return wire;
}

static void begin_piece(Listings *pieces, Bytes head, Arena *texts) {
    Listing *piece = listings_add(pieces, wire_take_string(&head, texts));
    listing_add_heading(piece, "point");
    while (head.length > 0)
        listing_add_distinct_heading(piece, wire_take_string(&head, texts));
}

static void take_rows(Bytes *wire, Listing *piece, size_t point, Arena *texts) {
    for (Index left = wire_take_count(wire); left > 0; left--) {
        if (piece->cells.count % piece->headings.count == 0)
            listing_add_number(piece, (double)point);
        const char *symbol = wire_take_string(wire, texts);
        listing_add(piece, (Scalar){symbol, wire_take_number(wire)});
    }
}

/* Takes the next variable from each point that has one, and returns false if none has. Points may differ in the
 * scenario sets that it depends on, so a new piece begins wherever the headings change. */
static bool add_swept_variable(Listings *listings, Bytes *wires, size_t count) {
    Listings pieces = {0};
    Arena texts = {0};
    Bytes last = {0};
    for (size_t i = 0; i < count; i++) {
        Bytes head = wire_take_bytes(&wires[i]);
        if (head.length == 0)
            continue;
        if (pieces.count == 0 || head.length != last.length || memcmp(head.bytes, last.bytes, head.length) != 0)
            begin_piece(&pieces, head, &texts);
        take_rows(&wires[i], VECTOR_LAST(pieces), i + 1, &texts);
        last = head;
    }
    arena_free(&texts);
    bool found = pieces.count > 0;
    if (found)
        listing_stack(listings_add(listings, pieces.items[0]->name), &pieces);
    listings_free(&pieces);
    return found;
}

static void add_swept_variables(Listings *listings, const Sweep *sweep) {
    Bytes *wires = memory_zeroed(sweep->points.count, sizeof *wires);
    for (size_t i = 0; i < sweep->points.count; i++) {
        const char *tables = sweep->points.items[i].tables ? sweep->points.items[i].tables : "";
        wires[i] = (Bytes){tables, strlen(tables)};
    }
    while (add_swept_variable(listings, wires, sweep->points.count))
        continue;
    free(wires);
}

static void add_sweep_point(Listing *listing, const Sweep *sweep, size_t number, bool numbered) {
    const SweepPoint *point = &sweep->points.items[number];
    if (numbered)
        listing_add_number(listing, (double)number + 1);
    for (size_t i = 0; i < sweep->variations->list.count; i++)
        listing_add(listing, variations_level(sweep->variations, i, number)->value);
    listing_add_text(listing, status_text(point->status));
    listing_add_number(listing, point->objective);
    for (size_t i = 0; i < sweep->shown.count; i++)
        listing_add(listing, point->shown[i]);
}

void tabulate_sweep(Listings *listings, const Sweep *sweep, Status status, bool single) {
    if (!single)
        summarise_text(add_summary(listings, status, sweep->stop), "objective", sweep->objective_name);
    Listing *points = listings_add(listings, "points");
    if (!single)
        listing_add_heading(points, "point");
    for (size_t i = 0; i < sweep->variations->list.count; i++)
        listing_add_distinct_heading(points, sweep->variations->list.items[i].name);
    listing_add_distinct_heading(points, "status");
    listing_add_distinct_heading(points, "objective");
    for (size_t i = 0; i < sweep->shown.count; i++)
        listing_add_distinct_heading(points, sweep->shown.items[i]);
    for (size_t i = 0; i < sweep->points.count; i++)
        if (sweep->points.items[i].is_finished)
            add_sweep_point(points, sweep, i, !single);
    if (!single)
        add_swept_variables(listings, sweep);
}

static void add_figure(Listing *listing, const char *name, double value, const char *status) {
    listing_add_text(listing, name);
    listing_add_number(listing, value);
    listing_add_text(listing, status);
}

void tabulate_worth(Listings *listings, const ValueStudy *study, bool single) {
    if (!single)
        summarise_number(add_summary(listings, study->status, study->reason), "scenarios", (double)study->scenarios);
    Listing *figures = listings_add(listings, "figures");
    listing_add_heading(figures, "name");
    listing_add_heading(figures, "value");
    listing_add_heading(figures, "status");
    add_figure(figures, "rp", study->rp.value, status_text(study->rp.status));
    add_figure(figures, "ev", study->ev.value, status_text(study->ev.status));
    add_figure(figures, "eev", study->eev.value, status_text(study->eev.status));
    add_figure(figures, "ws", study->ws.value, status_text(study->ws.status));
    add_figure(figures, "vss", study->vss, NULL);
    add_figure(figures, "evpi", study->evpi, NULL);
}
