#include "runtime/solve/planted.h"

#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/model/names.h"
#include "runtime/nonlinear/factorable.h"
#include "runtime/search/branch_and_bound.h"

#include <math.h>
#include <stdio.h>

#ifdef NDEBUG
enum { IS_CHECKING_BUILD = false };
#else
enum { IS_CHECKING_BUILD = true };
#endif

/* The known values have been rounded, and so have coefficients that are differences. So each may move by this share of
 * its size. */
static const double PLAY = 1e-13, PLAY_IF_NONLINEAR = 1e-10;
/* What that may gain the objective, as a share of its largest term. */
static const double GAIN_OF_PLAY = 1e-11;
/* The values leave little to decide. A search that takes more nodes says nothing. */
enum { NODES_TO_COMPLETE = 10000 };

static void read_line(const Model *written, char *line, Numbers *given) {
    char *space = strrchr(line, ' ');
    if (!space)
        return;
    *space = '\0';
    Text name = {0};
    for (size_t i = 0; i < written->columns.count; i++)
        if (strcmp(name_of(written, written->columns.items[i].origin, &name), line) == 0)
            given->items[i] = strtod(space + 1, NULL);
    text_free(&name);
}

Plant plant_read(const Model *written) {
    const char *path = IS_CHECKING_BUILD ? getenv("ECHELON_PLANTED") : NULL;
    FILE *file = path ? fopen(path, "r") : NULL;
    Plant plant = {0};
    if (!file)
        return plant;
    while (plant.given.count < written->columns.count)
        VECTOR_PUSH(plant.given, NAN);
    char *line = NULL;
    size_t size = 0;
    while (getline(&line, &size, file) > 0)
        read_line(written, line, &plant.given);
    free(line);
    fclose(file);
    return plant;
}

void plant_free(Plant *plant) {
    VECTOR_FREE(plant->given);
    evidence_free(&plant->complete);
}

/* By column: the given values, and those of the functions that they decide; NAN for the rest. */
static double *known_values(const Plant *plant, const Model *model) {
    double *values = memory_allocate(model->columns.count, sizeof *values);
    for (size_t i = 0; i < model->columns.count; i++)
        values[i] = i < plant->given.count ? plant->given.items[i] : NAN;
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++)
        if (function_is_curve(own->kind))
            values[own->column] =
                curve_value(curve_of(own), polynomial_value(model, function_argument(model, own, 0), values));
    return values;
}

bool plant_survives(Plant *plant, const Model *model) {
    Problem problem = problem_of_certain_rows(model);
    problem_measure(&problem, model);
    double *known = known_values(plant, model), share = model_is_linear(model) ? PLAY : PLAY_IF_NONLINEAR;
    for (Index i = 0; i < model->columns.count; i++) {
        double value = known[i], play = model->columns.items[i].integer ? 0 : share * fabs(value);
        if (fabs(value) < HUGE_NUMBER) {
            problem_tighten(&problem, (Bound){BOUND_COLUMN_LOWER, i}, value - play);
            problem_tighten(&problem, (Bound){BOUND_COLUMN_UPPER, i}, value + play);
        }
    }
    free(known);
    if (!model_is_linear(model))
        problem_clear_objective(&problem);
    evidence_free(&plant->complete);
    plant->complete =
        branch_and_bound(model, &problem, &(BackendOptions){.watch = &(Watch){0}, .node_limit = NODES_TO_COMPLETE});
    problem_free(&problem);
    return !proves_infeasible(&plant->complete);
}

static void check_pass(void *plant, const Pass *pass, const Reformulation *reformulation) {
    if (plant_survives(plant, reformulation->model))
        return;
    fprintf(stderr, "The planted solution is lost after the pass %s.\n", pass->name);
    abort();
}

Observer plant_observer(Plant *plant) {
    return plant->given.count > 0 ? (Observer){check_pass, plant} : (Observer){0};
}

/* The linear rows have completed the solution, which counts only if it then obeys the others too. */
static Planted plant_in_smooth(const Plant *plant, const Model *model) {
    double objective = factorable_judge(&(Factorable){.given = model}, ZERO_TOLERANCE, plant->complete.values);
    return isinf(objective)
               ? (Planted){0}
               : (Planted){plant->complete.values, model->columns.count, objective, .play = ZERO_TOLERANCE};
}

Planted plant_in(Plant *plant, const Model *reformulated) {
    if (plant->given.count == 0 || !plant_survives(plant, reformulated) || !plant->complete.values ||
        plant->complete.is_unbounded)
        return (Planted){0};
    if (!model_is_linear(reformulated))
        return plant_in_smooth(plant, reformulated);
    const double *values = plant->complete.values;
    Form objective = reformulated->objective == NO_INDEX
                         ? (Form){0}
                         : reformulated->objectives.items[reformulated->objective].value.form;
    return (Planted){values, reformulated->columns.count, plant->complete.objective,
                     GAIN_OF_PLAY * form_scale(reformulated, objective, values), 0};
}
