/* Bounds that hold for some optimal multiplier, though not for all. A block's multipliers m >= 0 satisfy its
 * stationarity rows, B'm = g. If they can grow without end along a ray r, so that B'r = 0, then m - t r satisfies those
 * rows too, and every pair that m does, until t makes one of them 0. So whatever the decisions, some optimal m has
 *
 *     m_i = 0   for at least one i that the ray moves.
 *
 * The pass tries each such i in turn, until no ray is left. The largest sum found bounds each of those multipliers.
 * It leaves alone a follower whose `.dual` the model uses, for there the choice among multipliers matters. */
#include "compiler/passes/bilevel/blocks.h"
#include "compiler/passes/common/bound_prover.h"

#include <math.h>

enum { MOST_UNBOUNDED = 16, MOST_ROWS = 500, PROGRAMS_FOR_A_BLOCK = 1000, PROGRAMS_IN_ALL = 20000 };

static const double MARGIN = 1e-3;

/* Some of the unbounded multipliers, as bits. */
typedef uint32_t Subset;

typedef struct {
    const LpBounder *bounder;
    const Model *whole;
    const Interval *ranges; /* of the whole model's columns */
    const bool *is_multiplier;
    int programs_left;

    /* The block in hand. */
    Model *dual;            /* its stationarity rows alone */
    Set *columns;           /* of the whole model, in the order that `dual` has them */
    Indices unbounded;      /* in `dual` */
    Set *visited;           /* subsets that have been set to 0 */
    VECTOR(Subset) rays;    /* what each that has been found moves */
    VECTOR(Subset) bounded; /* those among them that left no ray */
    int block_programs_left;
} RaySearch;

static bool holds_multiplier(const RaySearch *search, Form form) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(search->whole, form, part);
        for (Index i = 0; i < monomial_degree(&monomial); i++)
            if (search->is_multiplier[monomial.factors[i]])
                return true;
    }
    return false;
}

/* Whatever has a bound takes it along, so that no ray moves it. A decision must have both: returns NO_INDEX if not. */
static Index copy_column(RaySearch *search, Index column) {
    Index position = (Index)set_intern(search->columns, &(Atom){column});
    Column copy = search->whole->columns.items[column];
    if (!search->is_multiplier[column])
        copy.lower = search->ranges[column].lower;
    copy.upper = search->ranges[column].upper;
    if (position == search->dual->columns.count)
        model_add_column(search->dual, copy);
    return search->is_multiplier[column] || isfinite(copy.upper - copy.lower) ? position : NO_INDEX;
}

static bool copy_row(RaySearch *search, Row row) {
    VECTOR(Term) terms = {0};
    bool usable = row.form.monomial_count == 0;
    for (Index i = 0; usable && i < row.form.term_count; i++) {
        Term term = form_terms(search->whole, row.form)[i];
        VECTOR_PUSH(terms, (Term){copy_column(search, term.column), term.coefficient});
        usable = VECTOR_LAST(terms).column != NO_INDEX;
    }
    row.form = model_add_terms(search->dual, terms.items, terms.count);
    model_add_row(search->dual, row);
    VECTOR_FREE(terms);
    return usable;
}

static bool copy_stationarity(RaySearch *search, const Block *block) {
    for (size_t i = 0; i < block->rows.count; i++) {
        Row row = search->whole->rows.items[block->rows.items[i]];
        if (row.lower == row.upper && holds_multiplier(search, row.form) && !copy_row(search, row))
            return false;
    }
    return search->dual->rows.count > 0;
}

static double maximum_of(RaySearch *search, const Term *terms, size_t count, Subset zeroed) {
    Bound tight[MOST_UNBOUNDED];
    size_t tight_count = 0;
    for (Subset rest = zeroed; rest; rest &= rest - 1)
        tight[tight_count++] = (Bound){BOUND_COLUMN_LOWER, search->unbounded.items[__builtin_ctz(rest)]};
    if (--search->block_programs_left < 0 || --search->programs_left < 0)
        return BOUNDER_UNKNOWN;
    Polynomial sum = {model_add_terms(search->dual, terms, count), 0};
    return search->bounder->maximum(search->bounder->context, search->dual, sum, tight, tight_count);
}

/* Setting more to 0 than is needed to end the rays can only make the sum smaller. */
static bool is_covered(RaySearch *search, Subset zeroed) {
    for (size_t i = 0; i < search->bounded.count; i++)
        if ((search->bounded.items[i] & ~zeroed) == 0)
            return true;
    return !set_add(search->visited, &zeroed);
}

static double sum_without(RaySearch *search, Subset zeroed) {
    Term terms[MOST_UNBOUNDED];
    for (size_t i = 0; i < search->unbounded.count; i++)
        terms[i] = (Term){search->unbounded.items[i], 1};
    return maximum_of(search, terms, search->unbounded.count, zeroed);
}

