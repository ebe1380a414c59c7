#include "runtime/solve/basis_inverse.h"

#include <math.h>
#include <string.h>

/* A pivot that keeps the steps sparse will do if it is this large beside the largest. */
static const double PIVOT_THRESHOLD = 0.1;
/* A difference that is this small beside its operands is rounding error. */
static const double CANCELLED = 1e-11;

/* The columns of a row that have no pivot yet. */
typedef struct {
    Indices *of_row;
    size_t size;
} Waiting;

void inverse_solve(const Inverse *inverse, SparseColumn wanted, double *weights) {
    memset(weights, 0, inverse->size * sizeof *weights);
    for (size_t i = 0; i < wanted.count; i++)
        weights[wanted.terms[i].column] = wanted.terms[i].coefficient;
    for (size_t k = 0; k < inverse->steps.count; k++) {
        const EtaStep *step = &inverse->steps.items[k];
        if (weights[step->row] == 0)
            continue;
        double weight = weights[step->row] /= step->pivot;
        for (size_t i = k > 0 ? step[-1].end : 0; i < step->end; i++) {
            Term entry = inverse->entries.items[i];
            double before = weights[entry.column], after = before - weight * entry.coefficient;
            weights[entry.column] = fabs(after) <= CANCELLED * fabs(before) ? 0 : after;
        }
    }
}

static Waiting waiting_of(const SparseColumn *columns, size_t size) {
    Waiting waiting = {memory_zeroed(size, sizeof(Indices)), size};
    for (Index column = 0; column < size; column++)
        for (size_t i = 0; i < columns[column].count; i++)
            VECTOR_PUSH(waiting.of_row[columns[column].terms[i].column], column);
    return waiting;
}

static void stop_waiting(Waiting *waiting, SparseColumn entries, Index column) {
    for (size_t i = 0; i < entries.count; i++) {
        Indices *list = &waiting->of_row[entries.terms[i].column];
        size_t at = 0;
        while (list->items[at] != column)
            at++;
        list->items[at] = list->items[--list->count];
    }
}

static void waiting_free(Waiting *waiting) {
    for (size_t row = 0; row < waiting->size; row++)
        VECTOR_FREE(waiting->of_row[row]);
    free(waiting->of_row);
}

/* Taking a column from here first leaves a triangular matrix without any new entry. NO_INDEX if no column is left. */
static Index emptiest_row(const Waiting *waiting) {
    Index best = NO_INDEX;
    size_t fewest = SIZE_MAX;
    for (Index row = 0; row < waiting->size && fewest > 1; row++) {
        size_t count = waiting->of_row[row].count;
        if (count > 0 && count < fewest) {
            best = row;
            fewest = count;
        }
    }
    return best;
}

/* NO_INDEX if the column depends on the earlier ones. */
static Index choose_pivot(const Inverse *inverse, const double *weights, Index preferred) {
    Index best = NO_INDEX;
    double largest = 0;
    for (Index row = 0; row < inverse->size; row++) {
        if (inverse->column_of_row.items[row] == NO_INDEX && fabs(weights[row]) > largest) {
            best = row;
            largest = fabs(weights[row]);
        }
    }
    bool will_do = best != NO_INDEX && inverse->column_of_row.items[preferred] == NO_INDEX &&
                   fabs(weights[preferred]) >= PIVOT_THRESHOLD * largest;
    return will_do ? preferred : best;
}

static bool eliminate(Inverse *inverse, Index column, const double *weights, Index preferred) {
    Index pivot = choose_pivot(inverse, weights, preferred);
    if (pivot == NO_INDEX)
        return false;
    for (Index row = 0; row < inverse->size; row++)
        if (row != pivot && weights[row] != 0)
            VECTOR_PUSH(inverse->entries, (Term){row, weights[row]});
    VECTOR_PUSH(inverse->steps, (EtaStep){pivot, weights[pivot], inverse->entries.count});
    inverse->column_of_row.items[pivot] = column;
    return true;
}

bool inverse_build(Inverse *inverse, const SparseColumn *columns, size_t size, const Watch *watch) {
    Waiting waiting = waiting_of(columns, size);
    double *weights = memory_allocate(size, sizeof *weights);
    inverse->size = size;
    while (inverse->column_of_row.count < size)
        VECTOR_PUSH(inverse->column_of_row, NO_INDEX);
    for (Index row = emptiest_row(&waiting); row != NO_INDEX && !watch_must_stop(watch); row = emptiest_row(&waiting)) {
        Index column = waiting.of_row[row].items[0];
        inverse_solve(inverse, columns[column], weights);
        if (!eliminate(inverse, column, weights, row))
            break;
        stop_waiting(&waiting, columns[column], column);
    }
    free(weights);
    waiting_free(&waiting);
    return inverse->steps.count == size;
}

void inverse_free(Inverse *inverse) {
    VECTOR_FREE(inverse->steps);
    VECTOR_FREE(inverse->entries);
    VECTOR_FREE(inverse->column_of_row);
}
