/* The method of Jimenez, Arenas, Bilbao and Rodriguez (2007). A fuzzy number (a, b, c, d) has the expected interval
 * [(a + b) / 2, (c + d) / 2], whose middle is EV and whose half-width is h. In an objective it is EV. At feasibility
 * degree alpha, rest + sum p_k y_k <= u becomes
 *
 *     rest + sum (EV_k y_k + (2 alpha - 1) h_k |y_k|) <= u
 *
 * and likewise for a lower bound. An equality is both, each at degree alpha / 2. */
#include "compiler/passes/uncertain/counterpart.h"

static void make_row_crisp(Counterpart *counterpart, Index index) {
    Row row = counterpart->model->rows.items[index];
    if (!counterpart_take_up(counterpart, row.form, row.origin, row.owner))
        return;
    double caution = row_caution(counterpart->model, index);
    for (size_t i = 0; caution != 0 && i < counterpart->coefficients.count; i++)
        counterpart_add_swing(counterpart, &counterpart->coefficients.items[i], caution);
    counterpart_rewrite_row(counterpart, index);
}

static void take_expected_values(Counterpart *counterpart, Polynomial *polynomial) {
    if (form_is_uncertain(counterpart->model, polynomial->form))
        *polynomial = counterpart_centre(counterpart, *polynomial);
}

static bool applies(const Reformulation *reformulation) {
    return has_uncertainty(reformulation->model, true);
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    Counterpart counterpart = counterpart_new(reformulation, true);
    for (size_t i = 0; i < model->objectives.count; i++)
        take_expected_values(&counterpart, &model->objectives.items[i].value);
    /* The rules let a member into a measure only where it counts as its expected value. */
    for (size_t i = 0; i < model->arguments.count; i++)
        take_expected_values(&counterpart, &model->arguments.items[i]);
    for (Index i = 0, count = (Index)model->rows.count; i < count; i++)
        make_row_crisp(&counterpart, i);
    counterpart_finish(&counterpart);
    return true;
}

static void restore(const Reformulation *reformulation, const Model *written, Solution *solution) {
    (void)written;
    counterpart_join_halves(&reformulation->fuzzy_splits, solution);
}

static const Rule RULE = {
    "Fuzzy numbers",
    "A fuzzy number (a, b, c, d) has an expected interval with middle EV and half-width h. In an objective it counts "
    "as EV. A row must hold to its degree of feasibility, and each side of an equality to half of that (Jiménez and "
    "others, 2007).",
    {"[ EV - h , EV + h ] = [ ( a + b ) / 2 , ( c + d ) / 2 ]",
     "sum_k p_k y_k <= u ; 'becomes ; sum_k ( EV_k y_k + ( 2 alpha - 1 ) h_k |< y_k >| ) <= u"}};

const Pass PASS_FUZZY = {.name = "fuzzy", .rule = &RULE, .applies = applies, .run = run, .restore = restore};
