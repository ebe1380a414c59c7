/* A pair of slacks, s = 0 or t = 0, becomes two rows and a binary z (Fortuny-Amat and McCarl, 1981):
 *
 *     s <= M z,    t <= N (1 - z)
 *
 * This is exact if M bounds s wherever t = 0, and N bounds t wherever s = 0. A side that is the slack of a binary
 * serves as z itself, and a pair with M = 0 is just s = 0. An M that is not proven may cut off the optimum, so it is
 * assumed only when asked for, and never in silence. */
#include "compiler/model/accumulator.h"
#include "compiler/model/names.h"
#include "compiler/passes/common/bound_prover.h"

#include <math.h>

enum { PAIRS_NAMED_IN_WARNING = 5 };

/* A linear program proves "0" only to its tolerance. So small an M would hide its binary from a solver, and any larger
 * one is as true. */
static const double LEAST_M = 1e-3;

/* By column: for the multiplier of one side of a range, that of the other side plus 1; or 0. While one is positive the
 * other is 0, and without that fact neither has a bound. */
static Index *find_twins(const Reformulation *reformulation) {
    Index *twins = memory_zeroed(reformulation->model->columns.count, sizeof *twins);
    for (size_t i = 1; i < reformulation->multipliers.count; i++) {
        const KktMultiplier *first = &reformulation->multipliers.items[i - 1], *second = first + 1;
        if (first->bound.index == second->bound.index && first->bound.kind == bound_opposite(second->bound).kind) {
            twins[first->column] = second->column + 1;
            twins[second->column] = first->column + 1;
        }
    }
    return twins;
}

static PairSizes measure_pair(Model *model, const Prover *prover, const Index *twins, const Pair *pair) {
    PairSizes sizes;
    for (size_t side = 0; side < 2; side++) {
        Bound own = pair->sides[side];
        Index twin = bound_is_row(own) ? 0 : twins[own.index];
        const Bound tight[] = {pair->sides[1 - side], {BOUND_COLUMN_LOWER, twin - 1}};
        sizes.slacks[side] = bound_slack_polynomial(model, own);
        double most = prover_maximum(prover, sizes.slacks[side], tight, twin ? 2 : 1);
        sizes.most[side] = most > 0 ? fmax(most, LEAST_M) : 0;
        sizes.proofs[side] = prover_proof(prover, sizes.slacks[side], sizes.most[side]);
    }
    return sizes;
}

/* The largest M that the pair's rows will hold. */
static double largest_m(const PairSizes *sizes) {
    return sizes->most[0] == 0 || sizes->most[1] == 0 ? 0 : fmax(sizes->most[0], sizes->most[1]);
}

/* Stops at the first pair that is better branched on, and then returns false. */
static bool measure_pairs(const Reformulation *reformulation, SizeList *list) {
    Model *model = reformulation->model;
    Prover prover = prover_new(reformulation);
    Index *twins = find_twins(reformulation);
    const Target *target = &reformulation->target;
    bool may_branch = target->complementarity == COMPLEMENTARITY_AUTO && (target->accepts & FEATURE_PAIRS);
    bool any_assumed = false, moderate = true;
    for (size_t i = 0; i < model->pairs.count && (moderate || !may_branch || target->big_m > 0); i++) {
        PairSizes sizes = measure_pair(model, &prover, twins, &model->pairs.items[i]);
        VECTOR_PUSH(*list, sizes);
        moderate &= largest_m(&sizes) <= MODERATE_M;
        any_assumed |= isinf(largest_m(&sizes)) && target->big_m > 0;
    }
    free(twins);
    prover_free(&prover);
    return moderate || any_assumed || !may_branch;
}

static double larger_finite(double largest, double value) {
    return isfinite(value) ? fmax(largest, fabs(value)) : largest;
}

/* The power of ten at or above 100 times the model's largest coefficient or bound, and at least 1e4. */
static double default_m(const Model *model) {
    double largest = 100;
    for (size_t i = 0; i < model->columns.count; i++)
        largest = larger_finite(larger_finite(largest, model->columns.items[i].lower), model->columns.items[i].upper);
    for (size_t i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        largest = larger_finite(larger_finite(largest, row->lower), row->upper);
        for (Index k = 0; k < row->form.term_count; k++)
            largest = larger_finite(largest, form_terms(model, row->form)[k].coefficient);
    }
    return fmin(pow(10, ceil(log10(largest)) + 2), HUGE_NUMBER / 10);
}

