#include "runtime/render/svg.h"

#include "lang/base/encoding.h"
#include "runtime/render/axis.h"

#include <math.h>
#include <utf8proc.h>

/* In pixels. LETTER is a generous width for one character. */
enum { LETTER = 8, LINE = 20, PAD = 16, KEY_WIDTH = 28, BELOW_FRAME = 56 };
enum { LONE_WIDTH = 640, LONE_HEIGHT = 380, PAIRED_WIDTH = 440, PAIRED_HEIGHT = 300, NARROW_WIDTH = 380 };
enum { MOST_TICKS = 8, MOST_LEGEND_ENTRIES = 24, MOST_DOTS = 60, LEGEND_LETTERS = 60 };
enum { MOST_NUMBERS = 30, NUMBER_HEIGHT = 11, CLEARANCE = 4, NUMBER_PLACES = 16 };

typedef struct {
    const char *paper, *ink, *rule, *frame, *colours[8];
} Theme;

static const Theme LIGHT = {"#ffffff",
                            "#1f2328",
                            "#e6e8eb",
                            "#8c959f",
                            {"#0b6bcb", "#d55e00", "#00875f", "#b5479b", "#a67c00", "#1a9bb5", "#7252d3", "#6e7781"}};
static const Theme DARK = {"#0d1117",
                           "#e6edf3",
                           "#252b33",
                           "#6e7681",
                           {"#58a6ff", "#ff9248", "#3fcf9a", "#f08bd6", "#e3c04a", "#62d4ea", "#b39dff", "#a5aeb8"}};

typedef struct {
    double left, top, width, height;
} Box;

typedef struct {
    Text *out;
    Box box;
    Axis x, y;
} Frame;

void markup_append(Text *out, const char *text) {
    while (*text) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &character);
        if (length < 0 || (character < ' ' && !strchr("\t\n\r", character)) || (character | 1) == 0xFFFF)
            text_append(out, "&#65533;");
        else if (length == 1 && strchr("<>&\"'", character))
            text_printf(out, "&#%d;", character);
        else
            text_append_bytes(out, text, (size_t)length);
        text += length < 0 ? 1 : length;
    }
}

static void append_theme(Text *out, const Theme *theme) {
    text_printf(out, ".plot{color:%s}.plot .paper{fill:%s}.plot .rule{stroke:%s}.plot .frame{stroke:%s}\n", theme->ink,
                theme->paper, theme->rule, theme->frame);
    for (size_t i = 0; i < COUNT_OF(theme->colours); i++)
        text_printf(out, ".plot .c%zu{color:%s}", i, theme->colours[i]);
}

static void append_style(Text *out) {
    text_append(out, "<style>\n");
    append_theme(out, &LIGHT);
    text_append(out, "\n@media screen and (prefers-color-scheme:dark){");
    append_theme(out, &DARK);
    text_append(out, "}\n</style>\n");
}

static double width_of(const char *text) {
    return LETTER * (double)encoding_width(text, strlen(text));
}

/* Text that is wider than `room` ends in an ellipsis. */
static void draw_text(Text *out, Spot at, const char *attributes, const char *text, double room) {
    Text shown = {0};
    size_t most = (size_t)fmax(1, room / LETTER - 1);
    bool is_cut = width_of(text) > room;
    text_append_bytes(&shown, text, is_cut ? encoding_prefix(text, most) : strlen(text));
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" fill=\"currentColor\" %s>", at.x, at.y, attributes);
    markup_append(out, text_string(&shown));
    text_printf(out, "%s</text>\n", is_cut ? "&#8230;" : "");
    text_free(&shown);
}

static void open_colour(Text *out, size_t colour) {
    text_append(out, "<g stroke=\"currentColor\" fill=\"currentColor\" stroke-width=\"2\" stroke-linejoin=\"round\"");
    if (colour != PLOT_INK)
        text_printf(out, " class=\"c%zu\"", colour % COUNT_OF(LIGHT.colours));
    text_append(out, ">\n");
}

static bool is_line(Drawing mark) {
    return mark == DRAW_LINE || mark == DRAW_THREAD || mark == DRAW_BAND || mark == DRAW_DASHES;
}

static bool is_filled(Drawing mark) {
    return mark == DRAW_POLYGON || mark == DRAW_AREA;
}

