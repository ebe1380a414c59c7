/* This is C++ because CBC's C interface can neither stop a search, nor report its progress, nor take priorities. */
#include "runtime/backends/cbc_module.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSOS.hpp>
#include <CbcSolver.hpp>
#include <OsiClpSolverInterface.hpp>

#include <algorithm>
#include <cmath>
#include <new>

namespace {

/* CBC gives at least this where it has no value. */
const double NONE = 1e49;

double or_nan(double value) {
    return std::fabs(value) < NONE ? value : NAN;
}

/* CBC gives a copy to each of its models, those of its heuristics included. */
class Reporter : public CbcEventHandler {
  public:
    Reporter(const CbcTask *own_task, CbcResult *result) : task(own_task), result_(result) {
    }

    CbcAction event(CbcEvent which) override {
        if (which == beforeSolution2)
            note_leaf();
        else if (which != beforeSolution1)
            report();
        return noAction;
    }

    CbcAction event(CbcEvent which, void *) override {
        return event(which);
    }

    CbcEventHandler *clone() const override {
        return new Reporter(task, result_);
    }

    const CbcTask *const task;

  private:
    /* CBC has just rounded a point. If that is its relaxation's own, it closes the node, whatever the rounding cost. */
    void note_leaf() {
        if (!model_ || model_->parentModel() || !model_->solver()->isProvenOptimal())
            return;
        const double *values = model_->solver()->getColSolution();
        for (int i = 0; i < model_->numberIntegers(); i++) {
            double value = values[model_->integerVariable()[i]];
            if (std::fabs(value - std::round(value)) > model_->getIntegerTolerance())
                return;
        }
        result_->least_leaf = std::min(result_->least_leaf, model_->solver()->getObjValue());
    }

    /* CBC looks at its time limit in more places than at the answer to an event, so that is the quicker way out. */
    void report() {
        if (!model_)
            return;
        int total = model_->getIterationCount() + model_->numberStrongIterations();
        int iterations = std::max(0, total - iterations_);
        iterations_ = total;
        double bound = model_->parentModel() || result_->was_stopped ? NAN : or_nan(model_->getBestPossibleObjValue());
        if (!task->may_go_on(task->context, or_nan(model_->getObjValue()), bound, iterations))
            result_->was_stopped = true;
        for (CbcModel *model = model_; model && result_->was_stopped; model = model->parentModel())
            model->setMaximumSeconds(0);
    }

    CbcResult *result_;
    int iterations_ = 0;
};

/* Called between CBC's phases. Its preprocessing has renumbered the columns, and may have added some. */
int set_priorities(CbcModel *model, int phase) {
    enum { BEFORE_THE_SEARCH = 3 };
    const auto *reporter = dynamic_cast<const Reporter *>(model->getEventHandler());
    if (phase != BEFORE_THE_SEARCH || !reporter || !reporter->task->ranks)
        return 0;
    const unsigned *ranks = reporter->task->ranks, *end = ranks + reporter->task->arrays.columns;
    const unsigned highest = *std::max_element(ranks, end);
    model->findIntegers(false);
    for (int i = 0; i < model->numberObjects(); i++) {
        OsiObject *object = model->modifiableObject(i);
        int column = object->columnNumber();
        if (column >= 0 && model->originalColumns())
            column = model->originalColumns()[column];
        if (column >= 0 && column < end - ranks)
            object->setPriority(static_cast<int>(1 + highest - ranks[column]));
    }
    return 0;
}

void load(OsiSolverInterface *solver, const CbcTask *task) {
    const DenseArrays &arrays = task->arrays;
    solver->loadProblem(arrays.columns, arrays.rows, task->by_column.starts, task->by_column.indices,
                        task->by_column.values, arrays.column_lower, arrays.column_upper, arrays.costs,
                        arrays.row_lower, arrays.row_upper);
    for (int i = 0; i < task->integer_count; i++)
        solver->setInteger(static_cast<int>(task->integers[i]));
}

void add_sets(CbcModel &model, const CbcTask *task) {
    const double weights[] = {1, 2};
    std::vector<CbcSOS> sets;
    std::vector<CbcObject *> objects;
    sets.reserve(task->set_count);
    for (int i = 0; i < task->set_count; i++) {
        const int members[] = {static_cast<int>(task->sets[2 * i]), static_cast<int>(task->sets[2 * i + 1])};
        sets.emplace_back(&model, 2, members, weights, i, 1);
        objects.push_back(&sets.back());
    }
    if (!objects.empty())
        model.addObjects(task->set_count, objects.data());
}

void add_start(CbcModel &model, const CbcTask *task) {
    std::vector<std::pair<std::string, double>> start;
    for (int i = 0; i < task->integer_count; i++) {
        int column = static_cast<int>(task->integers[i]);
        if (column < task->start_count)
            start.emplace_back(model.solver()->getColName(column), task->start[column]);
    }
    model.setMIPStart(start);
}

void read_result(const CbcModel &model, int columns, CbcResult *result, double *values) {
    result->status = model.status();
    result->detail = model.secondaryStatus();
    result->is_abandoned = model.isAbandoned();
    result->has_point = model.bestSolution() != nullptr;
    result->objective = model.getObjValue();
    result->bound = or_nan(model.getBestPossibleObjValue());
    result->nodes = model.getNodeCount();
    result->iterations = model.getIterationCount();
    if (result->has_point)
        std::copy_n(model.bestSolution(), columns, values);
}

CbcResult run(const CbcTask *task, double *values) {
    std::set_new_handler(task->out_of_memory);
    CbcResult result = {};
    result.least_leaf = INFINITY;
    CbcModel model{OsiClpSolverInterface()};
    CbcSolverUsefulData parameters;
    CbcMain0(model, parameters);
    parameters.noPrinting_ = false;
    load(model.solver(), task);
    add_sets(model, task);
    add_start(model, task);
    const Reporter reporter(task, &result);
    model.passInEventHandler(&reporter);
    CbcMain1(task->argument_count, task->arguments, model, set_priorities, parameters);
    read_result(model, task->arrays.columns, &result, values);
    return result;
}

} // namespace

extern "C" const CbcFunctions CBC_FUNCTIONS = {run};
