/* One run of CBC, as cbc_module.cpp offers it to C. */
#ifndef ECHELON_BACKENDS_CBC_MODULE_H
#define ECHELON_BACKENDS_CBC_MODULE_H

#include "runtime/backends/arrays.h"

#include <stdbool.h>

typedef struct {
    DenseArrays arrays;
    SparseMatrix by_column;
    int integer_count, set_count, start_count, argument_count;
    const unsigned *integers;
    const unsigned *sets;   /* columns, two by two */
    const unsigned *ranks;  /* by column, and the higher the sooner it is branched on; or NULL */
    const double *start;    /* for the first columns. CBC takes the integers, and completes the point or drops it */
    const char **arguments; /* as for the program cbc, whose name is the first */
    /* Called often, with what is known (or NAN) and the simplex iterations since the last call. */
    bool (*may_go_on)(void *context, double incumbent, double bound, int iterations);
    void *context;
    void (*out_of_memory)(void);
} CbcTask;

typedef struct {
    int status, detail; /* CbcModel's status and secondaryStatus */
    bool was_stopped, is_abandoned, has_point;
    double objective, bound; /* the latter is NAN if there is none */
    double least_leaf;       /* of the relaxations that it took for whole */
    int nodes, iterations;
} CbcResult;

typedef struct {
    /* `values` gets the best point. CBC's global state allows this only once in a process. */
    CbcResult (*run)(const CbcTask *task, double *values);
} CbcFunctions;

#endif