static void open_line(Text *out, Drawing mark, size_t colour) {
    static const char *const DASHES[] = {"none", "7 4", "2 3"};
    size_t lap = mark == DRAW_DASHES ? 1 : colour == PLOT_INK ? 0 : colour / COUNT_OF(LIGHT.colours);
    text_printf(out, "<path fill=\"none\" stroke-dasharray=\"%s\" %sd=\"", DASHES[lap % COUNT_OF(DASHES)],
                mark == DRAW_THREAD ? "stroke-width=\"0.75\" "
                : mark == DRAW_BAND ? "stroke-width=\"5\" stroke-linecap=\"round\" "
                                    : "");
}

static void draw_marker(Text *out, Drawing mark, Spot at, double radius) {
    if (mark == DRAW_CROSSES)
        text_printf(out, "<path d=\"M%.1f %.1fl8 8m0 -8l-8 8\"/>\n", at.x - 4, at.y - 4);
    else if (mark == DRAW_TARGET)
        text_printf(
            out,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"6.5\" class=\"paper\"/><circle cx=\"%.1f\" cy=\"%.1f\" r=\"2\"/>\n",
            at.x, at.y, at.x, at.y);
    else
        text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"%s/>\n", at.x, at.y,
                    mark == DRAW_RINGS ? radius + 1.5 : radius, mark == DRAW_RINGS ? " class=\"paper\"" : "");
}

static Spot project(const Frame *frame, Spot spot) {
    return (Spot){frame->box.left + frame->box.width * axis_share(&frame->x, spot.x),
                  frame->box.top + frame->box.height * (1 - axis_share(&frame->y, spot.y))};
}

static bool is_drawn(Spot spot) {
    return isfinite(spot.x) && isfinite(spot.y);
}

static void draw_path(const Frame *frame, const Series *series) {
    if (is_line(series->mark))
        open_line(frame->out, series->mark, series->colour);
    else
        text_printf(frame->out, "<path fill-opacity=\"0.18\" %sd=\"",
                    series->mark == DRAW_AREA ? "stroke=\"none\" " : "");
    for (size_t i = 0; i < series->spots.count; i++) {
        Spot at = project(frame, series->spots.items[i]);
        if (is_drawn(series->spots.items[i]))
            text_printf(frame->out, "%c%.1f %.1f", i > 0 && is_drawn(series->spots.items[i - 1]) ? 'L' : 'M', at.x,
                        at.y);
    }
    text_append(frame->out, is_filled(series->mark) ? "Z\"/>\n" : "\"/>\n");
}

/* A bar is most of one unit wide. */
static void draw_bar(const Frame *frame, Spot spot) {
    Spot top = project(frame, (Spot){spot.x - 0.35, fmax(spot.y, 0)});
    Spot bottom = project(frame, (Spot){spot.x + 0.35, fmin(spot.y, 0)});
    text_printf(frame->out, "<rect stroke=\"none\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>\n", top.x,
                top.y, bottom.x - top.x, bottom.y - top.y);
}

static void draw_spot(const Frame *frame, const Series *series, Spot spot) {
    if (series->mark == DRAW_CROSSES)
        spot.y = frame->y.low;
    if (is_drawn(spot) && series->mark == DRAW_BARS)
        draw_bar(frame, spot);
    else if (is_drawn(spot))
        draw_marker(frame->out, series->mark, project(frame, spot), series->spots.count > MOST_DOTS ? 0.8 : 2.5);
}

/* Opens a group whose x runs along the line through two spots, from that share of the way. Its y is on the right. */
static void open_along(const Frame *frame, const Series *series, double share) {
    Spot from = project(frame, series->spots.items[0]), to = project(frame, series->spots.items[1]);
    text_printf(frame->out, "<g transform=\"translate(%.1f %.1f) rotate(%.1f)\">", from.x + share * (to.x - from.x),
                from.y + share * (to.y - from.y), atan2(to.y - from.y, to.x - from.x) * 180 / M_PI);
}

static void draw_arrows(const Frame *frame, const Series *series) {
    for (int i = 0; i < 2; i++) {
        open_along(frame, series, i == 0 ? 0.2 : 0.7);
        text_append(frame->out, "<path d=\"M0 0v13h-2.5l2.5 6l2.5 -6h-2.5\"/></g>\n");
    }
}

