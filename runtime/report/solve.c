#include "runtime/report/solve.h"

#include "runtime/render/grid.h"
#include "runtime/report/distribution.h"
#include "runtime/report/payoff.h"
#include "runtime/report/recourse.h"
#include "runtime/report/sensitivity.h"

#include <math.h>

enum { OBJECTIVE_DIGITS = 10, MOST_LINES = 20, INDENT = 2 };

static const double NEGLIGIBLE = 1e-12;

/* A nonlinear objective, such as a likelihood, may be truly tiny, unless its bound says that it is as good as 0. */
static bool is_noise(const Results *results, double objective) {
    return fabs(objective) < NEGLIGIBLE * results->objective_unit &&
           (!results->is_nonlinear || objective * results->solution->bound <= 0);
}

typedef struct {
    const char *word;
    Style style;
    const char *meaning;
} Verdict;

static const Verdict VERDICTS[] = {
    [STATUS_UNKNOWN] = {"Unknown", STYLE_DOUBTFUL, "no solution was found, and no proof that there is none"},
    [STATUS_OPTIMAL] = {"Optimal", STYLE_GOOD, "no solution is better"},
    [STATUS_LOCAL] = {"Local optimum", STYLE_GOOD, "no solution nearby is better, but one further off may be"},
    [STATUS_FEASIBLE] = {"Feasible", STYLE_DOUBTFUL, "this solution is not proven to be the best"},
    [STATUS_INFEASIBLE] = {"Infeasible", STYLE_BAD, "no solution meets all the constraints"},
    [STATUS_UNBOUNDED] = {"Unbounded", STYLE_BAD, "the objective can be improved without end"},
    [STATUS_ERROR] = {"Error", STYLE_BAD, "the model was refused"},
};

static void render_line(Page *page, Style style, const char *text) {
    page_append(page, style, text);
    page_end_line(page);
}

static bool has_goal(const Results *results) {
    return results->objectives.count > 0 && !results->objectives.items[0].follower;
}

static const char *meaning_of(const Results *results) {
    if (results->solution->status != STATUS_OPTIMAL || has_goal(results))
        return VERDICTS[results->solution->status].meaning;
    return results->has_followers ? "this is an equilibrium" : "there is no objective, so any solution will do";
}

/* Not a number without both a solution and a bound. */
static double gap_of(const Results *results) {
    double unit = results->objective_unit;
    return relative_gap(results->solution->objective / unit, results->solution->bound / unit);
}

void terminal_render_status(Page *page, const Results *results) {
    const Solution *solution = results->solution;
    page_printf(page, VERDICTS[solution->status].style, "%s:", VERDICTS[solution->status].word);
    page_printf(page, STYLE_PLAIN, " %s", meaning_of(results));
    if (solution->status == STATUS_OPTIMAL && gap_of(results) > LEAST_GAP)
        page_printf(page, STYLE_PLAIN, ", to within a gap of %.3g%%", 100 * gap_of(results));
    if (solution->reason)
        page_printf(page, STYLE_PLAIN, " (%s)", solution->reason);
    render_line(page, STYLE_PLAIN, ".");
}

double relative_gap(double objective, double bound) {
    return fabs(objective - bound) / fmax(1, fabs(objective));
}

static void render_bound(Page *page, const Results *results) {
    const Solution *solution = results->solution;
    double gap = solution->values ? gap_of(results) : INFINITY;
    if (!isfinite(solution->bound) || gap <= DEFAULT_GAP || solution->status == STATUS_INFEASIBLE)
        return;
    page_printf(page, STYLE_PLAIN, "The optimum is no better than %.10g", solution->bound);
    if (solution->values && solution->status != STATUS_OPTIMAL)
        page_printf(page, STYLE_PLAIN, ", a gap of %.3g%%", 100 * gap);
    render_line(page, STYLE_PLAIN, ".");
}

static void render_verification(Page *page, const Results *results) {
    page_append(page, STYLE_FAINT, "Verified: every constraint holds");
    if (results->solution->max_violation > 0)
        page_printf(page, STYLE_FAINT, " (to %.1g)", results->solution->max_violation);
    render_line(page, STYLE_FAINT,
                !results->has_followers               ? "."
                : results->solution->has_local_answer ? ", and no follower was found to have a better answer."
                                                      : ", and no follower can do better.");
}

static size_t lines_to_show(size_t count, Layout layout) {
    return layout.all || count <= MOST_LINES + 1 ? count : MOST_LINES;
}

static void render_grid(Page *page, Grid *grid, size_t left_out) {
    if (grid->cells.count > 0)
        page_end_line(page);
    grid_render(grid, page, INDENT);
    grid_free(grid);
    if (left_out > 0) {
        page_printf(page, STYLE_FAINT, "%*s... and %zu more, which --all shows", INDENT, "", left_out);
        page_end_line(page);
    }
}

static void render_objectives(Page *page, const Results *results, Layout layout) {
    size_t shown = lines_to_show(results->objectives.count, layout);
    Grid grid = {0};
    for (size_t i = 0; i < shown; i++) {
        const ObjectiveResult *objective = &results->objectives.items[i];
        Style style = i == 0 && has_goal(results) ? STYLE_STRONG : STYLE_PLAIN;
        if (results->has_followers)
            grid_add(&grid, STYLE_PLAIN, ALIGN_LEFT, objective->follower ? objective->follower : "leader");
        grid_add(&grid, STYLE_FAINT, ALIGN_LEFT, objective->maximise ? "maximize" : "minimize");
        grid_add(&grid, style, ALIGN_LEFT, objective->name);
        grid_add_number(&grid, style, is_noise(results, objective->value) ? 0 : objective->value, OBJECTIVE_DIGITS);
        if (!objective->optimised)
            grid_add(&grid, STYLE_FAINT, ALIGN_LEFT, "(not optimised)");
        grid_end_row(&grid);
    }
    render_grid(page, &grid, results->objectives.count - shown);
}

