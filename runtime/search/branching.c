#include "runtime/search/branching.h"

#include "compiler/analysis/ranks.h"

#include <math.h>

/* Far below the tolerance of verification, since a large coefficient may multiply it. */
#define NEGLIGIBLE 1e-9

Brancher brancher_new(const Model *model, Problem *problem) {
    size_t records = 2 * (model->pairs.count + problem->integers.count + problem_columns(problem));
    return (Brancher){.model = model, .problem = problem, .gains = memory_zeroed(records, sizeof(Gain))};
}

void brancher_free(Brancher *brancher) {
    free(brancher->gains);
    brancher->gains = NULL;
}

size_t brancher_record(const Brancher *brancher, Index column) {
    return 2 * (brancher->model->pairs.count + brancher->problem->integers.count + column);
}

static bool is_split(const Brancher *brancher, size_t record) {
    return record >= brancher_record(brancher, 0);
}

void brancher_learn(Brancher *brancher, size_t record, double gain_per_distance) {
    brancher->gains[record].total += gain_per_distance;
    brancher->gains[record].count++;
    brancher->overall[is_split(brancher, record)].total += gain_per_distance;
    brancher->overall[is_split(brancher, record)].count++;
}

static double expected_gain(const Brancher *brancher, const Branch *branch) {
    Gain gain = brancher->gains[branch->record].count > 0 ? brancher->gains[branch->record]
                                                          : brancher->overall[is_split(brancher, branch->record)];
    double rate = gain.count > 0 ? gain.total / (double)gain.count : 1;
    /* Near the end all of a relaxation's errors are tiny, and the largest must still win. */
    return fmax(rate, LEAST_GAIN) * fmax(branch->distance, is_split(brancher, branch->record) ? 0 : NEGLIGIBLE);
}

void brancher_offer(const Brancher *brancher, Branch first, Branch second, Branching *best) {
    double first_gain = expected_gain(brancher, &first), second_gain = expected_gain(brancher, &second);
    double score = first_gain * second_gain;
    if (score > best->score)
        *best = first_gain <= second_gain ? (Branching){{first, second}, score} : (Branching){{second, first}, score};
}

bool brancher_is_tight(const Brancher *brancher, Bound side) {
    return *problem_limit(brancher->problem, bound_opposite(side)) == bound_limit(brancher->model, side);
}

static Branch tightening(const Brancher *brancher, size_t pair, size_t side, const double *values) {
    const Model *model = brancher->model;
    Bound bound = model->pairs.items[pair].sides[side];
    return (Branch){
        {bound_opposite(bound), bound_limit(model, bound)}, 2 * pair + side, bound_slack(model, bound, values)};
}

static void list_offer(const Brancher *brancher, Branch first, Branch second, Branchings *offers) {
    Branching offer = {.score = -1};
    brancher_offer(brancher, first, second, &offer);
    VECTOR_PUSH(*offers, offer);
}

static void list_pairs(const Brancher *brancher, const double *values, double least_violation, Branchings *offers) {
    for (size_t i = 0; i < brancher->model->pairs.count; i++) {
        const Pair *pair = &brancher->model->pairs.items[i];
        if (brancher_is_tight(brancher, pair->sides[0]) || brancher_is_tight(brancher, pair->sides[1]))
            continue;
        Branch second = tightening(brancher, i, 1, values);
        if (second.distance <= least_violation)
            continue;
        Branch first = tightening(brancher, i, 0, values);
        if (first.distance > least_violation)
            list_offer(brancher, first, second, offers);
    }
}

static void list_integers(const Brancher *brancher, const double *values, double least_violation, Branchings *offers) {
    Problem *problem = brancher->problem;
    for (size_t i = 0; i < problem->integers.count; i++) {
        Index column = problem->integers.items[i];
        Bound lower = {BOUND_COLUMN_LOWER, column}, upper = {BOUND_COLUMN_UPPER, column};
        double value = fmax(*problem_limit(problem, lower), fmin(*problem_limit(problem, upper), values[column]));
        size_t record = 2 * (brancher->model->pairs.count + i);
        if (fabs(value - round(value)) > least_violation)
            list_offer(brancher, (Branch){{upper, floor(value)}, record, value - floor(value)},
                       (Branch){{lower, ceil(value)}, record + 1, ceil(value) - value}, offers);
    }
}

