/* A block of a linear follower minimises c'y. Its optimum v(x) is convex in the others' decisions x, and the KKT
 * conditions say that c'y <= v(x). With the pairs relaxed that is lost, and the leader can pretend that the follower
 * answers badly. For any slope s, the row
 *
 *     c'y - s'x <= max { c'y - s'x : the block's rows and pairs }
 *
 * is valid, and a small search finds its right side. The slope is that of the secants of v between the answers at which
 * each x_j is least and greatest, so with one x the row is the concave envelope of v. That matters when there are many
 * blocks, whose gaps would otherwise add up. */
#include "compiler/model/accumulator.h"
#include "compiler/model/players.h"
#include "compiler/passes/bilevel/block_model.h"

#include <math.h>

enum { MOST_INPUTS = 4, MOST_PAIRS = 30, PROGRAMS_PER_BLOCK = 400, PROGRAMS_IN_ALL = 20000, SWEEPS = 50 };

/* The x of a block, and c'y. */
typedef struct {
    double inputs[MOST_INPUTS], cost;
} Answer;

typedef struct {
    const LpBounder *bounder;
    const double *costs; /* by column of the whole */
    Accumulator sum;
    int programs_left;

    /* The block in hand. */
    BlockModel small;
    Index first_input, input_count;
    Polynomial cost;
    Bound tight[MOST_PAIRS];
    int last_program; /* the value of programs_left at which to give up */

    /* The search in hand. */
    double best; /* INFINITY once it has failed */
    Answer answer;
} Secants;

/* The pair that the point breaks most, or NULL. */
static const Pair *broken_pair(const Model *model, const double *point) {
    const Pair *worst = NULL;
    double most = SIMPLEX_TOLERANCE;
    for (const Pair *pair = model->pairs.items; pair != VECTOR_END(model->pairs); pair++) {
        double breach = fmin(bound_slack(model, pair->sides[0], point), bound_slack(model, pair->sides[1], point));
        worst = breach > most ? pair : worst;
        most = fmax(most, breach);
    }
    return worst;
}

static void search(Secants *secants, Polynomial aim, size_t depth) {
    const LpBounder *bounder = secants->bounder;
    const Model *model = secants->small.model;
    bool may_go_on = secants->best < INFINITY && secants->programs_left-- > secants->last_program;
    double most = may_go_on ? bounder->maximum(bounder->context, model, aim, secants->tight, depth) : INFINITY;
    if (most >= HUGE_NUMBER)
        secants->best = INFINITY;
    if (most <= secants->best)
        return;
    const double *point = bounder->maximiser(bounder->context);
    const Pair *pair = depth < model->pairs.count ? broken_pair(model, point) : NULL;
    for (size_t side = 0; pair && side < 2; side++) {
        secants->tight[depth] = pair->sides[side];
        search(secants, aim, depth + 1);
    }
    if (!pair) {
        secants->best = most;
        secants->answer.cost = polynomial_value(model, secants->cost, point);
        memcpy(secants->answer.inputs, point + secants->first_input, secants->input_count * sizeof *point);
    }
}

/* Maximises the sum in hand over the block's answers. Returns whether it could. */
static bool maximise_sum(Secants *secants) {
    secants->best = -INFINITY;
    search(secants, accumulator_store(&secants->sum, secants->small.model), 0);
    return isfinite(secants->best);
}

/* The step from the answer with the least of an input to that with the greatest. */
static bool find_secant(Secants *secants, Index input, Answer *step) {
    *step = (Answer){0};
    for (int sign = -1; sign <= 1; sign += 2) {
        accumulator_add_term(&secants->sum, secants->first_input + input, sign);
        if (!maximise_sum(secants))
            return false;
        step->cost += sign * secants->answer.cost;
        for (Index i = 0; i < secants->input_count; i++)
            step->inputs[i] += sign * secants->answer.inputs[i];
    }
    return true;
}

