/* With a follower, the leader's x runs across and the follower's y up. For each x the follower moves y until one of its
 * own constraints stops it. So its reaction set is made of the edges of its own region that face the way it moves. The
 * leader can choose among the points of that set which meet its constraints too. */
#include "runtime/report/feasible_region.h"

#include "compiler/model/names.h"
#include "compiler/model/players.h"
#include "runtime/render/halfplanes.h"

#include <math.h>

enum { MOST_ROWS = 200, MOST_LABELLED_ROWS = 12, MOST_LATTICE_POINTS = 2500 };
enum { BLUE = 0, ORANGE = 1, GREEN = 2, GREY = 7 };

/* The shortest edge, as a share of the window; and how far inside its ends an edge is tested, as a share of it. */
static const double SHORTEST_EDGE = 1e-4, END_INSET = 1e-4;

typedef struct {
    const Model *model;
    const Solution *solution;
    Index x, y;             /* columns */
    Region all;             /* every constraint and bound */
    VECTOR(Origin) origins; /* of each of those; NO_ORIGIN for a bound */
    Region followers;       /* the follower's constraints, and the bounds */
    Window window;
    Plot plot;
    Panel *panel;
} Plane;

static Spot slopes_of(const Plane *plane, Form form) {
    Spot slopes = {0, 0};
    for (Index i = 0; i < form.term_count; i++) {
        Term term = form_terms(plane->model, form)[i];
        *(term.column == plane->x ? &slopes.x : &slopes.y) = term.coefficient;
    }
    return slopes;
}

static bool has_follower(const Plane *plane) {
    return plane->model->followers.count > 0;
}

/* Positive if the follower wants y high, and negative if low. */
static double followers_wish(const Plane *plane) {
    const Objective *objective = follower_objective(plane->model, 1);
    return -objective_sign(objective) * slopes_of(plane, objective->value.form).y;
}

static bool is_two_variable_program(const Model *model) {
    if (model->columns.count != 2 || model->rows.count > MOST_ROWS || model->pairs.count + model->indicators.count > 0)
        return false;
    for (size_t i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        if (form_is_empty(row->form) && (row->lower > 0 || row->upper < 0))
            return false;
    }
    return model_is_linear(model) && model->columns.items[0].kind == COLUMN_VARIABLE &&
           model->columns.items[1].kind == COLUMN_VARIABLE;
}

static bool has_simple_reaction(const Plane *plane) {
    const Column *x = &plane->model->columns.items[plane->x], *y = &plane->model->columns.items[plane->y];
    return plane->model->followers.count == 1 && x->owner == LEADER && y->owner != LEADER && !y->integer &&
           follower_objective(plane->model, 1)->value.form.monomial_count == 0 && followers_wish(plane) != 0;
}

static void add_side(Plane *plane, Spot slopes, double limit, Origin origin, bool binds_follower) {
    if (isinf(limit) || (slopes.x == 0 && slopes.y == 0))
        return;
    VECTOR_PUSH(plane->all, halfplane_of(slopes.x, slopes.y, limit));
    VECTOR_PUSH(plane->origins, origin);
    if (binds_follower)
        VECTOR_PUSH(plane->followers, VECTOR_LAST(plane->all));
}

static void add_bounds(Plane *plane, Index index, Spot slopes) {
    const Column *column = &plane->model->columns.items[index];
    add_side(plane, slopes, column->upper, NO_ORIGIN, true);
    add_side(plane, (Spot){-slopes.x, -slopes.y}, -column->lower, NO_ORIGIN, true);
}

static void collect_sides(Plane *plane) {
    add_bounds(plane, plane->x, (Spot){1, 0});
    add_bounds(plane, plane->y, (Spot){0, 1});
    for (size_t i = 0; i < plane->model->rows.count; i++) {
        const Row *row = &plane->model->rows.items[i];
        Spot slopes = slopes_of(plane, row->form);
        add_side(plane, slopes, row->upper, row->origin, row->owner != LEADER);
        add_side(plane, (Spot){-slopes.x, -slopes.y}, -row->lower, row->lower == row->upper ? NO_ORIGIN : row->origin,
                 row->owner != LEADER);
    }
}

static Spot solution_spot(const Plane *plane) {
    return (Spot){plane->solution->values[plane->x], plane->solution->values[plane->y]};
}