/* One side keeps the integer where it is, and so makes the row hold; the other moves it. */
static void list_breaches(const Brancher *brancher, const double *values, Branchings *offers) {
    Breaches breaches = large_rows_breaches(brancher->large, values);
    for (const Breach *own = breaches.items; own != VECTOR_END(breaches); own++) {
        double below = round(values[own->column]) - !own->must_rise;
        size_t record = brancher_record(brancher, own->column);
        list_offer(brancher,
                   (Branch){{{BOUND_COLUMN_UPPER, own->column}, below}, record, own->must_rise ? own->miss : 1},
                   (Branch){{{BOUND_COLUMN_LOWER, own->column}, below + 1}, record + 1, own->must_rise ? 1 : own->miss},
                   offers);
    }
    VECTOR_FREE(breaches);
}

static double priority_of(const Brancher *brancher, const Branching *offer) {
    bool is_pair = offer->branches[0].record < 2 * brancher->model->pairs.count;
    return is_pair ? 0 : column_priority(brancher->model, offer->branches[0].narrowing.bound.index);
}

static void keep_most_urgent(const Brancher *brancher, Branchings *offers) {
    double highest = -INFINITY;
    for (size_t i = 0; i < offers->count; i++)
        highest = fmax(highest, priority_of(brancher, &offers->items[i]));
    size_t kept = 0;
    for (size_t i = 0; i < offers->count; i++)
        if (priority_of(brancher, &offers->items[i]) == highest)
            offers->items[kept++] = offers->items[i];
    offers->count = kept;
}

Branchings brancher_list(const Brancher *brancher, const double *values) {
    Branchings offers = {0};
    list_pairs(brancher, values, NEGLIGIBLE, &offers);
    list_integers(brancher, values, NEGLIGIBLE, &offers);
    if (brancher->large)
        list_breaches(brancher, values, &offers);
    if (brancher->problem->has_priorities)
        keep_most_urgent(brancher, &offers);
    return offers;
}

Branching brancher_best(const Brancher *brancher, const Branchings *offers) {
    Branching best = {.score = -1};
    for (size_t i = 0; i < offers->count; i++)
        brancher_offer(brancher, offers->items[i].branches[0], offers->items[i].branches[1], &best);
    return best;
}

static Branching take_best(const Brancher *brancher, Branchings offers) {
    Branching best = brancher_best(brancher, &offers);
    VECTOR_FREE(offers);
    return best;
}

Branching brancher_choose(const Brancher *brancher, const double *values) {
    return take_best(brancher, brancher_list(brancher, values));
}

Branching brancher_choose_exactly(const Brancher *brancher, const double *values) {
    Branchings offers = {0};
    list_pairs(brancher, values, 0, &offers);
    list_integers(brancher, values, 0, &offers);
    return take_best(brancher, offers);
}

Branching brancher_choose_open_integer(const Brancher *brancher, const double *values) {
    for (size_t i = 0; i < brancher->problem->integers.count; i++) {
        Index column = brancher->problem->integers.items[i];
        Interval range = problem_interval(brancher->problem, column);
        double below = fmax(range.lower, fmin(round(values[column]), range.upper - 1));
        if (range.lower < range.upper)
            return (Branching){
                {{{{BOUND_COLUMN_UPPER, column}, below}, 0, 0}, {{{BOUND_COLUMN_LOWER, column}, below + 1}, 0, 0}}, 0};
    }
    return (Branching){.score = -1};
}

static bool is_open_binary(const Brancher *brancher, Bound side) {
    if (bound_is_row(side) || !column_is_binary(&brancher->model->columns.items[side.index]))
        return false;
    Interval range = problem_interval(brancher->problem, side.index);
    return range.lower < range.upper;
}

/* One binary may stand in many pairs, and to fix it decides them all. */
static Branching split_binary(size_t record, Index column, const double *values) {
    Branch down = {{{BOUND_COLUMN_UPPER, column}, 0}, record, 0}, up = {{{BOUND_COLUMN_LOWER, column}, 1}, record, 0};
    return values[column] < 0.5 ? (Branching){{down, up}, 0} : (Branching){{up, down}, 0};
}

Branching brancher_choose_pair(const Brancher *brancher, const double *values) {
    for (size_t i = 0; i < 2 * brancher->model->pairs.count; i++) {
        Bound side = brancher->model->pairs.items[i / 2].sides[i % 2];
        if (is_open_binary(brancher, side))
            return split_binary(i, side.index, values);
    }
    Branchings offers = {0};
    list_pairs(brancher, values, -INFINITY, &offers);
    return take_best(brancher, offers);
}
