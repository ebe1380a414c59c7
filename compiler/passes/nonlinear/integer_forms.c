/* A sum of integers takes only the values o + g k, for a whole k: 6a - 4b is even. If a row holds it against a side
 * that is not among those, the relaxation can meet that side and no solution can. A branch on a or on b only moves
 * along the line, and without bounds that never ends. So k gets a column, which is branched on first:
 *
 *     sum_j a_j x_j = o + g k
 *
 * The model's equations in integers are solved first, so x = 2a counts as even too. */
#include "compiler/analysis/lattice.h"
#include "compiler/passes/common/pass.h"

#include <math.h>

/* A longer range is as good as endless; and a sum with a larger multiple is not worth a column. */
static const double WIDE = 1e4, LARGEST_MULTIPLE = 1e6;

/* A row's integers, as whole multiples of a step, with the first one positive. */
typedef struct {
    VECTOR(Term) terms;
    Interval sides; /* of the row, less its other columns if they have a narrow range, in steps */
    bool is_whole_row;
    size_t wide_count;
} WholePart;

typedef struct {
    Index row;
    Progression values;
} Candidate;

typedef VECTOR(Candidate) Candidates;

/* Returns whether there is one. */
static bool find_whole_part(const Model *model, const Row *row, const Interval *ranges, WholePart *part) {
    part->terms.count = part->wide_count = 0;
    Interval rest = {0, 0};
    for (const Term *term = form_terms(model, row->form), *end = term + row->form.term_count; term < end; term++) {
        if (!model->columns.items[term->column].integer) {
            const Column *column = &model->columns.items[term->column];
            Interval range = interval_scaled((Interval){column->lower, column->upper}, term->coefficient);
            rest = (Interval){rest.lower + range.lower, rest.upper + range.upper};
            continue;
        }
        VECTOR_PUSH(part->terms, *term);
        part->wide_count += ranges && ranges[term->column].upper - ranges[term->column].lower > WIDE;
    }
    part->is_whole_row = part->terms.count == row->form.term_count;
    if (part->terms.count == 0 || row->form.monomial_count > 0)
        return false;
    qsort(part->terms.items, part->terms.count, sizeof(Term), indices_compare);
    double step = copysign(common_step(part->terms.items, part->terms.count), part->terms.items[0].coefficient);
    for (size_t i = 0; i < part->terms.count && step != 0; i++)
        step =
            fabs(part->terms.items[i].coefficient = round(part->terms.items[i].coefficient / step)) > LARGEST_MULTIPLE
                ? 0
                : step;
    rest = rest.upper - rest.lower <= WIDE * fabs(step) ? rest : (Interval){0, 0};
    part->sides = interval_scaled((Interval){row->lower - rest.upper, row->upper - rest.lower}, 1 / step);
    return step != 0;
}

static bool is_among(Progression values, double side) {
    double miss = values.step == 0 ? side - values.offset : remainder(side - values.offset, values.step);
    return isinf(side) || fabs(miss) <= INTEGRALITY_TOLERANCE + CANCELLATION * fabs(side);
}

static bool is_equation(const WholePart *part) {
    return part->is_whole_row && part->sides.lower == part->sides.upper;
}

/* An equation that has no whole solution needs no other column. */
static Candidates solve_equations(const Model *model, const Interval *ranges, Lattice *lattice, WholePart *part) {
    Candidates found = {0};
    for (Index i = 0; i < model->rows.count && found.count == 0; i++) {
        const Row *row = &model->rows.items[i];
        if (row->lower != row->upper || !find_whole_part(model, row, ranges, part) || !is_equation(part))
            continue;
        Progression values = lattice_values(lattice, part->terms.items, part->terms.count);
        if (!is_among(values, part->sides.lower))
            VECTOR_PUSH(found, (Candidate){i, values});
        else if (part->wide_count > 0)
            lattice_add_equation(lattice, part->terms.items, part->terms.count, round(part->sides.lower));
    }
    return found;
}

/* The same sum in several rows is one member of the set. */
static size_t position_of(Set *sums, const WholePart *part) {
    Atom position = 0;
    for (const Term *term = part->terms.items; term < part->terms.items + part->terms.count; term++)
        position = (Atom)set_intern(sums, (Atom[]){position, term->column, (Atom)(int32_t)term->coefficient}) + 1;
    return position;
}

/* Only a sum that rows hold from both sides leaves a strip to get lost in. */
static void find_strips(const Model *model, const Interval *ranges, Lattice *lattice, WholePart *part,
                        Candidates *found) {
    enum { FROM_BELOW = 1, FROM_ABOVE = 2, OFF_THE_VALUES = 4, ALL = 7, TAKEN = 8 };
    Set *sums = set_new_list(3);
    Indices facts = {0};
    for (Index i = 0; i < model->rows.count; i++) {
        if (!find_whole_part(model, &model->rows.items[i], ranges, part) || part->wide_count == 0 || is_equation(part))
            continue;
        Progression values = lattice_values(lattice, part->terms.items, part->terms.count);
        size_t position = position_of(sums, part);
        VECTOR_EXTEND(facts, position + 1);
        bool is_off = !is_among(values, part->sides.lower) || !is_among(values, part->sides.upper);
        facts.items[position] |= (isfinite(part->sides.lower) ? FROM_BELOW : 0) |
                                 (isfinite(part->sides.upper) ? FROM_ABOVE : 0) | (is_off ? OFF_THE_VALUES : 0);
        if (facts.items[position] == ALL && (part->wide_count > 1 || values.step > 1)) {
            facts.items[position] |= TAKEN;
            VECTOR_PUSH(*found, (Candidate){i, values});
        }
    }
    VECTOR_FREE(facts);
    set_release(sums);
}

static Candidates find_candidates(const Model *model) {
    Interval *ranges = bounds_propagated(model);
    Lattice *lattice = lattice_new(model->columns.count);
    WholePart part = {0};
    Candidates found = solve_equations(model, ranges, lattice, &part);
    if (found.count == 0)
        find_strips(model, ranges, lattice, &part, &found);
    VECTOR_FREE(part.terms);
    lattice_free(lattice);
    free(ranges);
    return found;
}

static void add_column(Model *model, Candidate candidate) {
    WholePart part = {0};
    Row row = model->rows.items[candidate.row];
    find_whole_part(model, &row, NULL, &part);
    double offset = candidate.values.offset;
    if (candidate.values.step != 0) {
        Index column = add_auxiliary(model, derive_from(model, "steps", row.origin), -INFINITY, INFINITY);
        model->columns.items[column].integer = true;
        VECTOR_PUSH(model->priorities, (Priority){column, .value = HUGE_NUMBER});
        VECTOR_PUSH(part.terms, (Term){column, -candidate.values.step});
        offset = remainder(offset, candidate.values.step);
    }
    Form form = model_add_terms(model, part.terms.items, part.terms.count);
    model_add_row(model, (Row){form, offset, offset, derive_from(model, "in_steps", row.origin), LEADER});
    VECTOR_FREE(part.terms);
}

static bool applies(const Reformulation *reformulation) {
    if (!reformulation->target.answers || model_size(reformulation->model).integers == 0)
        return false;
    Candidates found = find_candidates(reformulation->model);
    free(found.items);
    return found.count > 0;
}

static bool run(Reformulation *reformulation) {
    Candidates found = find_candidates(reformulation->model);
    for (size_t i = 0; i < found.count; i++)
        add_column(reformulation->model, found.items[i]);
    VECTOR_FREE(found);
    return true;
}

const Pass PASS_INTEGER_FORMS = {.name = "integer_forms", .is_optional = true, .applies = applies, .run = run};
