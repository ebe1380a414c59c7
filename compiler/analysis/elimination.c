/* Each equation is stored as pivot = sum, where the sum holds only the pivots of later equations. So a sum is reduced
 * by finding the equations that it reaches, and applying them in order (Gilbert and Peierls, 1988). */
#include "compiler/analysis/elimination.h"

#include <math.h>

enum { MOST_WORK = 5000000 };
/* A sum this small beside its addends is the rounding error of a 0. */
static const double CANCELLED = 1e-11;

typedef struct {
    Index pivot;
    Affine value;
} Solved;

typedef struct {
    double value, magnitude;
    Index solved; /* the position of its equation plus 1, or 0 */
    bool is_reached;
} Cell;

struct Elimination {
    const bool *kept;
    Cell *cells; /* by column */
    VECTOR(Solved) solved;
    Indices reached, order;
    size_t work;
};

Elimination *elimination_new(size_t columns, const bool *kept) {
    Elimination elimination = {.kept = kept, .cells = memory_zeroed(columns, sizeof(Cell))};
    return memory_duplicate(&elimination, 1, sizeof elimination);
}

void elimination_free(Elimination *elimination) {
    if (!elimination)
        return;
    for (size_t i = 0; i < elimination->solved.count; i++)
        VECTOR_FREE(elimination->solved.items[i].value.terms);
    VECTOR_FREE(elimination->solved);
    VECTOR_FREE(elimination->reached);
    VECTOR_FREE(elimination->order);
    free(elimination->cells);
    free(elimination);
}

static void reach(Elimination *elimination, const Affine *sum) {
    for (size_t i = 0; i < sum->terms.count; i++) {
        Cell *cell = &elimination->cells[sum->terms.items[i].column];
        if (cell->is_reached)
            continue;
        cell->is_reached = true;
        VECTOR_PUSH(elimination->reached, sum->terms.items[i].column);
        if (cell->solved)
            VECTOR_PUSH(elimination->order, cell->solved - 1);
    }
}

static void scatter(Elimination *elimination, const Affine *sum, double scale) {
    for (size_t i = 0; i < sum->terms.count; i++) {
        Cell *cell = &elimination->cells[sum->terms.items[i].column];
        cell->value += scale * sum->terms.items[i].coefficient;
        cell->magnitude += fabs(scale * sum->terms.items[i].coefficient);
    }
}

static double take(Cell *cell) {
    double value = fabs(cell->value) > CANCELLED * cell->magnitude ? cell->value : 0;
    *cell = (Cell){.solved = cell->solved};
    return value;
}

void elimination_reduce(Elimination *elimination, Affine *sum) {
    Indices *order = &elimination->order;
    order->count = elimination->reached.count = 0;
    reach(elimination, sum);
    for (size_t i = 0; i < order->count; i++)
        reach(elimination, &elimination->solved.items[order->items[i]].value);
    if (order->count > 1)
        qsort(order->items, order->count, sizeof(Index), indices_compare);
    scatter(elimination, sum, 1);
    for (size_t i = 0; i < order->count; i++) {
        const Solved *solved = &elimination->solved.items[order->items[i]];
        double scale = take(&elimination->cells[solved->pivot]);
        scatter(elimination, &solved->value, scale);
        sum->constant += scale * solved->value.constant;
        elimination->work += solved->value.terms.count;
    }
    sum->terms.count = 0;
    for (size_t i = 0; i < elimination->reached.count; i++) {
        Term term = {elimination->reached.items[i], take(&elimination->cells[elimination->reached.items[i]])};
        if (term.coefficient != 0)
            VECTOR_PUSH(sum->terms, term);
    }
}

static bool is_better_pivot(const bool *kept, Term term, Term best) {
    if (kept && kept[term.column] != kept[best.column])
        return kept[best.column];
    return fabs(term.coefficient) > fabs(best.coefficient);
}

bool elimination_add(Elimination *elimination, Affine *equation) {
    if (elimination->work > MOST_WORK)
        return true;
    elimination_reduce(elimination, equation);
    if (equation->terms.count == 0)
        return false;
    const Term *terms = equation->terms.items;
    Term pivot = terms[0];
    for (size_t i = 1; i < equation->terms.count; i++)
        if (is_better_pivot(elimination->kept, terms[i], pivot))
            pivot = terms[i];
    Solved solved = {pivot.column, {.constant = -equation->constant / pivot.coefficient}};
    for (size_t i = 0; i < equation->terms.count; i++)
        if (terms[i].column != pivot.column)
            VECTOR_PUSH(solved.value.terms, (Term){terms[i].column, -terms[i].coefficient / pivot.coefficient});
    VECTOR_PUSH(elimination->solved, solved);
    elimination->cells[pivot.column].solved = (Index)elimination->solved.count;
    return true;
}
