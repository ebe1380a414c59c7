/* Clp behind simplex.h. This is C++ because Clp's C interface cannot stop a solve. */
#include "runtime/backends/simplex.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <ClpSolve.hpp>

#include <algorithm>
#include <memory>
#include <new>

struct Simplex {
    ClpSimplex clp;
    SimplexWatch watch;
};

namespace {

enum { PERTURB_ALWAYS = 50, PERTURB_IF_STALLED = 100, AUTOMATIC_SCALING = 3, OPTION_OF_INTERRUPTS = 2 };

static const double NARROWEST_RANGE = 1e-12;

class Stopper : public ClpEventHandler {
  public:
    explicit Stopper(const SimplexWatch *watch) : watch_(watch) {
    }

    int event(Event which) override {
        enum { GO_ON = -1, STOP = 0 };
        return which == endOfIteration && watch_->must_stop(watch_->context) ? STOP : GO_ON;
    }

    ClpEventHandler *clone() const override {
        return new Stopper(*this);
    }

  private:
    const SimplexWatch *watch_;
};

Simplex *create(void (*out_of_memory)()) {
    std::set_new_handler(out_of_memory);
    Simplex *simplex = new Simplex();
    simplex->clp.setLogLevel(0);
    return simplex;
}

void destroy(Simplex *simplex) {
    delete simplex;
}

void load(Simplex *simplex, int rows, const SparseMatrix *by_column) {
    simplex->clp.loadProblem(by_column->lines, rows, by_column->starts, by_column->indices, by_column->values, nullptr,
                             nullptr, nullptr, nullptr, nullptr);
    const Stopper stopper(&simplex->watch);
    simplex->clp.passInEventHandler(&stopper);
}

void add_rows(Simplex *simplex, const SparseMatrix *by_row) {
    ClpSimplex &clp = simplex->clp;
    int first = clp.numberRows();
    clp.addRows(by_row->lines, nullptr, nullptr, by_row->starts, by_row->indices, by_row->values);
    for (int row = first; row < clp.numberRows(); row++)
        clp.setRowStatus(row, ClpSimplex::basic);
}

void copy_finite(const double *numbers, int count, double *copy) {
    for (int i = 0; i < count; i++)
        copy[i] = std::max(-COIN_DBL_MAX, std::min(numbers[i], COIN_DBL_MAX));
}

/* Clp aborts on limits that cross by however little, and can on the sides of a row that only rounding keeps apart. */
void uncross(const double *lower, int count, double narrowest, double *upper) {
    for (int i = 0; i < count; i++)
        upper[i] = upper[i] - lower[i] < narrowest ? lower[i] : upper[i];
}

void configure(ClpSimplex &clp, const DenseArrays *arrays, const SimplexSettings *settings) {
    copy_finite(arrays->row_lower, arrays->rows, clp.rowLower());
    copy_finite(arrays->row_upper, arrays->rows, clp.rowUpper());
    copy_finite(arrays->column_lower, arrays->columns, clp.columnLower());
    copy_finite(arrays->column_upper, arrays->columns, clp.columnUpper());
    copy_finite(arrays->costs, arrays->columns, clp.objective());
    uncross(clp.rowLower(), arrays->rows, NARROWEST_RANGE, clp.rowUpper());
    uncross(clp.columnLower(), arrays->columns, 0, clp.columnUpper());
    clp.setPrimalTolerance(settings->primal_tolerance);
    clp.setDualTolerance(settings->dual_tolerance);
    clp.setPerturbation(settings->skips_perturbation ? PERTURB_IF_STALLED : PERTURB_ALWAYS);
    clp.scaling(settings->skips_scaling ? 0 : AUTOMATIC_SCALING);
}

void solve_presolved(ClpSimplex &clp) {
    ClpSolve method;
    method.setSpecialOption(OPTION_OF_INTERRUPTS, 1); /* or it would take over SIGINT */
    clp.initialSolve(method);
}

LpVerdict solve(Simplex *simplex, const DenseArrays *arrays, const SimplexSettings *settings, SimplexWatch watch) {
    ClpSimplex &clp = simplex->clp;
    simplex->watch = watch;
    configure(clp, arrays, settings);
    switch (settings->method) {
    case SIMPLEX_DUAL: clp.dual(); break;
    case SIMPLEX_PRIMAL: clp.primal(); break;
    case SIMPLEX_PRESOLVED: solve_presolved(clp); break;
    }
    return clp.isProvenOptimal()            ? LP_OPTIMAL
           : clp.isProvenPrimalInfeasible() ? LP_INFEASIBLE
           : clp.isProvenDualInfeasible()   ? LP_UNBOUNDED
                                            : LP_UNKNOWN;
}

const double *values(const Simplex *simplex) {
    return simplex->clp.getColSolution();
}

const double *duals(const Simplex *simplex) {
    return simplex->clp.getRowPrice();
}

const double *reduced_costs(const Simplex *simplex) {
    return simplex->clp.getReducedCost();
}

bool hand_over(std::unique_ptr<double[]> own, int count, double *ray) {
    if (own)
        std::copy_n(own.get(), count, ray);
    return own != nullptr;
}

bool dual_ray(const Simplex *simplex, double *ray) {
    return hand_over(std::unique_ptr<double[]>(simplex->clp.infeasibilityRay()), simplex->clp.numberRows(), ray);
}

bool primal_ray(const Simplex *simplex, double *ray) {
    return hand_over(std::unique_ptr<double[]>(simplex->clp.unboundedRay()), simplex->clp.numberColumns(), ray);
}

/* By Basis. */
const ClpSimplex::Status STATUSES[] = {ClpSimplex::superBasic,   ClpSimplex::basic,  ClpSimplex::atLowerBound,
                                       ClpSimplex::atUpperBound, ClpSimplex::isFree, ClpSimplex::isFixed};
/* By ClpSimplex::Status. */
const Basis BASES[] = {BASIS_FREE, BASIS_BASIC, BASIS_AT_UPPER, BASIS_AT_LOWER, BASIS_UNDEFINED, BASIS_FIXED};

void get_basis(const Simplex *simplex, unsigned char *basis) {
    const ClpSimplex &clp = simplex->clp;
    for (int i = 0; i < clp.numberColumns() + clp.numberRows(); i++)
        basis[i] = BASES[clp.getStatus(i)];
}

void set_basis(Simplex *simplex, const unsigned char *basis) {
    ClpSimplex &clp = simplex->clp;
    for (int i = 0; i < clp.numberColumns() + clp.numberRows(); i++)
        clp.statusArray()[i] = STATUSES[basis[i]];
}

} // namespace

extern "C" const SimplexFunctions CLP_FUNCTIONS = {create, destroy,       load,     add_rows,   solve,     values,
                                                   duals,  reduced_costs, dual_ray, primal_ray, get_basis, set_basis};
