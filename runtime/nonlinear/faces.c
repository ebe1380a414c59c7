/* A face is what is left when some inequalities are made tight. Along its equations alone, the objective
 *
 *     has a minimum       which is a bound. Either that point is in the face, or the best one makes an inequality
 *                         tight which it breaks
 *     falls along a line  from every point, one way or the other. Either nothing stops that, and the model is
 *                         unbounded, or an inequality which the line crosses becomes tight
 *
 * So the least value lies on one of a few smaller faces. Each of them leaves to those before it the points at which
 * their inequalities are tight. Pairs and integers are decided first, and a linear program shows which faces are empty.
 */
#include "runtime/nonlinear/faces.h"

#include "compiler/analysis/quadratic_minimum.h"
#include "compiler/analysis/rays.h"
#include "compiler/model/outward.h"
#include "compiler/model/players.h"
#include "runtime/nonlinear/nlp_points.h"
#include "runtime/search/branching.h"

enum { MOST_COLUMNS = 400, WORK_OF_A_FACE = 5000 };

typedef VECTOR(Bound) Inequalities;

typedef struct {
    const Factorable *factorable;
    const Model *model;
    const BackendOptions *options;
    Problem problem; /* with the limits of the face in hand, and no costs */
    Lp *lp;
    Brancher brancher;
    Inequalities covered; /* by earlier faces */
    Evidence best;        /* its bound is the least of the faces so far */
} Faces;

bool faces_apply(const Model *model) {
    bool fits = model->functions.count == 0 && model->objective != NO_INDEX && model->columns.count <= MOST_COLUMNS;
    for (size_t i = 0; fits && i < model->rows.count; i++)
        fits = model->rows.items[i].form.monomial_count == 0;
    for (const Column *own = model->columns.items; fits && own != VECTOR_END(model->columns); own++)
        fits = !own->integer || own->upper - own->lower <= MOST_COLUMNS;
    Form form = fits ? model->objectives.items[model->objective].value.form : (Form){0};
    for (Index i = 0; fits && i < form.monomial_count; i++)
        fits = monomial_degree(&form_monomials(model, form)[i]) == 2;
    return fits;
}

static void add_equation(Elimination *equations, ProblemRow terms, Interval limits, Affine *sum) {
    if (limits.lower != limits.upper)
        return;
    sum->terms.count = 0;
    sum->constant = -limits.lower;
    for (size_t i = 0; i < terms.count; i++)
        VECTOR_PUSH(sum->terms, terms.items[i]);
    elimination_add(equations, sum);
}

static QuadraticMinimum minimise_on_hull(const Faces *faces, double *vector) {
    const Model *model = faces->model;
    Elimination *equations = elimination_new(model->columns.count, NULL);
    Affine sum = {0};
    for (Index i = 0; i < model->columns.count; i++)
        add_equation(equations, (ProblemRow){&(Term){i, 1}, 1}, problem_interval(&faces->problem, i), &sum);
    for (size_t i = 0; i < model->rows.count; i++)
        add_equation(equations, problem_row(&faces->problem, i), problem_row_limits(&faces->problem, i), &sum);
    QuadraticMinimum minimum = quadratic_minimum(model, model->objectives.items[model->objective].value,
                                                 leader_sign(model), equations, vector);
    watch_add_work(faces->options->watch, WORK_OF_A_FACE);
    VECTOR_FREE(sum.terms);
    elimination_free(equations);
    return minimum;
}

static void offer(Faces *faces, const double *values, const double *ray) {
    Evidence found = evidence_of_point(values, faces->model->columns.count, INFINITY);
    found.objective = factorable_judge(faces->factorable, TOLERANCE_OF_A_VERTEX, found.values);
    bool is_unbounded = ray && isfinite(found.objective) && ray_is_endless(faces->factorable->given, found.values, ray);
    if (is_unbounded || found.objective < faces->best.objective) {
        keeper_show(faces->options->keeper, found.values, found.objective);
        evidence_take_point(&faces->best, &found);
        faces->best.is_unbounded = is_unbounded;
        watch_report(faces->options->watch, (Progress){"searching", faces->best.objective, NAN});
    }
    evidence_free(&found);
}

/* Whether the inequality is broken at a point; or, with an `origin` of 0, along a direction. */
static bool is_broken(Faces *faces, Bound side, const double *vector, double origin) {
    double limit = *problem_limit(&faces->problem, side);
    if (isinf(limit) || limit == *problem_limit(&faces->problem, bound_opposite(side)))
        return false;
    ProblemRow row =
        bound_is_row(side) ? problem_row(&faces->problem, side.index) : (ProblemRow){&(Term){side.index, 1}, 1};
    double excess = -origin * limit, magnitude = fabs(excess);
    for (size_t i = 0; i < row.count; i++) {
        excess += row.items[i].coefficient * vector[row.items[i].column];
        magnitude += fabs(row.items[i].coefficient * vector[row.items[i].column]);
    }
    return bound_sign(side) * excess < -CANCELLATION * magnitude;
}

