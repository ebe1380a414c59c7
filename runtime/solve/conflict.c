/* If the linear rows alone are infeasible, the duals of the program that minimises their violations are a Farkas
 * certificate, and the few rows and bounds that it uses are the suspects. Otherwise all are. A deletion filter
 * (Chinneck and Dravnieks, 1991) then drops each suspect without which the rest still conflict. If all the rows can
 * hold together, the followers' best answers are to blame, and each follower is a suspect beside the leader's rows. */
#include "runtime/solve/conflict.h"

#include "compiler/model/names.h"
#include "compiler/model/players.h"
#include "compiler/passes/row_scaling.h"
#include "runtime/backends/lp.h"

#include <math.h>

/* The work for the search, beyond twice that of the solve; and for one test of a model with integers or pairs. */
static const double WORK_TO_SEARCH = 10 * WORK_PER_SECOND, WORK_TO_TEST = 2 * WORK_PER_SECOND;

/* To copy a model, reformulate it and load it. */
static const double WORK_FOR_EACH_TERM = 50;

/* A smaller multiplier is a rounding error. */
static const double LEAST_MULTIPLIER = 1e-12;

typedef struct {
    Bound bound;
    Index position; /* of its row or column in the compact program */
    bool dropped;
    Index follower; /* whose optimality is suspected in place of a bound; or LEADER */
} Suspect;

typedef struct Filter Filter;

struct Filter {
    const Model *written;
    VECTOR(Suspect) suspects;
    Status (*test)(Filter *filter); /* of the suspects that are not dropped */
    bool irreducible;
    Watch watch;

    Problem compact; /* the suspects alone, for the linear test */
    Lp *lp;

    FeasibilityTest *test_model; /* for the general test */
    double work_to_test;
    bool with_followers;
};

static void suspect(Filter *filter, BoundKind kind, Index index) {
    VECTOR_PUSH(filter->suspects, (Suspect){.bound = {kind, index}});
}

static void set_dropped(Filter *filter, size_t start, size_t end, bool dropped) {
    for (size_t i = start; i < end; i++)
        filter->suspects.items[i].dropped = dropped;
}

/* Tries a whole run at once, and halves it if something in it is needed. */
static void drop_needless(Filter *filter, size_t start, size_t end) {
    if (start == end)
        return;
    if (watch_must_stop(&filter->watch)) {
        filter->irreducible = false;
        return;
    }
    set_dropped(filter, start, end, true);
    Status status = filter->test(filter);
    if (status == STATUS_INFEASIBLE)
        return;
    set_dropped(filter, start, end, false);
    if (end - start == 1) {
        filter->irreducible &= status != STATUS_UNKNOWN;
        return;
    }
    drop_needless(filter, start, (start + end) / 2);
    drop_needless(filter, (start + end) / 2, end);
}

static bool suspect_crossed_limits(Filter *filter, const Problem *problem) {
    for (Index i = 0; i < problem_columns(problem) && filter->suspects.count == 0; i++) {
        if (problem_interval(problem, i).lower > problem_interval(problem, i).upper) {
            suspect(filter, BOUND_COLUMN_LOWER, i);
            suspect(filter, BOUND_COLUMN_UPPER, i);
        }
    }
    for (Index i = 0; i < problem_rows(problem) && filter->suspects.count == 0; i++)
        if (problem_row_limits(problem, i).lower > problem_row_limits(problem, i).upper)
            suspect(filter, BOUND_ROW_LOWER, i);
    return filter->suspects.count > 0;
}

static void suspect_certificate(Filter *filter, const Problem *problem) {
    Problem elastic = problem_elastic(problem);
    Evidence least = backend_solve_lp(&elastic, &filter->watch);
    if (least.values && least.objective > 0) {
        for (Index i = 0; i < problem_rows(problem); i++)
            if (fabs(least.duals[i]) > LEAST_MULTIPLIER)
                suspect(filter, BOUND_ROW_LOWER, i);
        for (Index i = 0; i < problem_columns(problem); i++) {
            Bound bound = {least.reduced_costs[i] > 0 ? BOUND_COLUMN_LOWER : BOUND_COLUMN_UPPER, i};
            if (fabs(least.reduced_costs[i]) > LEAST_MULTIPLIER && isfinite(bound_limit(filter->written, bound)))
                suspect(filter, bound.kind, i);
        }
    }
    evidence_free(&least);
    problem_free(&elastic);
}