/* One step of Kaczmarz's method, which tends to the shortest slope that fits every secant. */
static void fit(double *slope, const Answer *step) {
    double miss = step->cost, length = 0;
    for (size_t i = 0; i < MOST_INPUTS; i++) {
        miss -= slope[i] * step->inputs[i];
        length += step->inputs[i] * step->inputs[i];
    }
    for (size_t i = 0; i < MOST_INPUTS && length > ZERO_TOLERANCE; i++)
        slope[i] += miss * step->inputs[i] / length;
}

static bool find_slope(Secants *secants, double *slope) {
    Answer steps[MOST_INPUTS];
    for (Index i = 0; i < secants->input_count; i++)
        if (!find_secant(secants, i, &steps[i]))
            return false;
    for (Index i = 0; i < SWEEPS * secants->input_count; i++)
        fit(slope, &steps[i % secants->input_count]);
    return true;
}

/* Adds c'y - s'x to the sum, in the columns of the small model or of the whole. */
static void add_left_side(Secants *secants, const double *slope, bool in_whole) {
    const Indices *columns = &secants->small.columns;
    for (Index i = 0; i < columns->count; i++) {
        double weight = i < secants->first_input ? secants->costs[columns->items[i]] : -slope[i - secants->first_input];
        accumulator_add_term(&secants->sum, in_whole ? columns->items[i] : i,
                             fabs(weight) < ZERO_TOLERANCE ? 0 : weight);
    }
}

static void add_cut(Secants *secants, Model *whole) {
    double slope[MOST_INPUTS] = {0};
    add_left_side(secants, slope, false);
    secants->cost = accumulator_store(&secants->sum, secants->small.model);
    secants->bounder->load(secants->bounder->context, secants->small.model);
    if (form_is_empty(secants->cost.form) || !find_slope(secants, slope))
        return;
    add_left_side(secants, slope, false);
    if (!maximise_sum(secants))
        return;
    add_left_side(secants, slope, true);
    double margin = SIMPLEX_TOLERANCE * (1 + fabs(secants->best) + fabs(secants->answer.cost));
    Origin origin = derive_from(whole, "secant", whole->columns.items[secants->small.columns.items[0]].origin);
    model_add_row(
        whole, (Row){accumulator_store(&secants->sum, whole).form, -INFINITY, secants->best + margin, origin, LEADER});
}

static void cut_block(Secants *secants, Model *whole, BlockModeller *modeller, size_t number) {
    const Block *block = &modeller->blocks->items[number];
    if (block->pairs.count == 0 || block->pairs.count > MOST_PAIRS || !block_has_costs(block, secants->costs))
        return;
    secants->small = block_model_of(modeller, number);
    secants->first_input = (Index)block->columns.count;
    secants->input_count = (Index)secants->small.columns.count - secants->first_input;
    secants->last_program = secants->programs_left - PROGRAMS_PER_BLOCK;
    if (secants->input_count <= MOST_INPUTS)
        add_cut(secants, whole);
    block_model_free(&secants->small);
}

static bool applies(const Reformulation *reformulation) {
    return reformulation->bounder && reformulation_has_kkt_pairs(reformulation);
}

static bool run(Reformulation *reformulation) {
    Blocks blocks = blocks_of(reformulation);
    if (blocks.count >= MANY_BLOCKS) {
        double *costs = followers_costs(reformulation->model);
        Secants secants = {.bounder = reformulation->bounder, .costs = costs, .programs_left = PROGRAMS_IN_ALL};
        BlockModeller modeller = block_modeller_new(reformulation->model, &blocks);
        for (size_t i = 0; i < blocks.count && secants.programs_left > 0; i++)
            cut_block(&secants, reformulation->model, &modeller, i);
        block_modeller_free(&modeller);
        accumulator_free(&secants.sum);
        free(costs);
    }
    blocks_free(&blocks);
    return true;
}

static const Rule RULE = {
    "A cut from a secant",
    "A linear follower's optimum is convex in the others' decisions x, so it lies below its secant. With s that "
    "slope, a search over each block's pairs proves the limit b. The row tightens the relaxation.",
    {"sum_j c_j y_j - sum_k s_k x_k <= b"}};

const Pass PASS_SECANT_CUT = {.name = "secant_cut", .rule = &RULE, .is_optional = true, .applies = applies, .run = run};
