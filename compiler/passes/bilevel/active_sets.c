/* A disjunctive formulation (Balas, 1985) for each block of a follower. An active set of the block is a choice of the
 * tight side in each of its pairs. Of the 2^n choices, often only about n can occur: in a market, one for each unit
 * that may set the price. They are found by branching and interval reasoning, which also bounds each column and each
 * slack v within set k by l_k and u_k. With a binary z_k for each set,
 *
 *     sum_k z_k = 1,        sum_k l_k z_k <= v <= sum_k u_k z_k
 *
 * replace the pairs, since a tight side has u_k = 0. This is a big-M form with an M for each set, and its relaxation is
 * near the block's convex hull. That matters when there are many blocks, whose gaps would otherwise add up. A block
 * with too many sets, or a slack with no moderate bound in one of them, keeps its pairs. */
#include "compiler/model/accumulator.h"
#include "compiler/passes/bilevel/blocks.h"
#include "compiler/passes/common/bound_prover.h"
#include "compiler/passes/common/propagator.h"

#include <math.h>

enum { MOST_PAIRS = 400, SETS_PER_PAIR = 3, NODES_PER_PAIR = 12 };

static const double LEAST_RISE = 1e-10;

typedef VECTOR(Interval) Intervals;

typedef struct {
    Model *model;
    Propagator propagator;
    Accumulator sum;

    /* The block in hand. */
    const Block *block;
    Indices touched;  /* every column of its rows, some more than once */
    Intervals ranges; /* for each set: those of its columns, and then of both slacks of each pair */
    size_t sets, nodes;
} Enumeration;

static size_t width_of(const Block *block) {
    return block->columns.count + 2 * block->pairs.count;
}

static const Pair *pair_at(const Enumeration *enumeration, size_t position) {
    return &enumeration->model->pairs.items[enumeration->block->pairs.items[position]];
}

static Intervals save(const Enumeration *enumeration) {
    Intervals saved = {0};
    for (size_t i = 0; i < enumeration->touched.count; i++)
        VECTOR_PUSH(saved, enumeration->propagator.columns[enumeration->touched.items[i]]);
    for (size_t i = 0; i < enumeration->block->rows.count; i++)
        VECTOR_PUSH(saved, enumeration->propagator.rows[enumeration->block->rows.items[i]]);
    return saved;
}

static void restore(Enumeration *enumeration, Intervals *saved) {
    for (size_t i = 0; i < saved->count; i++) {
        if (i < enumeration->touched.count)
            enumeration->propagator.columns[enumeration->touched.items[i]] = saved->items[i];
        else
            enumeration->propagator.rows[enumeration->block->rows.items[i - enumeration->touched.count]] =
                saved->items[i];
    }
    VECTOR_FREE(*saved);
}

static bool record_set(Enumeration *enumeration) {
    const Block *block = enumeration->block;
    for (size_t i = 0; i < block->columns.count; i++)
        VECTOR_PUSH(enumeration->ranges, enumeration->propagator.columns[block->columns.items[i]]);
    for (size_t i = 0; i < 2 * block->pairs.count; i++) {
        Interval slack = propagator_slack(&enumeration->propagator, pair_at(enumeration, i / 2)->sides[i % 2]);
        if (slack.upper > MODERATE_M)
            return false;
        VECTOR_PUSH(enumeration->ranges, slack);
    }
    return ++enumeration->sets <= SETS_PER_PAIR * block->pairs.count;
}

static const Pair *first_open_pair(const Enumeration *enumeration) {
    for (size_t i = 0; i < enumeration->block->pairs.count; i++) {
        const Pair *pair = pair_at(enumeration, i);
        if (!propagator_is_tight(&enumeration->propagator, pair->sides[0]) &&
            !propagator_is_tight(&enumeration->propagator, pair->sides[1]))
            return pair;
    }
    return NULL;
}

/* Records the sets in which `tight`, unless it is NULL, holds with equality as well. Returns false to give up. */
static bool enumerate(Enumeration *enumeration, const Bound *tight) {
    const Block *block = enumeration->block;
    if (++enumeration->nodes > NODES_PER_PAIR * block->pairs.count)
        return false;
    Intervals saved = save(enumeration);
    if (tight)
        propagator_make_tight(&enumeration->propagator, *tight);
    bool complete = true;
    if (propagator_run(&enumeration->propagator, &block->rows, &block->pairs)) {
        const Pair *open = first_open_pair(enumeration);
        complete = open ? enumerate(enumeration, &open->sides[0]) && enumerate(enumeration, &open->sides[1])
                        : record_set(enumeration);
    }
    restore(enumeration, &saved);
    return complete;
}

static bool find_sets(Enumeration *enumeration, const Block *block) {
    const Model *model = enumeration->model;
    enumeration->block = block;
    enumeration->touched.count = enumeration->ranges.count = enumeration->sets = enumeration->nodes = 0;
    for (size_t i = 0; i < block->rows.count; i++) {
        Form form = model->rows.items[block->rows.items[i]].form;
        for (Index k = 0; k < form.term_count; k++)
            VECTOR_PUSH(enumeration->touched, form_terms(model, form)[k].column);
    }
    for (size_t i = 0; i < block->columns.count; i++)
        VECTOR_PUSH(enumeration->touched, block->columns.items[i]);
    return block->pairs.count <= MOST_PAIRS && enumerate(enumeration, NULL) && enumeration->sets > 0;
}

