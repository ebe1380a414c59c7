#include "tests/unit/unit.h"

#include "runtime/parallel/pool.h"
#include "runtime/render/axis.h"
#include "runtime/render/svg.h"
#include "runtime/studies/sweep_grid.h"

#include <math.h>
#include <sys/wait.h>
#include <unistd.h>

static void assert_levels(const char *text, const char *expected) {
    Variations variations = {0};
    Diagnostics diagnostics = {0};
    Text found = {0};
    if (!variations_add(&variations, text, &diagnostics))
        text_append(&found, text_string(&diagnostics.list.items[0]->message));
    for (size_t i = 0; variations.list.count > 0 && i < variations_count_points(&variations); i++) {
        const GridLevel *level = variations_level(&variations, 0, i);
        text_printf(&found, "%s|", level->value.symbol ? level->value.symbol : level->text);
    }
    assert_string_equal(text_string(&found), expected);
    text_free(&found);
    variations_free(&variations);
    diagnostics_free(&diagnostics);
}

TEST(decimal_steps_do_not_drift) {
    assert_levels("a=-0.3:0.3:0.1", "-0.3|-0.2|-0.1|0|0.1|0.2|0.3|");
    assert_levels("a=1:0:-0.35", "1|0.65|0.3|");
    assert_levels("a['x=y',2]=7, 1:3", "7|1|2|3|");
    assert_levels("a=north,'a,b:c','it''s'", "north|a,b:c|it's|");
}

TEST(wrong_ranges_are_refused) {
    assert_levels("a=0:1:0", "the step of a range cannot be 0");
    assert_levels("a=1:0:1", "this range steps away from its end");
    assert_levels("a=1,,2", "a value is missing here");
    assert_levels("a=0:1e300:1e-300", "this takes the sweep past the limit of 100000 points");
}

TEST(wires_keep_numbers_exactly_and_survive_truncation) {
    Text text = {0};
    wire_put_numbers(&text, (double[]){0.1 + 0.2, -INFINITY, NAN}, 3);
    wire_put_string(&text, "two\nlines");
    Bytes wire = {text.items, text.count - 1};
    double *numbers = wire_take_numbers(&wire);
    assert_true(numbers[0] == 0.1 + 0.2 && numbers[1] == -INFINITY && isnan(numbers[2]));
    assert_int_equal(wire_take_bytes(&wire).length, 0);
    free(numbers);
    text_free(&text);
}

static bool is_not_one(void *context, size_t task) {
    (void)context;
    return task != 1;
}

static void square_or_die(void *context, size_t task, Text *result) {
    (void)context;
    if (task == 0)
        usleep(30000);
    if (task == 3)
        raise(SIGKILL);
    wire_put_number(result, (double)(task * task));
}

static bool write_down(void *log, size_t task, Bytes *result) {
    text_printf(log, "%zu:%g ", task, result ? wire_take_number(result) : -1);
    return true;
}

TEST(a_pool_delivers_in_order_and_outlives_a_worker) {
    for (size_t jobs = 1; jobs <= 4; jobs += 3) {
        Text log = {0};
        Tasks tasks = {5, "tasks", is_not_one, square_or_die, .deliver = write_down, .context = &log};
        assert_true(pool_run(&tasks, &(PoolOptions){.jobs = jobs}, &(Watch){0}, &(Diagnostics){0}));
        assert_string_equal(text_string(&log), "0:0 2:4 3:-1 4:16 ");
        text_free(&log);
    }
}

static void hang(void *context, size_t task, Text *result) {
    (void)context;
    (void)task;
    (void)result;
    signal(SIGTERM, SIG_IGN);
    pause();
}

TEST(a_pool_leaves_no_process_behind) {
    Text log = {0};
    Tasks tasks = {3, "tasks", NULL, hang, .deliver = write_down, .context = &log};
    Watch watch = {.deadline = watch_now() + 0.1};
    assert_false(pool_run(&tasks, &(PoolOptions){.jobs = 2}, &watch, &(Diagnostics){0}));
    assert_int_equal(log.count, 0);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

static void assert_ticks(double least, double most, const char *expected) {
    Axis axis = axis_fit(least, most, 6);
    Text found = {0};
    for (size_t i = 0; i < axis.tick_count; i++) {
        axis_append_tick(&axis, i, &found);
        text_append_char(&found, ' ');
    }
    assert_string_equal(text_string(&found), expected);
    text_free(&found);
}

TEST(ticks_are_round) {
    assert_ticks(3, 97, "0 20 40 60 80 100 ");
    assert_ticks(-0.21, 0.32, "-0.2 -0.1 0.0 0.1 0.2 0.3 ");
    assert_ticks(0, 1e-15, "-1.0 -0.5 0.0 0.5 1.0 ");
}

TEST(a_plot_keeps_text_as_text_and_draws_areas) {
    Plot plot = plot_new("<a&b>\x01\xff");
    Panel *panel = plot_add_panel(&plot, "x", "y");
    plot_add_spot(&plot, plot_add_series(&plot, panel, DRAW_BARS, 0), 1, 2);
    Series *triangle = plot_add_series(&plot, panel, DRAW_POLYGON, 1);
    for (int i = 0; i < 3; i++)
        plot_add_spot(&plot, triangle, i, i * i);
    Text svg = {0};
    svg_append_plot(&svg, &plot);
    assert_contains(text_string(&svg), "<title>&#60;a&#38;b&#62;&#65533;&#65533;</title>");
    assert_contains(text_string(&svg), "<rect stroke=\"none\"");
    assert_contains(text_string(&svg), "Z\"/>");
    text_free(&svg);
    plot_free(&plot);
}
