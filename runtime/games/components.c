#include "runtime/games/components.h"

#include "compiler/analysis/union_find.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"
#include "compiler/passes/common/pass.h"
#include "compiler/passes/games/restatement.h"

typedef struct {
    const Model *model;
    UnionFind groups;
    Index *place_of_group; /* that of its component; 0 for the linear one */
    Index *columns, *rows; /* their numbers within their components */
    Components components;
    Restatement *restatements; /* by component */
} Splitter;

/* Returns the column that all are tied to, which is `first` unless that is NO_INDEX. */
static Index tie_monomial(Splitter *splitter, Index first, Monomial monomial) {
    for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
        first = first == NO_INDEX ? monomial.factors[i] : first;
        union_find_join(&splitter->groups, first, monomial.factors[i]);
    }
    return first;
}

static Index tie_form(Splitter *splitter, Index first, Form form) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++)
        first = tie_monomial(splitter, first, form_part(splitter->model, form, part));
    return first;
}

static Index tie_side(Splitter *splitter, Index first, Bound side) {
    return bound_is_row(side)
               ? tie_form(splitter, first, splitter->model->rows.items[side.index].form)
               : tie_monomial(splitter, first, (Monomial){1, {side.index, NO_INDEX, NO_INDEX, NO_INDEX}});
}

static Form objective_form(const Model *model) {
    return model->objective == NO_INDEX ? (Form){0} : model->objectives.items[model->objective].value.form;
}

/* Returns false if an either-or condition has an empty row, which would belong to no component. */
static bool tie_all(Splitter *splitter) {
    const Model *model = splitter->model;
    bool fits = true;
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++)
        tie_form(splitter, own->column, function_argument(model, own, 0).form);
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++)
        tie_form(splitter, NO_INDEX, row->form);
    for (const Pair *pair = model->pairs.items; pair != VECTOR_END(model->pairs); pair++) {
        fits &= tie_side(splitter, NO_INDEX, pair->sides[0]) != NO_INDEX &&
                tie_side(splitter, NO_INDEX, pair->sides[1]) != NO_INDEX;
        tie_side(splitter, tie_side(splitter, NO_INDEX, pair->sides[0]), pair->sides[1]);
    }
    for (const Indicator *own = model->indicators.items; own != VECTOR_END(model->indicators); own++) {
        fits &= !form_is_empty(model->rows.items[own->row].form);
        tie_form(splitter, own->column, model->rows.items[own->row].form);
    }
    Form objective = objective_form(model);
    for (Index i = 0; i < objective.monomial_count; i++)
        tie_monomial(splitter, NO_INDEX, form_monomials(model, objective)[i]);
    return fits;
}

static Index *place_of(Splitter *splitter, Index column) {
    return &splitter->place_of_group[union_find_find(&splitter->groups, column)];
}

static void note_nonlinear(Splitter *splitter, Form form, Index *count) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Index column = form_part(splitter->model, form, part).factors[0];
        if ((part >= form.term_count || function_of(splitter->model, column)) && *place_of(splitter, column) == 0)
            *place_of(splitter, column) = ++*count;
    }
}

static Index place_of_row(Splitter *splitter, Index row) {
    Form form = splitter->model->rows.items[row].form;
    return form_is_empty(form) ? 0 : *place_of(splitter, form_part(splitter->model, form, 0).factors[0]);
}

static void deal_columns(Splitter *splitter) {
    const Model *model = splitter->model;
    for (Index i = 0; i < model->columns.count; i++) {
        Column column = model->columns.items[i];
        Index place = *place_of(splitter, i);
        Component *own = &splitter->components.items[place];
        if (column.kind == COLUMN_FUNCTION)
            continue;
        column.origin = nameless_origin(own->model, "column");
        column.kind = column_is_absent(&column) ? COLUMN_AUXILIARY : column.kind;
        splitter->columns[i] = model_add_column(own->model, column);
        restatement_replace(&splitter->restatements[place], i, polynomial_of_column(own->model, splitter->columns[i]));
        VECTOR_PUSH(own->columns, i);
    }
    for (const Start *start = model->starts.items; start != VECTOR_END(model->starts); start++)
        VECTOR_PUSH(splitter->components.items[*place_of(splitter, start->column)].model->starts,
                    (Start){splitter->columns[start->column], start->value});
}