/* Adds those that are broken, and returns whether there is any. */
static bool add_broken(Faces *faces, const double *vector, double origin, Inequalities *broken) {
    size_t before = broken->count;
    for (BoundKind kind = 0; kind < COUNT_OF(faces->problem.limits); kind++)
        for (Bound side = {kind, 0}; side.index < faces->problem.limits[kind].count; side.index++)
            if (is_broken(faces, side, vector, origin))
                VECTOR_PUSH(*broken, side);
    return broken->count > before;
}

static bool is_covered(const Faces *faces, Bound side) {
    for (size_t i = 0; i < faces->covered.count; i++)
        if (faces->covered.items[i].kind == side.kind && faces->covered.items[i].index == side.index)
            return true;
    return false;
}

static bool is_over(const Faces *faces) {
    return faces->best.is_unbounded || watch_must_stop(faces->options->watch);
}

static void close_face(Faces *faces, double bound) {
    faces->best.bound = fmin(faces->best.bound, bound);
}

static void solve_face(Faces *faces);

static void solve_narrowed(Faces *faces, Narrowing narrowing) {
    double *limit = problem_limit(&faces->problem, narrowing.bound), former = *limit;
    problem_tighten(&faces->problem, narrowing.bound, narrowing.value);
    solve_face(faces);
    *limit = former;
}

static void solve_each_tight(Faces *faces, const Bound *sides, size_t count) {
    size_t before = faces->covered.count;
    for (size_t i = 0; i < count; i++) {
        if (is_covered(faces, sides[i]))
            continue;
        solve_narrowed(faces, (Narrowing){bound_opposite(sides[i]), bound_limit(faces->model, sides[i])});
        VECTOR_PUSH(faces->covered, sides[i]);
    }
    faces->covered.count = before;
}

static void solve_smaller_faces(Faces *faces, QuadraticMinimum minimum, double *vector) {
    Inequalities stops = {0};
    for (int way = 0; way < (minimum.kind == QUADRATIC_BENDS_DOWN ? 2 : 1); way++) {
        if (!add_broken(faces, vector, minimum.kind == QUADRATIC_HAS_MINIMUM, &stops)) {
            offer(faces, lp_values(faces->lp), minimum.kind == QUADRATIC_HAS_MINIMUM ? NULL : vector);
            close_face(faces, minimum.least);
        }
        for (size_t i = 0; i < faces->model->columns.count; i++)
            vector[i] = -vector[i];
    }
    solve_each_tight(faces, stops.items, stops.count);
    VECTOR_FREE(stops);
}

static const Pair *open_pair(const Faces *faces) {
    for (const Pair *pair = faces->model->pairs.items; pair != VECTOR_END(faces->model->pairs); pair++)
        if (!brancher_is_tight(&faces->brancher, pair->sides[0]) &&
            !brancher_is_tight(&faces->brancher, pair->sides[1]))
            return pair;
    return NULL;
}

/* A pair's second side goes first. For a follower that is the multiplier, which is most often 0. */
static void divide(Faces *faces, QuadraticMinimum minimum, double *vector) {
    if (lp_solve(faces->lp) == LP_INFEASIBLE)
        return;
    Branching on_integer = brancher_choose_open_integer(&faces->brancher, lp_values(faces->lp));
    const Pair *pair = open_pair(faces);
    if (on_integer.score >= 0) {
        solve_narrowed(faces, on_integer.branches[0].narrowing);
        solve_narrowed(faces, on_integer.branches[1].narrowing);
    } else if (pair) {
        solve_each_tight(faces, (Bound[]){pair->sides[1], pair->sides[0]}, 2);
    } else if (minimum.kind != QUADRATIC_TOO_LARGE) {
        solve_smaller_faces(faces, minimum, vector);
    } else {
        close_face(faces, -INFINITY);
    }
}

static void solve_face(Faces *faces) {
    if (is_over(faces) || faces->best.bound == -INFINITY) {
        close_face(faces, -INFINITY);
        return;
    }
    double *vector = memory_allocate(faces->model->columns.count, sizeof *vector);
    QuadraticMinimum minimum = minimise_on_hull(faces, vector);
    if (minimum.kind == QUADRATIC_HAS_MINIMUM && minimum.least < faces->best.objective)
        offer(faces, vector, NULL);
    if (faces->best.values && within_gap(faces->best.objective, minimum.least, faces->options->gap / 2))
        close_face(faces, minimum.least);
    else
        divide(faces, minimum, vector);
    free(vector);
}

Evidence faces_solve(const Factorable *factorable, const Evidence *known, const BackendOptions *options) {
    Faces faces = {factorable, factorable->model, options, problem_of(factorable->model),
                   .best = evidence_of_infeasibility()};
    problem_clear_objective(&faces.problem);
    faces.lp = lp_new(&faces.problem, options->watch);
    faces.brancher = brancher_new(faces.model, &faces.problem);
    if (known->values)
        offer(&faces, known->values, NULL);
    solve_face(&faces);
    faces.best.bound = fmin(faces.best.bound, faces.best.objective);
    brancher_free(&faces.brancher);
    lp_free(faces.lp);
    problem_free(&faces.problem);
    VECTOR_FREE(faces.covered);
    return faces.best;
}
