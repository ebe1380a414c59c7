/* The copies of a row or a column in the events e are one row or column of the core, in the first period that knows e.
 * A copy's cost c_e in the extensive form is weighted by its probability, so the core's cost in e is c_e / P(e).
 *
 * Readers agree only about random coefficients, costs and right-hand sides. So a range becomes two rows, a random bound
 * becomes a row, and a side that a scenario lacks reads 0 <= 0 there. */
#include "compiler/export/smps_core.h"

#include "compiler/model/names.h"

#include <math.h>
#include <stdio.h>

typedef enum { SENSE_EQUAL, SENSE_LOWER, SENSE_UPPER } Sense;

/* An origin without its outcomes, and the event that they make up. */
typedef struct {
    Origin origin;
    Index event;
} Copy;

typedef struct {
    Origin origin;
    Index event; /* of the first of its latest copies */
    Sense sense;
} CoreRow;

typedef struct {
    Column column;
    Index event; /* of its first copy */
    bool lower_varies, upper_varies;
} CoreColumn;

typedef struct {
    Core *core;
    const Model *extensive;
    Diagnostics *diagnostics;
    Set *derivations, *row_keys, *row_names, *column_keys, *cell_keys, *copies;
    Indices derived; /* by position in `derivations`: the member in the core */
    VECTOR(CoreRow) rows;
    VECTOR(CoreColumn) columns;
    Index *core_column, *column_event; /* by column of the extensive form */
    Indices parts;
} Folding;

static const Event *event_at(const Model *model, Index event) {
    return &model->events->list.items[event - 1];
}

void core_parts_of(const Core *core, Index event, Indices *parts) {
    if (event == CERTAIN) {
        parts->count = 0;
        VECTOR_PUSH(*parts, CERTAIN);
        return;
    }
    const Event *last = event_at(core->model, event);
    core_parts_of(core, last->earlier, parts);
    for (size_t i = 0, count = parts->count; i < count; i++) {
        size_t found = set_find(core->successors, (Atom[]){parts->items[i], last->source, last->outcome});
        if (found != NOT_FOUND)
            VECTOR_PUSH(*parts, (Index)found + 1);
    }
}

static Index period_of(const Core *core, Index event) {
    Index period = 0;
    for (; event != CERTAIN; event = event_at(core->model, event)->earlier) {
        Index own = core->period_of_source.items[event_at(core->model, event)->source];
        period = own > period ? own : period;
    }
    return period;
}

static size_t outcome_count(const Model *model, Index event) {
    return event == CERTAIN ? 0 : 1 + outcome_count(model, event_at(model, event)->earlier);
}

static bool have_same_sources(const Model *model, Index first, Index second) {
    if (first == CERTAIN || second == CERTAIN)
        return first == second;
    const Event *left = event_at(model, first), *right = event_at(model, second);
    return left->source == right->source && have_same_sources(model, left->earlier, right->earlier);
}

static bool is_part_of(const Model *model, Index part, Index whole) {
    if (part == CERTAIN || whole == CERTAIN)
        return part == CERTAIN;
    const Event *inner = event_at(model, part), *outer = event_at(model, whole);
    if (inner->source != outer->source)
        return is_part_of(model, part, outer->earlier);
    return inner->outcome == outer->outcome && is_part_of(model, inner->earlier, outer->earlier);
}

/* Whether the event names all that is known in its period. */
static bool is_node(const Core *core, Index event) {
    size_t known = 0;
    Index period = period_of(core, event);
    for (size_t i = 0; i < core->period_of_source.count; i++)
        known += core->period_of_source.items[i] <= period;
    return outcome_count(core->model, event) == known;
}

static Index finer(const Model *model, Index first, Index second) {
    return outcome_count(model, first) >= outcome_count(model, second) ? first : second;
}