/* The multipliers that one ray moves, and as few as can be: each other one is set to 0 while a ray remains. */
static Subset find_ray(RaySearch *search, Subset zeroed) {
    for (size_t i = 0; i < search->rays.count; i++)
        if ((search->rays.items[i] & zeroed) == 0)
            return search->rays.items[i];
    if (sum_without(search, zeroed) != INFINITY)
        return 0;
    for (size_t i = 0; i < search->unbounded.count; i++)
        if (!(zeroed >> i & 1) && sum_without(search, zeroed | 1U << i) == INFINITY)
            zeroed |= 1U << i;
    VECTOR_PUSH(search->rays, ~zeroed & ((1U << search->unbounded.count) - 1));
    return VECTOR_LAST(search->rays);
}

static double largest_sum(RaySearch *search, Subset zeroed) {
    if (is_covered(search, zeroed))
        return -INFINITY;
    Subset ray = find_ray(search, zeroed);
    if (!ray) {
        VECTOR_PUSH(search->bounded, zeroed);
        return sum_without(search, zeroed);
    }
    double largest = -INFINITY;
    for (; ray && largest < BOUNDER_UNKNOWN; ray &= ray - 1)
        largest = fmax(largest, largest_sum(search, zeroed | (ray & -ray)));
    return largest;
}

static void find_unbounded(RaySearch *search) {
    for (Index i = 0; i < search->dual->columns.count; i++) {
        Index column = search->columns->atoms.items[i];
        bool is_open = search->is_multiplier[column] && search->dual->columns.items[i].lower == 0 &&
                       isinf(search->ranges[column].upper);
        if (is_open && maximum_of(search, &(Term){i, 1}, 1, 0) >= BOUNDER_UNKNOWN)
            VECTOR_PUSH(search->unbounded, i);
    }
}

static void bound_block(RaySearch *search, const Block *block, Model *model) {
    search->dual = model_new(model->symbols, model->events);
    search->columns = set_new_list(1);
    search->visited = set_new_list(1);
    search->block_programs_left = PROGRAMS_FOR_A_BLOCK;
    if (copy_stationarity(search, block)) {
        search->bounder->load(search->bounder->context, search->dual);
        find_unbounded(search);
    }
    double most =
        search->unbounded.count > 0 && search->unbounded.count <= MOST_UNBOUNDED ? largest_sum(search, 0) : INFINITY;
    for (size_t i = 0; fabs(most) < MODERATE_M / 2 && i < search->unbounded.count; i++)
        model->columns.items[search->columns->atoms.items[search->unbounded.items[i]]].upper =
            ceil(fmax(most, 0) * (1 + MARGIN) + MARGIN);
    model_free(search->dual);
    set_release(search->columns);
    set_release(search->visited);
    VECTOR_FREE(search->unbounded);
    VECTOR_FREE(search->bounded);
    VECTOR_FREE(search->rays);
}

static bool is_wanted(const Reformulation *reformulation, const Block *block, const Interval *ranges,
                      const bool *uses_duals) {
    bool lacks_bound = false;
    for (size_t i = 0; i < block->multipliers.count; i++) {
        const KktMultiplier *multiplier = &reformulation->multipliers.items[block->multipliers.items[i]];
        if (uses_duals[multiplier->owner])
            return false;
        lacks_bound |= reformulation->model->columns.items[multiplier->column].lower == 0 &&
                       isinf(ranges[multiplier->column].upper);
    }
    return lacks_bound && block->pairs.count > 0 && block->rows.count <= MOST_ROWS;
}

static bool applies(const Reformulation *reformulation) {
    return reformulation->bounder && reformulation->multipliers.count > 0 &&
           reformulation_may_write_big_m(reformulation);
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    Interval *ranges = bounds_propagated(model);
    bool *is_multiplier = memory_zeroed(model->columns.count, sizeof(bool)),
         *uses_duals = memory_zeroed(model->followers.count + 1, sizeof(bool));
    for (size_t i = 0; i < reformulation->multipliers.count; i++)
        is_multiplier[reformulation->multipliers.items[i].column] = true;
    for (size_t i = 0; i < model->dual_columns.count; i++)
        uses_duals[model->columns.items[model->dual_columns.items[i].column].owner] = true;
    RaySearch search = {.bounder = reformulation->bounder,
                        .whole = model,
                        .ranges = ranges,
                        .is_multiplier = is_multiplier,
                        .programs_left = PROGRAMS_IN_ALL};
    Blocks blocks = blocks_of(reformulation);
    for (size_t i = 0; i < blocks.count && search.programs_left > 0; i++)
        if (is_wanted(reformulation, &blocks.items[i], ranges, uses_duals))
            bound_block(&search, &blocks.items[i], model);
    blocks_free(&blocks);
    free(ranges);
    free(is_multiplier);
    free(uses_duals);
    return true;
}

static const Rule RULE = {
    "Bounds for some optimal multiplier",
    "Multipliers m that can grow without end along a ray r can also be moved back along it, until one of them is 0. "
    "The largest sum over all such choices bounds them, and loses no optimum.",
    {"B m = g , ; B r = 0 ==> B ( m - t r ) = g"}};

const Pass PASS_MULTIPLIER_BOUNDS = {
    .name = "multiplier_bounds", .rule = &RULE, .is_optional = true, .applies = applies, .run = run};