static void warn_of_assumption(const Reformulation *reformulation, const Indices *pairs, double big_m) {
    const Model *model = reformulation->model;
    Text names = {0}, name = {0};
    for (size_t i = 0; i < pairs->count && i < PAIRS_NAMED_IN_WARNING; i++)
        text_printf(&names, "%s%s", i > 0 ? ", " : "",
                    name_of(model, model->pairs.items[pairs->items[i]].origin, &name));
    if (pairs->count > PAIRS_NAMED_IN_WARNING)
        text_printf(&names, " and %zu more", pairs->count - PAIRS_NAMED_IN_WARNING);
    Diagnostic *warning =
        diagnostics_warning(reformulation->diagnostics, model_place(model, model->pairs.items[pairs->items[0]].origin),
                            "assumed M = %.10g for %zu pair%s with no proven bound: %s", big_m, pairs->count,
                            pairs->count == 1 ? "" : "s", text_string(&names));
    diagnostic_note(warning, "an M that is too small cuts off the optimum, and one that is too large misleads solvers");
    diagnostic_hint(warning,
                    "bound the variables, choose the M with --big-m, or use --complementarity sos1, which needs none");
    if (reformulation->remarks) {
        text_printf(reformulation->remarks,
                    "M = %.10g is assumed, not proven, and may cut off the optimum.\n"
                    "--complementarity sos1 needs no M. It is assumed for these pairs:\n",
                    big_m);
        for (size_t i = 0; i < pairs->count; i++)
            text_printf(reformulation->remarks, "  %s\n",
                        name_of(model, model->pairs.items[pairs->items[i]].origin, &name));
    }
    text_free(&names);
    text_free(&name);
}

static void assume_missing(Reformulation *reformulation, SizeList *list) {
    double big_m = reformulation->target.big_m > 0 ? reformulation->target.big_m : default_m(reformulation->model);
    Indices assumed = {0};
    for (Index i = 0; i < list->count; i++) {
        PairSizes *sizes = &list->items[i];
        if (isinf(largest_m(sizes)))
            VECTOR_PUSH(assumed, i);
        for (size_t side = 0; side < 2; side++)
            sizes->most[side] = isinf(sizes->most[side]) ? big_m : sizes->most[side];
        if (largest_m(sizes) > MODERATE_M)
            reformulation->caveat =
                (Caveat){CAVEAT_MAY_LOSE_SOLUTIONS, "an M is too large for the solver's tolerances"};
    }
    if (assumed.count > 0) {
        reformulation->caveat = (Caveat){CAVEAT_MAY_LOSE_SOLUTIONS, "an M was assumed"};
        warn_of_assumption(reformulation, &assumed, big_m);
    }
    VECTOR_FREE(assumed);
}

static bool is_binary(const Model *model, Bound side) {
    if (bound_is_row(side))
        return false;
    const Column *column = &model->columns.items[side.index];
    return column->integer && column->upper - column->lower == 1;
}

/* Adds slack <= M * (the slack of `closed`, a bound of a binary). */
static void add_limit(Model *model, const Pair *pair, const PairSizes *sizes, Index side, Bound closed,
                      Accumulator *sum) {
    accumulator_add_polynomial(sum, model, sizes->slacks[side], 1);
    if (sizes->most[side] > 0)
        accumulator_add_polynomial(sum, model, bound_slack_polynomial(model, closed), -sizes->most[side]);
    Polynomial excess = accumulator_store(sum, model);
    Origin origin = model_derive(model, "big_m", pair->origin, NO_ORIGIN, side + 1);
    model_add_row(model, (Row){excess.form, -INFINITY, 0 - excess.constant, origin, LEADER});
}

static void replace_pair(Model *model, const Pair *pair, const PairSizes *sizes, Accumulator *sum) {
    for (Index side = 0; side < 2; side++) {
        if (sizes->most[side] == 0 || (largest_m(sizes) > 0 && is_binary(model, pair->sides[1 - side]))) {
            add_limit(model, pair, sizes, side, bound_opposite(pair->sides[1 - side]), sum);
            return;
        }
    }
    Index binary = add_switch(model, derive_from(model, "switch", pair->origin));
    add_limit(model, pair, sizes, 0, (Bound){BOUND_COLUMN_UPPER, binary}, sum);
    add_limit(model, pair, sizes, 1, (Bound){BOUND_COLUMN_LOWER, binary}, sum);
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    SizeList list = {0};
    if (measure_pairs(reformulation, &list)) {
        assume_missing(reformulation, &list);
        Accumulator sum = {0};
        for (size_t i = 0; i < list.count; i++)
            replace_pair(model, &model->pairs.items[i], &list.items[i], &sum);
        accumulator_free(&sum);
        model->pairs.count = 0;
    }
    reformulation->sizes = list;
    return true;
}

static const Rule RULE = {
    "Pairs to binaries",
    "A pair of slacks becomes two rows and a binary (Fortuny-Amat and McCarl, 1981). That is exact only if M and N "
    "bound the slacks.",
    {"s >= 0 complements t >= 0 ; 'becomes ; s <= M z , ; t <= N ( 1 - z )"}};

const Pass PASS_BIG_M = {.name = "big_m",
                         .rule = &RULE,
                         .applies = reformulation_may_write_big_m,
                         .run = run,
                         .restore = restore_without_duals};
