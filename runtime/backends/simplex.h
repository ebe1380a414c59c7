/* What a simplex solver must offer for lp.h to be built on it. Nothing that it says is believed without a certificate.
 */
#ifndef ECHELON_BACKENDS_SIMPLEX_H
#define ECHELON_BACKENDS_SIMPLEX_H

#include "compiler/model/basis.h"
#include "runtime/backends/arrays.h"

#include <stdbool.h>

typedef enum { LP_UNKNOWN, LP_OPTIMAL, LP_INFEASIBLE, LP_UNBOUNDED } LpVerdict;

/* The first two start from the basis that the solver has. */
typedef enum { SIMPLEX_DUAL, SIMPLEX_PRIMAL, SIMPLEX_PRESOLVED } SimplexMethod;

typedef struct {
    SimplexMethod method;
    bool skips_scaling, skips_perturbation;
    double primal_tolerance, dual_tolerance;
} SimplexSettings;

/* Asked after each iteration. */
typedef struct {
    bool (*must_stop)(void *context);
    void *context;
} SimplexWatch;

typedef struct Simplex Simplex;

typedef struct {
    /* `out_of_memory` must not return. */
    Simplex *(*create)(void (*out_of_memory)(void));
    void (*destroy)(Simplex *simplex);
    /* Replaces the terms, of which there must be some, and forgets the basis. */
    void (*load)(Simplex *simplex, int rows, const SparseMatrix *by_column);
    /* The new rows are basic. */
    void (*add_rows)(Simplex *simplex, const SparseMatrix *by_row);
    LpVerdict (*solve)(Simplex *simplex, const DenseArrays *arrays, const SimplexSettings *settings,
                       SimplexWatch watch);
    const double *(*values)(const Simplex *simplex);
    const double *(*duals)(const Simplex *simplex);
    const double *(*reduced_costs)(const Simplex *simplex);
    /* By row, of either sign, after LP_INFEASIBLE; by column after LP_UNBOUNDED. Each returns whether it has one. */
    bool (*dual_ray)(const Simplex *simplex, double *ray);
    bool (*primal_ray)(const Simplex *simplex, double *ray);
    /* A Basis in a byte for each column, and then for each row. */
    void (*get_basis)(const Simplex *simplex, unsigned char *basis);
    void (*set_basis)(Simplex *simplex, const unsigned char *basis);
} SimplexFunctions;

#endif