/* `positions` holds, by column of the model, its column in the compact program plus 1, or 0. */
static Index compact_column(Problem *compact, Index *positions, Index column) {
    if (!positions[column])
        positions[column] = problem_add_column(compact, (Interval){-INFINITY, INFINITY}, 0) + 1;
    return positions[column] - 1;
}

static void build_compact(Filter *filter) {
    const Model *model = filter->written;
    Problem *compact = &filter->compact;
    Index *positions = memory_zeroed(model->columns.count, sizeof *positions);
    for (size_t i = 0; i < filter->suspects.count; i++) {
        Suspect *own = &filter->suspects.items[i];
        if (!bound_is_row(own->bound)) {
            own->position = compact_column(compact, positions, own->bound.index);
            continue;
        }
        Form form = model->rows.items[own->bound.index].form;
        for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++) {
            Index column = compact_column(compact, positions, term->column);
            VECTOR_PUSH(compact->terms, (Term){column, term->coefficient});
        }
        own->position = (Index)problem_rows(compact);
        problem_end_row(compact, (Interval){-INFINITY, INFINITY});
    }
    free(positions);
}

static double no_limit(Bound bound) {
    return -bound_sign(bound) * INFINITY;
}

static Status test_linear(Filter *filter) {
    for (size_t i = 0; i < filter->suspects.count; i++) {
        const Suspect *own = &filter->suspects.items[i];
        const Bound sides[] = {own->bound, bound_opposite(own->bound)};
        for (size_t side = 0; side < (bound_is_row(own->bound) ? 2 : 1); side++)
            *problem_limit(&filter->compact, (Bound){sides[side].kind, own->position}) =
                own->dropped ? no_limit(sides[side]) : bound_limit(filter->written, sides[side]);
    }
    LpVerdict verdict = lp_solve(filter->lp);
    return verdict == LP_INFEASIBLE ? STATUS_INFEASIBLE : verdict == LP_UNKNOWN ? STATUS_UNKNOWN : STATUS_FEASIBLE;
}

static void forget_dropped(Filter *filter) {
    size_t kept = 0;
    for (size_t i = 0; i < filter->suspects.count; i++)
        if (!filter->suspects.items[i].dropped)
            filter->suspects.items[kept++] = filter->suspects.items[i];
    filter->suspects.count = kept;
}

/* Returns false, and leaves no suspects, if the linear rows alone do not conflict. */
static bool find_linear(Filter *filter) {
    Problem relaxation = problem_of_certain_rows(filter->written);
    problem_clear_objective(&relaxation);
    if (!suspect_crossed_limits(filter, &relaxation))
        suspect_certificate(filter, &relaxation);
    problem_free(&relaxation);
    build_compact(filter);
    filter->lp = lp_new(&filter->compact, &filter->watch);
    filter->test = test_linear;
    bool found = test_linear(filter) == STATUS_INFEASIBLE;
    if (found)
        drop_needless(filter, 0, filter->suspects.count);
    else
        filter->suspects.count = 0;
    forget_dropped(filter);
    lp_free(filter->lp);
    problem_free(&filter->compact);
    return found;
}

/* The rows and bounds that the general test may leave out. An indicator has no meaning without its binary's bounds. */
static void each_removable(const Filter *filter, void (*visit)(void *context, Bound bound), void *context) {
    const Model *model = filter->written;
    bool *indicates = memory_zeroed(model->columns.count, sizeof *indicates);
    for (size_t i = 0; i < model->indicators.count; i++)
        indicates[model->indicators.items[i].column] = true;
    for (Index i = 0; i < model->rows.count; i++)
        if (!filter->with_followers || model->rows.items[i].owner == LEADER)
            visit(context, (Bound){BOUND_ROW_LOWER, i});
    for (Index i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        if (indicates[i] || column->kind == COLUMN_UNCERTAIN || (filter->with_followers && column->owner != LEADER))
            continue;
        if (isfinite(column->lower))
            visit(context, (Bound){BOUND_COLUMN_LOWER, i});
        if (isfinite(column->upper))
            visit(context, (Bound){BOUND_COLUMN_UPPER, i});
    }
    free(indicates);
}

static void add_suspect(void *filter, Bound bound) {
    suspect(filter, bound.kind, bound.index);
}

static void lift(void *model, Bound bound) {
    bound_set_limit(model, bound, no_limit(bound));
    if (bound_is_row(bound))
        bound_set_limit(model, bound_opposite(bound), INFINITY);
}

