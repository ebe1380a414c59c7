/* Random linear bilevel models against enumeration. A point is the follower's optimum exactly when its costs lie in the
 * cone of some set of its tight inequalities, so the leader's optimum is the best over all such sets. */
#include "runtime/backends/backend.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

enum {
    LEADERS = 2,
    FOLLOWERS = 3,
    COLUMNS = LEADERS + FOLLOWERS,
    ROWS = 4,
    INEQUALITIES = ROWS + FOLLOWERS,
    MODELS = 40
};

typedef enum { BOUNDED, OPEN, BADLY_SCALED } Kind;

/* The follower's inequalities are matrix * z <= limits; the last of them say y >= 0. */
typedef struct {
    double matrix[INEQUALITIES][COLUMNS], limits[INEQUALITIES];
    double leader_costs[COLUMNS], follower_costs[COLUMNS];
    double leader_limit;
} SmallGame;

static SmallGame draw_game(uint64_t *seed, Kind kind) {
    SmallGame game = {.leader_limit = kind == OPEN ? INFINITY : 10};
    for (size_t row = 0; row < ROWS; row++) {
        double scale = kind == BADLY_SCALED ? pow(10, -draw_between(seed, 0, 4)) : 1;
        for (size_t i = 0; i < COLUMNS; i++)
            game.matrix[row][i] = scale * draw_between(seed, row == 0 && kind != OPEN ? 1 : -6, 9);
        game.limits[row] = scale * draw_between(seed, -5, 40);
    }
    for (size_t i = 0; i < COLUMNS; i++)
        game.leader_costs[i] = draw_between(seed, -9, 9);
    for (size_t i = 0; i < FOLLOWERS; i++) {
        game.follower_costs[LEADERS + i] = draw_between(seed, -9, 9);
        game.matrix[ROWS + i][LEADERS + i] = -1;
    }
    return game;
}

/* INFINITY if the problem is infeasible. Frees it. */
static double minimum_of(Problem *problem) {
    Evidence evidence = backend_solve_lp(problem, &(Watch){0});
    assert_true(proves_verdict(&evidence, 0));
    double minimum = evidence.is_unbounded ? -INFINITY : evidence.objective;
    evidence_free(&evidence);
    problem_free(problem);
    return minimum;
}

static bool costs_lie_in_cone(const SmallGame *game, unsigned tight) {
    Problem cone = {0};
    for (Index row = 0; row < INEQUALITIES; row++)
        problem_add_column(&cone, (Interval){0, tight >> row & 1 ? INFINITY : 0}, 0);
    for (size_t i = LEADERS; i < COLUMNS; i++) {
        for (Index row = 0; row < INEQUALITIES; row++)
            VECTOR_PUSH(cone.terms, (Term){row, -game->matrix[row][i]});
        problem_end_row(&cone, (Interval){game->follower_costs[i], game->follower_costs[i]});
    }
    return minimum_of(&cone) == 0;
}

static double best_on_face(const SmallGame *game, unsigned tight) {
    Problem face = {0};
    for (size_t i = 0; i < COLUMNS; i++)
        problem_add_column(&face, (Interval){0, i < LEADERS ? game->leader_limit : INFINITY}, game->leader_costs[i]);
    for (size_t row = 0; row < INEQUALITIES; row++) {
        for (Index i = 0; i < COLUMNS; i++)
            VECTOR_PUSH(face.terms, (Term){i, game->matrix[row][i]});
        problem_end_row(&face, (Interval){tight >> row & 1 ? game->limits[row] : -INFINITY, game->limits[row]});
    }
    return minimum_of(&face);
}

/* By Caratheodory's theorem, a set need be no larger than the follower's dimension. */
static double enumerate(const SmallGame *game) {
    double best = INFINITY;
    for (unsigned tight = 0; tight < 1U << INEQUALITIES; tight++)
        if (__builtin_popcount(tight) <= FOLLOWERS && costs_lie_in_cone(game, tight))
            best = fmin(best, best_on_face(game, tight));
    return best;
}

static Form dense_form(Model *model, const double *coefficients) {
    Term terms[COLUMNS];
    for (Index i = 0; i < COLUMNS; i++)
        terms[i] = (Term){i, coefficients[i]};
    return model_add_terms(model, terms, COLUMNS);
}

static Sketch *sketch_game(const SmallGame *game) {
    Sketch *sketch = sketch_new();
    Model *model = sketch->model;
    for (size_t i = 0; i < LEADERS; i++)
        sketch_variable(sketch, "x", 0, game->leader_limit);
    sketch_minimise(sketch, "");
    sketch_follower(sketch, "f");
    for (size_t i = 0; i < FOLLOWERS; i++)
        sketch_variable(sketch, "y", 0, INFINITY);
    sketch_minimise(sketch, "");
    model->objectives.items[0].value.form = dense_form(model, game->leader_costs);
    model->objectives.items[1].value.form = dense_form(model, game->follower_costs);
    for (size_t row = 0; row < ROWS; row++)
        model_add_row(model, (Row){dense_form(model, game->matrix[row]), -INFINITY, game->limits[row],
                                   sketch_origin(sketch, "c"), 1});
    return sketch;
}

static void check_game(const SmallGame *game, Complementarity complementarity, double expected) {
    Sketch *sketch = sketch_game(game);
    sketch->options.complementarity = complementarity;
    Solution solution = sketch_solve(sketch);
    assert_string_equal(status_text(solution.status), isfinite(expected) ? "optimal"
                                                      : expected > 0     ? "infeasible"
                                                                         : "unbounded");
    if (isfinite(expected))
        assert_near(solution.objective, expected);
    solution_free(&solution);
    sketch_free(sketch);
}

static void check_games(Kind kind) {
    uint64_t seed = kind;
    for (int i = 0; i < unit_thinned(MODELS); i++) {
        SmallGame game = draw_game(&seed, kind);
        double expected = enumerate(&game);
        check_game(&game, COMPLEMENTARITY_AUTO, expected);
        check_game(&game, COMPLEMENTARITY_BRANCH, expected);
    }
}

TEST(bounded_games_agree_with_enumeration) {
    check_games(BOUNDED);
}

TEST(games_that_may_be_unbounded_agree_with_enumeration) {
    check_games(OPEN);
}

TEST(badly_scaled_games_agree_with_enumeration) {
    check_games(BADLY_SCALED);
}