/* An empty region has no corners to show, so then the window holds every crossing. */
static void choose_window(Plane *plane) {
    Spots spots = {0};
    region_add_crossings(&plane->all, true, &spots);
    if (spots.count == 0)
        region_add_crossings(&plane->all, false, &spots);
    if (plane->solution->values)
        VECTOR_PUSH(spots, solution_spot(plane));
    plane->window = window_around(spots);
    plane->panel->least = plane->window.least;
    plane->panel->most = plane->window.most;
    VECTOR_FREE(spots);
}

static Series *draw_segment(Plane *plane, Drawing mark, size_t colour, Segment segment) {
    Series *series = plot_add_series(&plane->plot, plane->panel, mark, colour);
    plot_add_spot(&plane->plot, series, segment.from.x, segment.from.y);
    plot_add_spot(&plane->plot, series, segment.to.x, segment.to.y);
    return series;
}

static void draw_label(Plane *plane, size_t colour, Segment segment, const char *label) {
    draw_segment(plane, DRAW_LABEL, colour, segment)->label = arena_string(&plane->plot.arena, label, strlen(label));
}

static bool has_integers(const Plane *plane) {
    return model_size(plane->model).integers > 0;
}

static void draw_region(Plane *plane) {
    Spots outline = region_outline(&plane->all, plane->window);
    Series *area = plot_add_series(&plane->plot, plane->panel, DRAW_AREA, BLUE);
    for (size_t i = 0; i < outline.count; i++)
        plot_add_spot(&plane->plot, area, outline.items[i].x, outline.items[i].y);
    if (outline.count > 0)
        plot_add_legend(&plane->plot, DRAW_AREA, BLUE,
                        has_integers(plane)   ? "region without integrality"
                        : has_follower(plane) ? "all constraints hold"
                                              : "feasible region");
    VECTOR_FREE(outline);
}

/* A corner that a border merely touches is no edge. */
static bool find_edge(const Plane *plane, const Region *region, Halfplane side, Segment *edge) {
    Window window = plane->window;
    return window_cut_border(window, side, edge) && segment_clip(edge, region) &&
           hypot((edge->to.x - edge->from.x) / (window.most.x - window.least.x),
                 (edge->to.y - edge->from.y) / (window.most.y - window.least.y)) > SHORTEST_EDGE;
}

static void draw_border(Plane *plane, Halfplane side, Origin origin) {
    Segment border, edge;
    if (!window_cut_border(plane->window, side, &border))
        return;
    draw_segment(plane, DRAW_THREAD, GREY, border);
    bool has_edge = find_edge(plane, &plane->all, side, &edge);
    if (has_edge)
        draw_segment(plane, DRAW_LINE, BLUE, edge);
    Text name = {0};
    if (origin.family != NO_INDEX && plane->model->rows.count <= MOST_LABELLED_ROWS)
        draw_label(plane, GREY, has_edge ? edge : border, name_of(plane->model, origin, &name));
    text_free(&name);
}

static void draw_lattice(Plane *plane) {
    Spot first = {ceil(plane->window.least.x), ceil(plane->window.least.y)};
    double across = floor(plane->window.most.x) - first.x + 1, up = floor(plane->window.most.y) - first.y + 1;
    if (model_size(plane->model).integers < 2 || fmin(across, up) < 1 || across * up > MOST_LATTICE_POINTS)
        return;
    Series *points = plot_add_series(&plane->plot, plane->panel, DRAW_POINTS, BLUE);
    for (int i = 0; i < (int)across; i++)
        for (int k = 0; k < (int)up; k++)
            if (region_contains(&plane->all, (Spot){first.x + i, first.y + k}))
                plot_add_spot(&plane->plot, points, first.x + i, first.y + k);
    if (points->spots.count > 0)
        plot_add_legend(&plane->plot, DRAW_POINTS, BLUE, "feasible points");
}