static Copy copy_of(Folding *folding, Origin origin) {
    const Model *extensive = folding->extensive;
    if (origin.family == NO_INDEX || extensive->families.items[origin.family].members)
        return (Copy){{origin.family, origin.member, CERTAIN}, origin.event};
    const Derivation *derivation = &extensive->derivations.items[origin.member];
    Copy from = copy_of(folding, derivation->from), with = copy_of(folding, derivation->with);
    const Atom key[] = {origin.family,      from.origin.family, from.origin.member,
                        with.origin.family, with.origin.member, derivation->number};
    size_t position = set_intern(folding->derivations, key);
    if (position == folding->derived.count) {
        const char *label = extensive->families.items[origin.family].name;
        VECTOR_PUSH(folding->derived,
                    model_derive(folding->core->model, label, from.origin, with.origin, derivation->number).member);
    }
    return (Copy){{origin.family, folding->derived.items[position], CERTAIN},
                  finer(extensive, origin.event, finer(extensive, from.event, with.event))};
}

static bool refuse(const Folding *folding, Origin origin, const char *complaint, Origin other) {
    Text message = {0};
    name_append(folding->extensive, origin, &message);
    text_append(&message, complaint);
    if (other.family != NO_INDEX)
        name_append(folding->extensive, other, &message);
    Diagnostic *error = diagnostics_error(folding->diagnostics, model_place(folding->extensive, origin),
                                          "SMPS cannot hold this model: %s", text_string(&message));
    diagnostic_note(error, "in SMPS each constraint holds within one scenario, so it cannot compare or average them");
    diagnostic_hint(error, "a .mps or .lp file holds the extensive form of any linear model");
    text_free(&message);
    return false;
}

/* No scenario may have two copies of the same row or column. */
static bool admit_copy(Folding *folding, Origin origin, const Atom *item_and_event, Index first_event) {
    return (have_same_sources(folding->extensive, item_and_event[2], first_event) &&
            set_add(folding->copies, item_and_event)) ||
           refuse(folding, origin, " does not depend on the same scenario sets in every scenario", NO_ORIGIN);
}

static void add_cell(Folding *folding, Index row, Index column, Index event, double value) {
    Core *core = folding->core;
    if (value == 0)
        return;
    Index cell = (Index)set_intern(folding->cell_keys, (Atom[]){row, column});
    if (cell == core->cells.count)
        VECTOR_PUSH(core->cells, (CoreCell){row, column, period_of(core, event), value, false});
    core->cells.items[cell].is_random |= core->cells.items[cell].value != value;
    VECTOR_PUSH(core->realisations.items[event], (Realisation){cell, value});
}

static Origin wrapped(Folding *folding, const char *label, Origin origin) {
    return model_derive(folding->core->model, label, origin, NO_ORIGIN, NO_INDEX);
}

/* The first side of a constraint keeps its name. */
static Index row_for(Folding *folding, Copy copy, Sense sense, bool is_bound) {
    static const char *const LABELS[] = {"equal_side", "lower_side", "upper_side"};
    Index row = (Index)set_intern(folding->row_keys, (Atom[]){copy.origin.family, copy.origin.member, sense, is_bound});
    if (row < folding->rows.count) {
        if (period_of(folding->core, copy.event) > period_of(folding->core, folding->rows.items[row].event))
            folding->rows.items[row].event = copy.event;
        return row;
    }
    Origin origin = copy.origin;
    if (is_bound)
        origin = wrapped(folding, sense == SENSE_LOWER ? "lower_bound" : "upper_bound", origin);
    else if (!set_add(folding->row_names, (Atom[]){origin.family, origin.member}))
        origin = wrapped(folding, LABELS[sense], origin);
    VECTOR_PUSH(folding->rows, (CoreRow){origin, copy.event, sense});
    return row;
}