/* The upper end of a range in a set, or with the sign -1 that of its negative. */
static double end_of(const Enumeration *enumeration, size_t set, size_t position, double sign) {
    return interval_scaled(enumeration->ranges.items[set * width_of(enumeration->block) + position], sign).upper;
}

/* Adds sign * value <= sum u_k z_k, where the z_k are the last columns. Since they sum to 1, the least u_k is taken out
 * of them all. */
static void add_limit(Enumeration *enumeration, Polynomial value, size_t position, double sign, Origin from) {
    Model *model = enumeration->model;
    double least = INFINITY;
    for (size_t k = 0; k < enumeration->sets; k++) {
        if (fabs(end_of(enumeration, k, position, sign)) > MODERATE_M)
            return;
        least = fmin(least, end_of(enumeration, k, position, sign));
    }
    accumulator_add_polynomial(&enumeration->sum, model, value, sign);
    for (size_t k = 0; k < enumeration->sets; k++) {
        double rise = end_of(enumeration, k, position, sign) - least;
        if (rise > LEAST_RISE)
            accumulator_add_term(&enumeration->sum, (Index)(model->columns.count - enumeration->sets + k), -rise);
    }
    Polynomial excess = accumulator_store(&enumeration->sum, model);
    Origin origin = derive_from(model, sign > 0 ? "active_upper" : "active_lower", from);
    model_add_row(model, (Row){excess.form, -INFINITY, least - excess.constant, origin, LEADER});
}

static void add_choice(Enumeration *enumeration) {
    Model *model = enumeration->model;
    Origin from = model->columns.items[enumeration->block->columns.items[0]].origin;
    for (Index k = 0; k < enumeration->sets; k++) {
        Index binary = add_switch(model, model_derive(model, "active_set", from, NO_ORIGIN, k + 1));
        accumulator_add_term(&enumeration->sum, binary, 1);
    }
    Form form = accumulator_store(&enumeration->sum, model).form;
    model_add_row(model, (Row){form, 1, 1, derive_from(model, "one_active_set", from), LEADER});
}

static void write_sets(Enumeration *enumeration) {
    Model *model = enumeration->model;
    const Block *block = enumeration->block;
    add_choice(enumeration);
    for (size_t i = 0; i < block->columns.count; i++) {
        Index column = block->columns.items[i];
        Polynomial value = {model_add_terms(model, &(Term){column, 1}, 1), 0};
        add_limit(enumeration, value, i, 1, model->columns.items[column].origin);
        add_limit(enumeration, value, i, -1, model->columns.items[column].origin);
    }
    /* The limits of a column cover its own slacks, unless its ends were too large to write. */
    for (size_t i = 0; i < block->pairs.count; i++) {
        const Pair *pair = pair_at(enumeration, i);
        Bound side = pair->sides[0];
        if (bound_is_row(side) || bound_limit(model, side) != 0)
            add_limit(enumeration, bound_slack_polynomial(model, side), block->columns.count + 2 * i, 1, pair->origin);
    }
}

static bool applies(const Reformulation *reformulation) {
    return reformulation->multipliers.count > 0 && reformulation_may_write_big_m(reformulation) &&
           !model_has_products(reformulation->model);
}

static void drop_pairs(Model *model, const bool *dropped) {
    size_t kept = 0;
    for (size_t i = 0; i < model->pairs.count; i++)
        if (!dropped[i])
            model->pairs.items[kept++] = model->pairs.items[i];
    model->pairs.count = kept;
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    Blocks blocks = blocks_of(reformulation);
    Enumeration enumeration = {.model = model, .propagator = propagator_new(model)};
    bool *replaced = memory_zeroed(model->pairs.count, sizeof *replaced);
    for (size_t i = 0; i < blocks.count && blocks.count >= MANY_BLOCKS; i++) {
        if (!find_sets(&enumeration, &blocks.items[i]))
            continue;
        write_sets(&enumeration);
        for (size_t k = 0; k < blocks.items[i].pairs.count; k++)
            replaced[blocks.items[i].pairs.items[k]] = true;
    }
    drop_pairs(model, replaced);
    free(replaced);
    propagator_free(&enumeration.propagator);
    accumulator_free(&enumeration.sum);
    VECTOR_FREE(enumeration.touched);
    VECTOR_FREE(enumeration.ranges);
    blocks_free(&blocks);
    return true;
}

static const Rule RULE = {"Active sets",
                          "An active set says which side of each pair in a block is tight. Interval reasoning finds "
                          "those that can occur, and "
                          "bounds each column or slack v within each of them. A binary picks one.",
                          {"sum_k z_k = 1 , ; sum_k l_k z_k <= v <= sum_k u_k z_k"}};

const Pass PASS_ACTIVE_SETS = {
    .name = "active_sets", .rule = &RULE, .is_optional = true, .applies = applies, .run = run};