static void drop_broken_pairs(Model *model) {
    size_t kept = 0;
    for (size_t i = 0; i < model->pairs.count; i++) {
        Pair pair = model->pairs.items[i];
        if (isfinite(bound_limit(model, pair.sides[0])) && isfinite(bound_limit(model, pair.sides[1])))
            model->pairs.items[kept++] = pair;
    }
    model->pairs.count = kept;
}

/* A follower with no objective takes whatever the leader likes, within its own rows. */
static void make_dropped_followers_indifferent(const Filter *filter, Model *model) {
    for (const Suspect *own = filter->suspects.items; own != VECTOR_END(filter->suspects); own++)
        if (own->follower != LEADER && own->dropped)
            model->objectives.items[model->followers.items[own->follower - 1].objective].value = (Polynomial){0};
}

static Status test_general(Filter *filter) {
    Model *model = model_copy(filter->written);
    model->objective = NO_INDEX;
    if (!filter->with_followers)
        followers_dissolve(model, NULL);
    each_removable(filter, lift, model);
    for (size_t i = 0; i < filter->suspects.count; i++) {
        Bound bound = filter->suspects.items[i].bound;
        if (filter->suspects.items[i].dropped || filter->suspects.items[i].follower != LEADER)
            continue;
        bound_set_limit(model, bound, bound_limit(filter->written, bound));
        if (bound_is_row(bound))
            bound_set_limit(model, bound_opposite(bound), bound_limit(filter->written, bound_opposite(bound)));
    }
    make_dropped_followers_indifferent(filter, model);
    drop_broken_pairs(model);
    watch_add_work(&filter->watch,
                   WORK_FOR_EACH_TERM * (double)(model->terms.count + model->rows.count + model->columns.count));
    Watch watch = watch_for_work(&filter->watch, filter->work_to_test);
    Status status = filter->test_model(model, &watch);
    model_free(model);
    return status;
}

static bool has_choices(const Model *model) {
    return model->pairs.count > 0 || model->functions.count > 0 || model_size(model).integers > 0;
}

static void suspect_everything(Filter *filter) {
    each_removable(filter, add_suspect, filter);
    if (filter->written->followers.count == 0 || test_general(filter) == STATUS_INFEASIBLE)
        return;
    filter->suspects.count = 0;
    filter->with_followers = true;
    each_removable(filter, add_suspect, filter);
    for (Index owner = 1; owner <= filter->written->followers.count; owner++)
        VECTOR_PUSH(filter->suspects, (Suspect){.follower = owner});
}

static void note_follower(const Model *written, const Solution *solution, Diagnostics *diagnostics) {
    Origin origin = written->followers.items[solution->conflict_followers.items[0] - 1].origin;
    bool has_row = solution->conflict.count > 0 && bound_is_row(solution->conflict.items[0]);
    Text name = {0};
    Diagnostic *note = diagnostics_inform(diagnostics, model_place(written, origin),
                                          "the best answer of the follower %s has a part in the conflict",
                                          name_of(written, origin, &name));
    diagnostic_hint(
        note,
        has_row
            ? "a follower heeds only its own constraints; if it must obey one of the leader's, move that into its block"
            : "it has no best answer where its objective can be improved without end; is a bound missing?");
    text_free(&name);
}

void conflict_find(const Model *written, FeasibilityTest *test, const Watch *watch, Solution *solution,
                   Diagnostics *diagnostics) {
    Model *scaled = model_copy(written);
    rows_scale(scaled, SCALE_LARGE_ROWS);
    Filter filter = {.written = scaled,
                     .irreducible = true,
                     .watch = watch_for_work(watch, WORK_TO_SEARCH + 2 * *watch->work),
                     .test_model = test,
                     .work_to_test = WORK_TO_TEST + *watch->work};
    filter.watch.show = NULL;
    watch_report(watch, (Progress){"looking for the conflict", NAN, NAN});
    bool linear = find_linear(&filter);
    if (!linear)
        suspect_everything(&filter);
    if (!linear || has_choices(written)) {
        filter.test = test_general;
        drop_needless(&filter, 0, filter.suspects.count);
        forget_dropped(&filter);
    }
    for (size_t i = 0; i < filter.suspects.count; i++) {
        if (filter.suspects.items[i].follower == LEADER)
            VECTOR_PUSH(solution->conflict, filter.suspects.items[i].bound);
        else
            VECTOR_PUSH(solution->conflict_followers, filter.suspects.items[i].follower);
    }
    if (solution->conflict_followers.count > 0)
        note_follower(written, solution, diagnostics);
    solution->conflict_is_irreducible = filter.irreducible;
    VECTOR_FREE(filter.suspects);
    model_free(scaled);
}
