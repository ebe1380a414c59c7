#include "runtime/render/axis.h"

#include <math.h>

/* Data that differ by less than FLAT of their size differ by rounding alone, and are drawn level. */
static const double MARGIN = 0.05, FLAT = 1e-9, LARGEST = 1e300;
/* Data smaller than this count as this large. */
static const double LEAST_SIZE = 1e-3;
/* Keeps the logarithm of a power of ten from rounding down. */
static const double LOG_SLACK = 1e-9;

static double round_step(double least) {
    double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

Axis axis_fit(double least, double most, size_t most_ticks) {
    double low = least > most ? 0 : fmin(fmax(least, -LARGEST), LARGEST);
    double high = least > most ? 1 : fmin(fmax(most, -LARGEST), LARGEST);
    double size = fmax(fmax(fabs(low), fabs(high)), LEAST_SIZE);
    double margin = high - low > FLAT * size ? MARGIN * (high - low) : size > LEAST_SIZE ? 2 * MARGIN * size : 1;
    Axis axis = {.low = low - margin, .high = high + margin};
    axis.step = round_step((axis.high - axis.low) / (double)most_ticks);
    axis.first = ceil(axis.low / axis.step);
    axis.tick_count = (size_t)(floor(axis.high / axis.step) - axis.first + 1);
    return axis;
}

double axis_tick(const Axis *axis, size_t tick) {
    return (axis->first + (double)tick) * axis->step + 0.0;
}

void axis_append_tick(const Axis *axis, size_t tick, Text *out) {
    int place = (int)floor(log10(axis->step) + LOG_SLACK);
    if (place > 8 || place < -6)
        text_printf(out, "%.12g", axis_tick(axis, tick));
    else
        text_printf(out, "%.*f", place < 0 ? -place : 0, axis_tick(axis, tick));
}

double axis_share(const Axis *axis, double value) {
    return fmin(1, fmax(0, (value - axis->low) / (axis->high - axis->low)));
}