/* Along a line that runs leftwards, the text is turned so as not to stand on its head. */
static void draw_label(const Frame *frame, const Series *series) {
    bool is_turned = series->spots.items[1].x < series->spots.items[0].x;
    open_along(frame, series, 0.5);
    text_printf(frame->out, "<g stroke=\"none\" transform=\"rotate(%d)\">", is_turned ? 180 : 0);
    draw_text(frame->out, (Spot){0, is_turned ? -7 : 16}, "text-anchor=\"middle\"", series->label,
              frame->box.width / 3);
    text_append(frame->out, "</g></g>\n");
}

static bool overlap(Box first, Box second) {
    return first.left < second.left + second.width && second.left < first.left + first.width &&
           first.top < second.top + second.height && second.top < first.top + first.height;
}

/* The first place that nothing has taken: at a corner of the spot, or else in a row further out. */
static Box place_beside(Spot at, double width, const Box *taken, size_t count) {
    Box box = {0};
    for (int place = 0; place < NUMBER_PLACES; place++) {
        int row = place / 4;
        double rise = CLEARANCE + row * NUMBER_HEIGHT;
        box = (Box){place % 2 ? at.x - CLEARANCE - width : at.x + CLEARANCE,
                    place / 2 % 2 ? at.y + rise : at.y - rise - NUMBER_HEIGHT, width, NUMBER_HEIGHT};
        size_t clear = 0;
        while (clear < count && !overlap(box, taken[clear]))
            clear++;
        if (clear == count)
            break;
    }
    return box;
}

/* Which spots get a number depends only on how many there are, so it is the same in every panel. */
static void draw_numbers(const Frame *frame, const Series *series) {
    size_t stride = (series->spots.count + MOST_NUMBERS - 1) / MOST_NUMBERS;
    VECTOR(Box) taken = {0};
    for (size_t i = 0; i < series->spots.count; i += stride) {
        Spot at = project(frame, series->spots.items[i]);
        VECTOR_PUSH(taken, (Box){at.x - CLEARANCE / 2.0, at.y - CLEARANCE / 2.0, CLEARANCE, CLEARANCE});
    }
    Text number = {0};
    for (size_t i = 0; i < series->spots.count; i += stride, number.count = 0) {
        if (!is_drawn(series->spots.items[i]))
            continue;
        text_printf(&number, "%zu", i + 1);
        Box box = place_beside(project(frame, series->spots.items[i]), width_of(text_string(&number)), taken.items,
                               taken.count);
        VECTOR_PUSH(taken, box);
        draw_text(frame->out, (Spot){box.left + box.width / 2, box.top + box.height - 1},
                  "class=\"number\" stroke=\"none\" text-anchor=\"middle\"", text_string(&number), box.width);
    }
    text_free(&number);
    VECTOR_FREE(taken);
}

static void draw_series(const Frame *frame, const Series *series) {
    if (series->spots.count == 0)
        return;
    open_colour(frame->out, series->colour);
    if (is_line(series->mark) || is_filled(series->mark))
        draw_path(frame, series);
    else if (series->mark == DRAW_ARROWS)
        draw_arrows(frame, series);
    else if (series->mark == DRAW_LABEL)
        draw_label(frame, series);
    else if (series->mark == DRAW_NUMBERS)
        draw_numbers(frame, series);
    else
        for (size_t i = 0; i < series->spots.count; i++)
            draw_spot(frame, series, series->spots.items[i]);
    text_append(frame->out, "</g>\n");
}

static void widen(Spot *least, Spot *most, Spot spot) {
    if (isfinite(spot.x)) {
        least->x = fmin(least->x, spot.x);
        most->x = fmax(most->x, spot.x);
    }
    if (is_drawn(spot)) {
        least->y = fmin(least->y, spot.y);
        most->y = fmax(most->y, spot.y);
    }
}

static double widest_tick(const Axis *axis) {
    Text label = {0};
    double widest = 0;
    for (size_t i = 0; i < axis->tick_count; i++) {
        label.count = 0;
        axis_append_tick(axis, i, &label);
        widest = fmax(widest, width_of(text_string(&label)));
    }
    text_free(&label);
    return widest;
}

static Axis category_axis(size_t count) {
    size_t stride = (count + MOST_TICKS - 1) / MOST_TICKS;
    return (Axis){-0.5, (double)count - 0.5, (double)stride, 0, (count + stride - 1) / stride};
}