static void draw_reaction(Plane *plane) {
    bool has_reaction = false, has_excluded = false;
    for (size_t i = 0; i < plane->followers.count; i++) {
        Halfplane side = plane->followers.items[i];
        Segment edge, allowed;
        if (side.normal.y * followers_wish(plane) <= 0 || !find_edge(plane, &plane->followers, side, &edge))
            continue;
        bool is_allowed = find_edge(plane, &plane->all, side, &allowed);
        if (is_allowed)
            draw_segment(plane, DRAW_BAND, ORANGE, allowed);
        has_reaction |= is_allowed;
        if (region_contains(&plane->all, segment_at(edge, END_INSET)) &&
            region_contains(&plane->all, segment_at(edge, 1 - END_INSET)))
            continue;
        draw_segment(plane, DRAW_DASHES, ORANGE, edge);
        has_excluded = true;
    }
    if (has_reaction)
        plot_add_legend(&plane->plot, DRAW_BAND, ORANGE, "follower's reaction");
    if (has_excluded)
        plot_add_legend(&plane->plot, DRAW_DASHES, ORANGE, "reaction that breaks a leader's constraint");
}

/* The level line through the solution, with an arrow to the better side. */
static void draw_objective(Plane *plane) {
    const Objective *objective = &plane->model->objectives.items[plane->model->objective];
    Spot slopes = slopes_of(plane, objective->value.form);
    Spot at = plane->solution->values ? solution_spot(plane)
                                      : segment_at((Segment){plane->window.least, plane->window.most}, 0.5);
    double level = slopes.x * at.x + slopes.y * at.y, sign = -objective_sign(objective);
    Segment line;
    if (form_is_empty(objective->value.form) ||
        !window_cut_border(plane->window, halfplane_of(sign * slopes.x, sign * slopes.y, sign * level), &line))
        return;
    draw_segment(plane, DRAW_DASHES, GREEN, line);
    draw_segment(plane, DRAW_ARROWS, GREEN, line);
    Text label = {0};
    name_append(plane->model, objective->origin, &label);
    text_printf(&label, " = %.7g, better along the arrows", level + objective->value.constant + 0.0);
    plot_add_legend(&plane->plot, DRAW_DASHES, GREEN, text_string(&label));
    text_free(&label);
}

static void draw_solution(Plane *plane) {
    Spot at = solution_spot(plane);
    Text label = {0};
    text_printf(&label, "%s (%.6g, %.6g)", plane->solution->status == STATUS_OPTIMAL ? "optimum" : "solution found",
                at.x + 0.0, at.y + 0.0);
    plot_add_spot(&plane->plot, plot_add_series(&plane->plot, plane->panel, DRAW_TARGET, PLOT_INK), at.x, at.y);
    plot_add_legend(&plane->plot, DRAW_TARGET, PLOT_INK, text_string(&label));
    text_free(&label);
}

static const char *axis_label(const Plane *plane, Index index, Text *label) {
    const Column *column = &plane->model->columns.items[index];
    name_append(plane->model, column->origin, label);
    if (has_follower(plane))
        text_append(label, column->owner == LEADER ? " (leader)" : " (follower)");
    return text_string(label);
}

static void begin_plot(Plane *plane) {
    Text across = {0}, up = {0};
    plane->plot =
        plot_new(has_follower(plane) ? "The leader chooses, and the follower reacts" : "The model in the plane");
    plane->panel = plot_add_panel(&plane->plot, axis_label(plane, plane->x, &across), axis_label(plane, plane->y, &up));
    text_free(&across);
    text_free(&up);
}

static void draw(Plane *plane) {
    draw_region(plane);
    for (size_t i = 0; i < plane->all.count; i++)
        draw_border(plane, plane->all.items[i], plane->origins.items[i]);
    draw_lattice(plane);
    if (has_follower(plane))
        draw_reaction(plane);
    if (plane->model->objective != NO_INDEX && plane->model->strategy != STRATEGY_COMPROMISE)
        draw_objective(plane);
    if (plane->solution->values)
        draw_solution(plane);
}

Plot feasible_region_chart(const Model *model, const Solution *solution) {
    if (!is_two_variable_program(model))
        return (Plot){0};
    Index x = model->columns.items[0].owner == LEADER ? 0 : 1;
    Plane plane = {.model = model, .solution = solution, .x = x, .y = 1 - x};
    if (has_follower(&plane) && !has_simple_reaction(&plane))
        return (Plot){0};
    begin_plot(&plane);
    collect_sides(&plane);
    choose_window(&plane);
    draw(&plane);
    VECTOR_FREE(plane.all);
    VECTOR_FREE(plane.origins);
    VECTOR_FREE(plane.followers);
    return plane.plot;
}
