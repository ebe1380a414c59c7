/* The modeller's priorities decide first. Among equals come first the bits of an integer that was written in bits to
 * multiply it, since the relaxation says little about the product until that integer is nearly fixed. The highest bit
 * leads, so that each branch halves the range. Last come the integers that answer an outcome: left alone, a search
 * spends its time on the details of plans whose first stage is still fractional. */
#include "compiler/analysis/ranks.h"

typedef struct {
    Priority priority;
    bool is_recourse;
} Standing;

static int by_column(const void *first, const void *second) {
    return indices_compare(&((const Priority *)first)->column, &((const Priority *)second)->column);
}

static Priority priority_of(const Model *model, Index column) {
    Priority usual = {.column = column};
    const Priority *found = model->priorities.count == 0 ? NULL
                                                         : bsearch(&usual, model->priorities.items,
                                                                   model->priorities.count, sizeof usual, by_column);
    return found ? *found : usual;
}

double column_priority(const Model *model, Index column) {
    return priority_of(model, column).value;
}

bool model_has_priorities(const Model *model) {
    for (size_t i = 0; i < model->priorities.count; i++)
        if (model->priorities.items[i].value != 0)
            return true;
    return false;
}

static int by_urgency(const void *first, const void *second) {
    const Standing *left = first, *right = second;
    if (left->priority.value != right->priority.value)
        return left->priority.value < right->priority.value ? -1 : 1;
    if (left->priority.bit != right->priority.bit)
        return left->priority.bit < right->priority.bit ? -1 : 1;
    return right->is_recourse - left->is_recourse;
}

Indices branching_ranks(const Model *model) {
    VECTOR(Standing) standings = {0};
    for (Index i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        if (column->integer)
            VECTOR_PUSH(standings, (Standing){priority_of(model, i),
                                              column->kind == COLUMN_VARIABLE && column->origin.event != CERTAIN});
    }
    Indices ranks = {0};
    if (standings.count > 1)
        qsort(standings.items, standings.count, sizeof(Standing), by_urgency);
    if (standings.count > 1 && by_urgency(standings.items, &VECTOR_LAST(standings)) != 0)
        VECTOR_EXTEND(ranks, model->columns.count);
    for (Index i = 0, rank = 0; ranks.count > 0 && i < standings.count; i++) {
        rank += i > 0 && by_urgency(&standings.items[i - 1], &standings.items[i]) != 0;
        ranks.items[standings.items[i].priority.column] = rank;
    }
    VECTOR_FREE(standings);
    return ranks;
}