static bool fold_column(Folding *folding, size_t position) {
    const Column *column = &folding->extensive->columns.items[position];
    if (column_is_absent(column)) {
        folding->core_column[position] = NO_INDEX;
        folding->column_event[position] = CERTAIN;
        return true;
    }
    Copy copy = copy_of(folding, column->origin);
    Index index = (Index)set_intern(folding->column_keys, (Atom[]){copy.origin.family, copy.origin.member});
    if (index == folding->columns.count) {
        VECTOR_PUSH(folding->columns, (CoreColumn){.column = *column, .event = copy.event});
        VECTOR_LAST(folding->columns).column.origin = copy.origin;
    }
    CoreColumn *folded = &folding->columns.items[index];
    folded->lower_varies |= column->lower != folded->column.lower;
    folded->upper_varies |= column->upper != folded->column.upper || column->lower > column->upper;
    folded->column.lower = fmin(folded->column.lower, column->lower);
    folding->core_column[position] = index;
    folding->column_event[position] = copy.event;
    if (!is_node(folding->core, copy.event))
        return refuse(folding, column->origin, " depends on only some of the outcomes that its stage knows", NO_ORIGIN);
    return admit_copy(folding, column->origin, (Atom[]){false, index, copy.event}, folded->event);
}

static void add_bound_row(Folding *folding, Index column, Sense sense, double limit) {
    Index folded = folding->core_column[column], event = folding->column_event[column];
    Index row = row_for(folding, (Copy){folding->columns.items[folded].column.origin, event}, sense, true);
    add_cell(folding, row, folded, event, 1);
    add_cell(folding, row, NO_INDEX, event, limit);
}

static void fold_bounds(Folding *folding, Index index) {
    const Column *column = &folding->extensive->columns.items[index];
    CoreColumn *folded = &folding->columns.items[folding->core_column[index]];
    if (folded->lower_varies && isfinite(column->lower))
        add_bound_row(folding, index, SENSE_LOWER, column->lower);
    if (folded->upper_varies && isfinite(column->upper))
        add_bound_row(folding, index, SENSE_UPPER, column->upper);
    if (folded->upper_varies)
        folded->column.upper = INFINITY;
}

static bool fold_side(Folding *folding, const Row *row, Sense sense, double limit) {
    const Model *extensive = folding->extensive;
    if (isinf(limit))
        return true;
    Copy copy = copy_of(folding, row->origin);
    Index folded = row_for(folding, copy, sense, false);
    for (Index i = 0; i < row->form.term_count; i++) {
        Term term = form_terms(extensive, row->form)[i];
        if (!is_part_of(extensive, folding->column_event[term.column], copy.event))
            return refuse(folding, row->origin, " reaches across scenarios to ",
                          extensive->columns.items[term.column].origin);
        add_cell(folding, folded, folding->core_column[term.column], copy.event, term.coefficient);
    }
    add_cell(folding, folded, NO_INDEX, copy.event, limit);
    /* A constraint may look at a scenario set only in some outcomes of another, but its copies never overlap. */
    return extensive->families.items[row->origin.family].members ||
           admit_copy(folding, row->origin, (Atom[]){true, folded, copy.event}, folding->rows.items[folded].event);
}

static bool fold_row(Folding *folding, const Row *row) {
    if (row->lower == row->upper)
        return fold_side(folding, row, SENSE_EQUAL, row->lower);
    return fold_side(folding, row, SENSE_LOWER, row->lower) && fold_side(folding, row, SENSE_UPPER, row->upper);
}

/* Weighting a cost and dividing it again leaves noise in its last bits, which would make it look random. */
static double without_noise(double cost) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.14g", cost);
    return strtod(digits, NULL);
}

static void fold_costs(Folding *folding, Form form) {
    for (Index i = 0; i < form.term_count; i++) {
        Term term = form_terms(folding->extensive, form)[i];
        Index event = folding->column_event[term.column];
        double cost = term.coefficient / events_probability(folding->extensive->events, event);
        add_cell(folding, NO_INDEX, folding->core_column[term.column], event,
                 event == CERTAIN ? cost : without_noise(cost));
    }
}

static bool fold(Folding *folding) {
    const Model *extensive = folding->extensive;
    for (size_t i = 0; i < extensive->columns.count; i++)
        if (!fold_column(folding, i))
            return false;
    for (size_t i = 0; i < extensive->rows.count; i++)
        if (!fold_row(folding, &extensive->rows.items[i]))
            return false;
    for (Index i = 0; i < extensive->columns.count; i++)
        if (folding->core_column[i] != NO_INDEX)
            fold_bounds(folding, i);
    if (extensive->objective != NO_INDEX)
        fold_costs(folding, extensive->objectives.items[extensive->objective].value.form);
    return true;
}