/* Moves the ends of an axis in to those given, if they differ, and drops the ticks beyond them. */
static Axis trimmed(Axis axis, double low, double high) {
    if (low == high)
        return axis;
    double first = ceil(low / axis.step);
    return (Axis){low, high, axis.step, first, (size_t)(floor(high / axis.step) - first + 1)};
}

static Frame fit_frame(Text *out, const Panel *panel, Box cell) {
    bool is_framed = panel->least.x < panel->most.x;
    Spot least = is_framed ? panel->least : (Spot){INFINITY, INFINITY};
    Spot most = is_framed ? panel->most : (Spot){-INFINITY, -INFINITY};
    for (size_t i = 0; i < panel->series.count; i++) {
        const Series *series = panel->series.items[i];
        for (size_t k = 0; k < series->spots.count; k++) {
            Spot spot = series->spots.items[k];
            widen(&least, &most, (Spot){spot.x, series->mark == DRAW_CROSSES ? NAN : spot.y});
            for (int side = -1; series->mark == DRAW_BARS && side <= 1; side += 2)
                widen(&least, &most, (Spot){spot.x + 0.5 * side, 0});
        }
    }
    Frame frame = {.out = out, .y = trimmed(axis_fit(least.y, most.y, MOST_TICKS - 1), panel->least.y, panel->most.y)};
    double indent = PAD + LINE + fmax(4 * LETTER, widest_tick(&frame.y)) + LETTER;
    frame.box = (Box){cell.left + indent, cell.top + LETTER, cell.width - indent - 1.5 * PAD,
                      cell.height - LETTER - BELOW_FRAME};
    size_t ticks = MOST_TICKS;
    do
        frame.x = trimmed(axis_fit(least.x, most.x, ticks), panel->least.x, panel->most.x);
    while (--ticks > 2 && (widest_tick(&frame.x) + LETTER) * (double)frame.x.tick_count > frame.box.width);
    if (panel->categories.count > 0)
        frame.x = category_axis(panel->categories.count);
    return frame;
}

static void draw_ticks(const Frame *frame, const Panel *panel) {
    Text label = {0};
    for (size_t i = 0; i < frame->y.tick_count; i++, label.count = 0) {
        Spot at = project(frame, (Spot){frame->x.low, axis_tick(&frame->y, i)});
        text_printf(frame->out, "<path class=\"rule\" d=\"M%.1f %.1fh%.1f\"/>\n", at.x, at.y, frame->box.width);
        axis_append_tick(&frame->y, i, &label);
        draw_text(frame->out, (Spot){at.x - LETTER, at.y + 4}, "text-anchor=\"end\"", text_string(&label), INT16_MAX);
    }
    for (size_t i = 0; i < frame->x.tick_count; i++, label.count = 0) {
        Spot at = project(frame, (Spot){axis_tick(&frame->x, i), frame->y.low});
        text_printf(frame->out, "<path class=\"rule\" d=\"M%.1f %.1fv%.1f\"/>\n", at.x, at.y, -frame->box.height);
        if (panel->categories.count > 0)
            text_append(&label, panel->categories.items[(size_t)axis_tick(&frame->x, i)]);
        else
            axis_append_tick(&frame->x, i, &label);
        draw_text(frame->out, (Spot){at.x, at.y + LINE}, "text-anchor=\"middle\"", text_string(&label),
                  frame->box.width / (double)frame->x.tick_count);
    }
    text_free(&label);
}

static void draw_panel(Text *out, const Panel *panel, Box cell) {
    static const char LABEL[] = "text-anchor=\"middle\" font-weight=\"600\"";
    Frame frame = fit_frame(out, panel, cell);
    Box box = frame.box;
    draw_ticks(&frame, panel);
    text_printf(out, "<path class=\"frame\" fill=\"none\" d=\"M%.1f %.1fv%.1fh%.1f\"/>\n", box.left, box.top,
                box.height, box.width);
    draw_text(out, (Spot){box.left + box.width / 2, box.top + box.height + 2 * LINE}, LABEL, panel->x_label, box.width);
    text_printf(out, "<g transform=\"translate(%.1f %.1f) rotate(-90)\">", cell.left + PAD + LETTER,
                box.top + box.height / 2);
    draw_text(out, (Spot){0, 0}, LABEL, panel->y_label, box.height + LINE);
    text_append(out, "</g>\n");
    for (size_t i = 0; i < panel->series.count; i++)
        draw_series(&frame, panel->series.items[i]);
}