static void add_conflict_member(Grid *grid, const ConflictMember *member, const Sources *sources) {
    Position position = sources_locate(sources, member->place.start);
    Text place = {0};
    if (position.source)
        text_printf(&place, "%s:%u", position.source->path, position.line);
    grid_add(grid, STYLE_FAINT, ALIGN_LEFT, text_string(&place));
    grid_add(grid, STYLE_STRONG, ALIGN_LEFT, member->name);
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, member->inequality);
    grid_end_row(grid);
    text_free(&place);
}

static void append_followers(Page *page, const Results *results) {
    enum { MOST_NAMED = 5 };
    size_t count = results->conflict_followers.count;
    page_append(page, STYLE_PLAIN, count == 1 ? "the follower " : "the followers ");
    for (size_t i = 0; i < count && i < MOST_NAMED; i++)
        page_printf(page, STYLE_PLAIN, "%s%s",
                    i == 0           ? ""
                    : i + 1 == count ? " and "
                                     : ", ",
                    results->conflict_followers.items[i]);
    if (count > MOST_NAMED)
        page_printf(page, STYLE_PLAIN, " and %zu more", count - MOST_NAMED);
}

static void render_conflict_heading(Page *page, const Results *results) {
    size_t count = results->conflict.count;
    size_t followers = results->conflict_followers.count;
    if (followers > 0 && count == 0) {
        page_append(page, STYLE_PLAIN, "Whatever the leader does, there is no best answer for ");
        append_followers(page, results);
        page_append(page, STYLE_PLAIN, ".");
    } else if (followers > 0) {
        page_append(page, STYLE_PLAIN, "Since ");
        append_followers(page, results);
        page_printf(page, STYLE_PLAIN, " must give %s, no solution meets ",
                    followers == 1 ? "its best answer" : "their best answers");
        if (count == 1)
            page_append(page, STYLE_PLAIN, "this:");
        else
            page_printf(page, STYLE_PLAIN, "these %zu together:", count);
    } else if (count == 1) {
        page_append(page, STYLE_PLAIN, "This one cannot hold:");
    } else {
        page_printf(page, STYLE_PLAIN, "These %zu cannot hold together%s:", count,
                    results->solution->conflict_is_irreducible ? ", though without any one of them the rest can" : "");
    }
    page_end_line(page);
}

static void render_conflict(Page *page, const Results *results, const Sources *sources, Layout layout) {
    size_t count = results->conflict.count, shown = lines_to_show(count, layout);
    if (count + results->conflict_followers.count == 0)
        return;
    render_conflict_heading(page, results);
    Grid grid = {0};
    for (size_t i = 0; i < shown; i++)
        add_conflict_member(&grid, &results->conflict.items[i], sources);
    render_grid(page, &grid, count - shown);
}

void size_append(Text *out, ModelSize size) {
    count_append(out, size.rows, "row");
    text_append(out, ", ");
    count_append(out, size.columns, "column");
    if (size.integers > 0) {
        text_append(out, " (");
        count_append(out, size.integers, "integer");
        text_append(out, ")");
    }
    text_append(out, ", ");
    count_append(out, size.nonzeros, "non-zero");
}

void terminal_render_effort(Page *page, const Results *results) {
    Text line = {0};
    size_append(&line, results->solution->size);
    text_printf(&line, "; compiled in %.3f s, solved in %.3f s.", results->compile_seconds,
                results->solution->solve_seconds);
    page_end_line(page);
    render_line(page, STYLE_FAINT, text_string(&line));
    text_free(&line);
}

void terminal_render_summary(Page *page, const Results *results, const Sources *sources, Layout layout) {
    const Solution *solution = results->solution;
    terminal_render_status(page, results);
    if (!results->solved)
        return;
    render_bound(page, results);
    if (solution->values) {
        render_verification(page, results);
        if (results->scenarios.lacks_recourse)
            render_line(page, STYLE_PLAIN,
                        "Every decision is made in advance. One that can wait for the outcome needs \"stage 2\".");
        render_objectives(page, results, layout);
        payoff_render(page, results);
    }
    if (solution->status == STATUS_UNBOUNDED)
        render_line(page, STYLE_PLAIN,
                    "Is a bound or a constraint missing? A variable may be negative unless it is declared >= 0.");
    render_conflict(page, results, sources, layout);
}

void terminal_render(Page *page, const Results *results, const Sources *sources, Layout layout) {
    terminal_render_summary(page, results, sources, layout);
    if (!results->solved)
        return;
    if (results->solution->values) {
        recourse_render(page, results, layout);
        distribution_render(page, results, sources, layout);
        sensitivity_render(page, &results->sensitivity, layout);
    }
    terminal_render_effort(page, results);
}

void terminal_render_brief(Page *page, const Results *results, const Sources *sources, Layout layout) {
    terminal_render_status(page, results);
    render_bound(page, results);
    for (size_t i = 0; i < results->objectives.count; i++) {
        const ObjectiveResult *objective = &results->objectives.items[i];
        if (!objective->follower) {
            page_printf(page, STYLE_PLAIN, "%s = %.10g", objective->name, objective->value + 0.0);
            page_end_line(page);
        }
    }
    render_conflict(page, results, sources, layout);
}