/* A cell that some scenario lacks is 0 there, and so is random. */
static void mark_missing_cells(Folding *folding, const Indices *scenarios) {
    Core *core = folding->core;
    size_t *by_event = memory_zeroed(core->realisations.count, sizeof *by_event);
    size_t *by_cell = memory_zeroed(core->cells.count + 1, sizeof *by_cell);
    for (size_t i = 0; i < scenarios->count; i++) {
        core_parts_of(core, scenarios->items[i], &folding->parts);
        for (size_t part = 0; part < folding->parts.count; part++)
            by_event[folding->parts.items[part]]++;
    }
    for (size_t event = 0; event < core->realisations.count; event++)
        for (size_t i = 0; i < core->realisations.items[event].count; i++)
            by_cell[core->realisations.items[event].items[i].cell] += by_event[event];
    for (size_t cell = 0; cell < core->cells.count; cell++)
        core->cells.items[cell].is_random |= by_cell[cell] != scenarios->count;
    free(by_event);
    free(by_cell);
}

static Origin filler(Model *model, const char *label, Index period) {
    return model_derive(model, label, NO_ORIGIN, NO_ORIGIN, period + 1);
}

/* A reader of the stoch file would take a column of such a name for a keyword. */
static Origin safe_origin(Folding *folding, Origin origin) {
    const Family *family = &folding->core->model->families.items[origin.family];
    bool is_keyword = family->members && family->members->dimension == 0 &&
                      (strcasecmp(family->name, "RHS") == 0 || strcmp(family->name, "SC") == 0);
    return is_keyword ? wrapped(folding, "column", origin) : origin;
}

/* Adds the period's columns and empty rows to the model, and notes where they went. */
static void place_period(Folding *folding, Index period, Index *row_places, Index *column_places) {
    Model *model = folding->core->model;
    Period start = {(Index)model->rows.count, (Index)model->columns.count};
    folding->core->periods.items[period] = start;
    for (size_t i = 0; i < folding->columns.count; i++) {
        Column column = folding->columns.items[i].column;
        if (period_of(folding->core, folding->columns.items[i].event) != period)
            continue;
        column.origin = safe_origin(folding, column.origin);
        column_places[i] = model_add_column(model, column);
    }
    for (size_t i = 0; i < folding->rows.count; i++) {
        const CoreRow *row = &folding->rows.items[i];
        if (period_of(folding->core, row->event) == period)
            row_places[i] = model_add_row(model, (Row){.lower = row->sense == SENSE_UPPER ? -INFINITY : 0,
                                                       .upper = row->sense == SENSE_LOWER ? INFINITY : 0,
                                                       .origin = row->origin});
    }
    if (model->columns.count == start.first_column)
        model_add_column(model, (Column){.origin = filler(model, "no_column", period), .kind = COLUMN_AUXILIARY});
    if (model->rows.count == start.first_row)
        model_add_row(model, (Row){.origin = filler(model, "no_row", period), .upper = INFINITY});
}

static void place_all(Folding *folding) {
    Core *core = folding->core;
    Index *row_places = memory_zeroed(folding->rows.count + 1, sizeof *row_places);
    Index *column_places = memory_zeroed(folding->columns.count + 1, sizeof *column_places);
    for (Index period = 0; period < core->periods.count; period++)
        place_period(folding, period, row_places, column_places);
    for (size_t i = 0; i < core->cells.count; i++) {
        CoreCell *cell = &core->cells.items[i];
        if (cell->row != NO_INDEX)
            cell->period = period_of(core, folding->rows.items[cell->row].event);
        cell->row = cell->row == NO_INDEX ? NO_INDEX : row_places[cell->row];
        cell->column = cell->column == NO_INDEX ? NO_INDEX : column_places[cell->column];
    }
    free(row_places);
    free(column_places);
}