static void draw_key(Text *out, const LegendEntry *entry, Spot at) {
    open_colour(out, entry->colour);
    if (is_line(entry->mark)) {
        open_line(out, entry->mark, entry->colour);
        text_printf(out, "M%.1f %.1fh20\"/>\n", at.x, at.y);
    } else if (entry->mark == DRAW_BARS || is_filled(entry->mark)) {
        text_printf(out, "<path fill-opacity=\"0.5\" d=\"M%.1f %.1fh16v8h-16Z\"/>\n", at.x + 2, at.y - 4);
    } else {
        draw_marker(out, entry->mark, (Spot){at.x + 10, at.y}, 2.5);
    }
    text_append(out, "</g>\n");
}

/* Returns where it ends. Beyond the most entries no two keys would differ, so only those in ink follow. */
static double draw_legend(Text *out, Legend legend, Spot corner, double width) {
    Spot at = {corner.x + PAD, corner.y};
    for (size_t i = 0; i < legend.count; i++) {
        const LegendEntry *entry = &legend.items[i];
        bool is_over = i >= MOST_LEGEND_ENTRIES && entry->colour != PLOT_INK;
        if (is_over && i > MOST_LEGEND_ENTRIES)
            continue;
        const char *label = is_over ? "and more" : entry->label;
        double room = fmin(width_of(label), fmin(LEGEND_LETTERS * LETTER, width - KEY_WIDTH - PAD));
        if (i > 0 && at.x + KEY_WIDTH + room > corner.x + width - PAD)
            at = (Spot){corner.x + PAD, at.y + LINE};
        if (!is_over)
            draw_key(out, entry, (Spot){at.x, at.y + 10});
        draw_text(out, (Spot){at.x + KEY_WIDTH, at.y + 14}, "", label, room);
        at.x += KEY_WIDTH + room + LETTER;
    }
    return legend.count > 0 ? at.y + LINE + LETTER : corner.y;
}

/* The frames of a row stand level, below the longest of its legends. Returns where the row ends. */
static double draw_row(Text *out, Panel *const *panels, size_t count, Box cell) {
    double top = cell.top;
    for (size_t i = 0; i < count; i++)
        top = fmax(top, draw_legend(out, panels[i]->legend, (Spot){(double)i * cell.width, cell.top}, cell.width));
    for (size_t i = 0; i < count; i++)
        draw_panel(out, panels[i], (Box){(double)i * cell.width, top, cell.width, cell.height});
    return top + cell.height;
}

static void draw_plot(Text *out, const Plot *plot, size_t columns, Box cell) {
    double width = (double)columns * cell.width;
    Text body = {0};
    draw_text(&body, (Spot){PAD, PAD + 12}, "font-size=\"14\" font-weight=\"600\"", plot->title, width - 2 * PAD);
    double height = draw_legend(&body, plot->legend, (Spot){0, PAD + LINE + 4}, width);
    for (size_t i = 0; i < plot->panels.count; i += columns) {
        size_t left = plot->panels.count - i;
        cell.top = height;
        height = draw_row(&body, plot->panels.items + i, left < columns ? left : columns, cell);
    }
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\" role=\"img\" width=\"%.0f\" height=\"%.0f\" "
                "viewBox=\"0 0 %.0f %.0f\" font-family=\"system-ui, sans-serif\" font-size=\"12\">\n<title>",
                width, height, width, height);
    markup_append(out, plot->title);
    text_append(out, "</title>\n");
    append_style(out);
    text_printf(out, "<rect class=\"paper\" width=\"100%%\" height=\"100%%\"/>\n%s</svg>\n", text_string(&body));
    text_free(&body);
}

void svg_append_plot(Text *out, const Plot *plot) {
    if (plot->panels.count > 1)
        draw_plot(out, plot, 2, (Box){0, 0, PAIRED_WIDTH, PAIRED_HEIGHT});
    else
        draw_plot(out, plot, 1, (Box){0, 0, LONE_WIDTH, LONE_HEIGHT});
}

void svg_append_narrow_plot(Text *out, const Plot *plot) {
    draw_plot(out, plot, 1, (Box){0, 0, NARROW_WIDTH, PAIRED_HEIGHT});
}
