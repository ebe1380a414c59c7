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
} Vertices;

static bool holds_multiplier(const Vertices *vertices, Form form) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(vertices->whole, form, part);
        for (Index i = 0; i < monomial_degree(&monomial); i++)
            if (vertices->is_multiplier[monomial.factors[i]])
                return true;
    }
    return false;
}

/* A decision must be bounded, or a ray could move it. Returns NO_INDEX if it is not. */
static Index copy_column(Vertices *vertices, Index column) {
    Index position = (Index)set_intern(vertices->columns, &(Atom){column});
    Column copy = vertices->whole->columns.items[column];
    if (!vertices->is_multiplier[column]) {
        copy.lower = vertices->ranges[column].lower;
        copy.upper = vertices->ranges[column].upper;
    }
    if (position == vertices->dual->columns.count)
        model_add_column(vertices->dual, copy);
    return vertices->is_multiplier[column] || isfinite(copy.upper - copy.lower) ? position : NO_INDEX;
}

static bool copy_row(Vertices *vertices, Row row) {
    VECTOR(Term) terms = {0};
    bool usable = row.form.monomial_count == 0;
    for (Index i = 0; usable && i < row.form.term_count; i++) {
        Term term = form_terms(vertices->whole, row.form)[i];
        VECTOR_PUSH(terms, (Term){copy_column(vertices, term.column), term.coefficient});
        usable = VECTOR_LAST(terms).column != NO_INDEX;
    }
    row.form = model_add_terms(vertices->dual, terms.items, terms.count);
    model_add_row(vertices->dual, row);
    VECTOR_FREE(terms);
    return usable;
}

static bool copy_stationarity(Vertices *vertices, const Block *block) {
    for (size_t i = 0; i < block->rows.count; i++) {
        Row row = vertices->whole->rows.items[block->rows.items[i]];
        if (row.lower == row.upper && holds_multiplier(vertices, row.form) && !copy_row(vertices, row))
            return false;
    }
    return vertices->dual->rows.count > 0;
}

static double maximum_of(Vertices *vertices, const Term *terms, size_t count, Subset zeroed) {
    Bound tight[MOST_UNBOUNDED];
    size_t tight_count = 0;
    for (Subset rest = zeroed; rest; rest &= rest - 1)
        tight[tight_count++] = (Bound){BOUND_COLUMN_LOWER, vertices->unbounded.items[__builtin_ctz(rest)]};
    if (--vertices->block_programs_left < 0 || --vertices->programs_left < 0)
        return BOUNDER_UNKNOWN;
    Polynomial sum = {model_add_terms(vertices->dual, terms, count), 0};
    return vertices->bounder->maximum(vertices->bounder->context, vertices->dual, sum, tight, tight_count);
}

/* Setting more to 0 than is needed to end the rays can only make the sum smaller. */
static bool is_covered(Vertices *vertices, Subset zeroed) {
    for (size_t i = 0; i < vertices->bounded.count; i++)
        if ((vertices->bounded.items[i] & ~zeroed) == 0)
            return true;
    return !set_add(vertices->visited, &zeroed);
}

static double sum_without(Vertices *vertices, Subset zeroed) {
    Term terms[MOST_UNBOUNDED];
    for (size_t i = 0; i < vertices->unbounded.count; i++)
        terms[i] = (Term){vertices->unbounded.items[i], 1};
    return maximum_of(vertices, terms, vertices->unbounded.count, zeroed);
}

/* The multipliers that one ray moves, and as few as can be: each other one is set to 0 while a ray remains. */
static Subset find_ray(Vertices *vertices, Subset zeroed) {
    for (size_t i = 0; i < vertices->rays.count; i++)
        if ((vertices->rays.items[i] & zeroed) == 0)
            return vertices->rays.items[i];
    if (sum_without(vertices, zeroed) != INFINITY)
        return 0;
    for (size_t i = 0; i < vertices->unbounded.count; i++)
        if (!(zeroed >> i & 1) && sum_without(vertices, zeroed | 1U << i) == INFINITY)
            zeroed |= 1U << i;
    VECTOR_PUSH(vertices->rays, ~zeroed & ((1U << vertices->unbounded.count) - 1));
    return VECTOR_LAST(vertices->rays);
}

static double largest_sum(Vertices *vertices, Subset zeroed) {
    if (is_covered(vertices, zeroed))
        return -INFINITY;
    Subset ray = find_ray(vertices, zeroed);
    if (!ray) {
        VECTOR_PUSH(vertices->bounded, zeroed);
        return sum_without(vertices, zeroed);
    }
    double largest = -INFINITY;
    for (; ray && largest < BOUNDER_UNKNOWN; ray &= ray - 1)
        largest = fmax(largest, largest_sum(vertices, zeroed | (ray & -ray)));
    return largest;
}

static void find_unbounded(Vertices *vertices) {
    for (Index i = 0; i < vertices->dual->columns.count; i++) {
        Index column = vertices->columns->atoms.items[i];
        bool is_open = vertices->is_multiplier[column] && vertices->dual->columns.items[i].lower == 0 &&
                       isinf(vertices->ranges[column].upper);
        if (is_open && maximum_of(vertices, &(Term){i, 1}, 1, 0) >= BOUNDER_UNKNOWN)
            VECTOR_PUSH(vertices->unbounded, i);
    }
}

static void bound_block(Vertices *vertices, const Block *block, Model *model) {
    vertices->dual = model_new(model->symbols, model->events);
    vertices->columns = set_new_list(1);
    vertices->visited = set_new_list(1);
    vertices->block_programs_left = PROGRAMS_FOR_A_BLOCK;
    if (copy_stationarity(vertices, block)) {
        vertices->bounder->load(vertices->bounder->context, vertices->dual);
        find_unbounded(vertices);
    }
    double most = vertices->unbounded.count > 0 && vertices->unbounded.count <= MOST_UNBOUNDED
                      ? largest_sum(vertices, 0)
                      : INFINITY;
    for (size_t i = 0; fabs(most) < MODERATE_M / 2 && i < vertices->unbounded.count; i++)
        model->columns.items[vertices->columns->atoms.items[vertices->unbounded.items[i]]].upper =
            ceil(fmax(most, 0) * (1 + MARGIN) + MARGIN);
    model_free(vertices->dual);
    set_release(vertices->columns);
    set_release(vertices->visited);
    VECTOR_FREE(vertices->unbounded);
    VECTOR_FREE(vertices->bounded);
    VECTOR_FREE(vertices->rays);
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
    Vertices vertices = {.bounder = reformulation->bounder,
                         .whole = model,
                         .ranges = ranges,
                         .is_multiplier = is_multiplier,
                         .programs_left = PROGRAMS_IN_ALL};
    Blocks blocks = blocks_of(reformulation);
    for (size_t i = 0; i < blocks.count && vertices.programs_left > 0; i++)
        if (is_wanted(reformulation, &blocks.items[i], ranges, uses_duals))
            bound_block(&vertices, &blocks.items[i], model);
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

const Pass PASS_MULTIPLIER_BOUNDS = {.name = "multiplier_bounds", .rule = &RULE, .applies = applies, .run = run};