static void fill_model(Core *core) {
    typedef VECTOR(Term) Terms;
    Model *model = core->model;
    size_t objective = model->rows.count;
    Terms *terms = memory_zeroed(objective + 1, sizeof *terms);
    for (size_t i = 0; i < core->cells.count; i++) {
        const CoreCell *cell = &core->cells.items[i];
        if (cell->column != NO_INDEX) {
            VECTOR_PUSH(terms[cell->row == NO_INDEX ? objective : cell->row], (Term){cell->column, cell->value});
        } else {
            model->rows.items[cell->row].lower += cell->value;
            model->rows.items[cell->row].upper += cell->value;
        }
    }
    for (size_t row = 0; row <= objective; row++) {
        Form form = terms[row].count > 0 ? model_add_terms(model, terms[row].items, terms[row].count) : (Form){0};
        if (row < objective)
            model->rows.items[row].form = form;
        else if (model->objective != NO_INDEX)
            model->objectives.items[model->objective].value.form = form;
        VECTOR_FREE(terms[row]);
    }
    free(terms);
}

/* What is known at stage 1 already still differs between scenarios, so the first period knows nothing. */
static void number_periods(Core *core, const Indices *stages) {
    Set *distinct = set_new_list(1);
    for (size_t i = 0; i < stages->count; i++)
        set_add(distinct, &stages->items[i]);
    for (size_t i = 0; i < stages->count; i++) {
        Index period = 0;
        for (size_t other = 0; other < distinct->count; other++)
            period += distinct->atoms.items[other] <= stages->items[i];
        VECTOR_PUSH(core->period_of_source, period);
    }
    VECTOR_EXTEND(core->periods, distinct->count + 1);
    set_release(distinct);
}

static Core empty_core(const Model *extensive, const ScenarioTree *tree) {
    Core core = {.model = model_copy(extensive), .successors = set_new_list(3)};
    core.model->rows.count = core.model->columns.count = core.model->terms.count = 0;
    for (size_t i = 0; i < extensive->events->list.count; i++) {
        const Event *event = &extensive->events->list.items[i];
        set_append(core.successors, (Atom[]){event->earlier, event->source, event->outcome});
    }
    VECTOR_EXTEND(core.realisations, extensive->events->list.count + 1);
    number_periods(&core, &tree->stages);
    return core;
}

static void folding_free(Folding *folding) {
    Set *const sets[] = {folding->derivations, folding->row_keys,  folding->row_names,
                         folding->column_keys, folding->cell_keys, folding->copies};
    for (size_t i = 0; i < COUNT_OF(sets); i++)
        set_release(sets[i]);
    VECTOR_FREE(folding->derived);
    VECTOR_FREE(folding->rows);
    VECTOR_FREE(folding->columns);
    free(folding->core_column);
    free(folding->column_event);
    VECTOR_FREE(folding->parts);
}

bool core_fold(Core *core, const Model *extensive, const ScenarioTree *tree, Diagnostics *diagnostics) {
    *core = empty_core(extensive, tree);
    Folding folding = {.core = core,
                       .extensive = extensive,
                       .diagnostics = diagnostics,
                       .derivations = set_new_list(6),
                       .row_keys = set_new_list(4),
                       .row_names = set_new_list(2),
                       .column_keys = set_new_list(2),
                       .cell_keys = set_new_list(2),
                       .copies = set_new_list(3),
                       .core_column = memory_zeroed(extensive->columns.count + 1, sizeof(Index)),
                       .column_event = memory_zeroed(extensive->columns.count + 1, sizeof(Index))};
    bool folded = fold(&folding);
    if (folded) {
        mark_missing_cells(&folding, &tree->scenarios);
        place_all(&folding);
        fill_model(core);
    }
    folding_free(&folding);
    return folded;
}

void core_free(Core *core) {
    for (size_t i = 0; i < core->realisations.count; i++)
        VECTOR_FREE(core->realisations.items[i]);
    VECTOR_FREE(core->realisations);
    VECTOR_FREE(core->cells);
    VECTOR_FREE(core->periods);
    VECTOR_FREE(core->period_of_source);
    set_release(core->successors);
    model_free(core->model);
}