static Bound renumbered(const Splitter *splitter, Bound side) {
    return (Bound){side.kind, (bound_is_row(side) ? splitter->rows : splitter->columns)[side.index]};
}

static void deal_rows(Splitter *splitter) {
    const Model *model = splitter->model;
    for (Index i = 0; i < model->rows.count; i++) {
        Restatement *own = &splitter->restatements[place_of_row(splitter, i)];
        Row row = model->rows.items[i];
        row.origin = nameless_origin(own->target, "row");
        row_rewrite(&row, restate(own, (Polynomial){row.form, 0}));
        splitter->rows[i] = model_add_row(own->target, row);
    }
    for (const Pair *pair = model->pairs.items; pair != VECTOR_END(model->pairs); pair++) {
        Model *own =
            splitter->components.items[*place_of(splitter, tie_side(splitter, NO_INDEX, pair->sides[0]))].model;
        Pair copy = {{renumbered(splitter, pair->sides[0]), renumbered(splitter, pair->sides[1])},
                     nameless_origin(own, "pair")};
        VECTOR_PUSH(own->pairs, copy);
    }
    for (const Indicator *own = model->indicators.items; own != VECTOR_END(model->indicators); own++)
        VECTOR_PUSH(splitter->components.items[place_of_row(splitter, own->row)].model->indicators,
                    (Indicator){splitter->rows[own->row], splitter->columns[own->column], own->value});
}

static void deal_objective(Splitter *splitter) {
    const Model *model = splitter->model;
    Form form = objective_form(model);
    Accumulator *shares = memory_zeroed(splitter->components.count, sizeof *shares);
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Index place = *place_of(splitter, form_part(model, form, part).factors[0]);
        Form alone = part < form.term_count
                         ? (Form){.first_term = form.first_term + part, .term_count = 1}
                         : (Form){.first_monomial = form.first_monomial + part - form.term_count, .monomial_count = 1};
        Restatement *own = &splitter->restatements[place];
        accumulator_add_polynomial(&shares[place], own->target, restate(own, (Polynomial){alone, 0}), 1);
    }
    for (size_t i = 0; i < splitter->components.count; i++) {
        Model *own = splitter->components.items[i].model;
        Objective share = {accumulator_store(&shares[i], own), nameless_origin(own, "share"), LEADER,
                           leader_sign(model) < 0};
        VECTOR_PUSH(own->objectives, share);
        own->objective = 0;
        accumulator_free(&shares[i]);
    }
    free(shares);
}

static void deal(Splitter *splitter, size_t count) {
    const Model *model = splitter->model;
    double *origin = memory_zeroed(model->columns.count, sizeof *origin);
    splitter->columns = memory_allocate(model->columns.count, sizeof(Index));
    splitter->rows = memory_allocate(model->rows.count, sizeof(Index));
    splitter->restatements = memory_allocate(count, sizeof(Restatement));
    splitter->components = (Components){memory_zeroed(count, sizeof(Component)), count, count};
    for (size_t i = 0; i < count; i++) {
        splitter->components.items[i].model = model_new(model->symbols, model->events);
        splitter->restatements[i] = (Restatement){model, splitter->components.items[i].model, .point = origin};
    }
    deal_columns(splitter);
    deal_rows(splitter);
    deal_objective(splitter);
    for (size_t i = 0; i < count; i++)
        restatement_free(&splitter->restatements[i]);
    free(splitter->restatements);
    free(splitter->rows);
    free(splitter->columns);
    free(origin);
}

Components components_of(const Model *model) {
    Splitter splitter = {model, .place_of_group = memory_zeroed(model->columns.count, sizeof(Index))};
    Index count = 0;
    bool fits = tie_all(&splitter);
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++)
        note_nonlinear(&splitter, row->form, &count);
    note_nonlinear(&splitter, objective_form(model), &count);
    if (fits && count > 1)
        deal(&splitter, (size_t)count + 1);
    VECTOR_FREE(splitter.groups);
    free(splitter.place_of_group);
    return splitter.components;
}

void components_free(Components *components) {
    for (Component *own = components->items; own != VECTOR_END(*components); own++) {
        VECTOR_FREE(own->columns);
        model_free(own->model);
    }
    VECTOR_FREE(*components);
}
