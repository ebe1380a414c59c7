#include "compiler/analysis/ranks.h"

static int by_column(const void *first, const void *second) {
    Index left = ((const Priority *)first)->column, right = ((const Priority *)second)->column;
    return (left > right) - (left < right);
}

double column_priority(const Model *model, Index column) {
    if (model->priorities.count == 0)
        return 0;
    const Priority *found =
        bsearch(&(Priority){column, 0}, model->priorities.items, model->priorities.count, sizeof *found, by_column);
    return found ? found->value : 0;
}

static int by_value(const void *first, const void *second) {
    double left = *(const double *)first, right = *(const double *)second;
    return (left > right) - (left < right);
}

static Numbers distinct_priorities(const Model *model) {
    Numbers values = {0};
    VECTOR_PUSH(values, 0);
    for (size_t i = 0; i < model->priorities.count; i++)
        VECTOR_PUSH(values, model->priorities.items[i].value);
    qsort(values.items, values.count, sizeof *values.items, by_value);
    size_t kept = 1;
    for (size_t i = 1; i < values.count; i++)
        if (values.items[i] != values.items[kept - 1])
            values.items[kept++] = values.items[i];
    values.count = kept;
    return values;
}

Index *priority_ranks(const Model *model) {
    Index *ranks = memory_zeroed(model->columns.count, sizeof *ranks);
    Numbers levels = distinct_priorities(model);
    for (Index i = 0; i < model->columns.count; i++) {
        if (!model->columns.items[i].integer)
            continue;
        double priority = column_priority(model, i);
        const double *level = bsearch(&priority, levels.items, levels.count, sizeof priority, by_value);
        ranks[i] = (Index)(level - levels.items);
    }
    VECTOR_FREE(levels);
    return ranks;
}
