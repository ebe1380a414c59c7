#include "lang/base/watch.h"

#include <assert.h>
#include <math.h>
#include <time.h>

/* In seconds. */
static const double NANOSECOND = 1e-9;

double watch_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + NANOSECOND * (double)now.tv_nsec;
}

double watch_seconds_left(const Watch *watch) {
    return watch->deadline > 0 ? watch->deadline - watch_now() : INFINITY;
}

bool watch_interrupted(const Watch *watch) {
    return watch->interrupted && *watch->interrupted;
}

Watch watch_with_grace(const Watch *watch) {
    enum { SECONDS_OF_GRACE = 10 };
    Watch grace = *watch;
    grace.work_deadline = 0;
    if (watch_interrupted(watch) || watch_seconds_left(watch) < SECONDS_OF_GRACE)
        grace = (Watch){.deadline = watch_now() + SECONDS_OF_GRACE, .work = watch->work};
    return grace;
}

Watch watch_for_work(const Watch *watch, double amount) {
    assert(watch->work && amount > 0);
    Watch brief = *watch;
    if (watch->work_deadline == 0 || *watch->work + amount < watch->work_deadline)
        brief.work_deadline = *watch->work + amount;
    return brief;
}

void watch_add_work(const Watch *watch, double amount) {
    if (watch->work)
        *watch->work += amount;
}

bool watch_must_stop(const Watch *watch) {
    return watch_interrupted(watch) || watch_seconds_left(watch) <= 0 ||
           (watch->work_deadline > 0 && *watch->work >= watch->work_deadline);
}

const char *watch_reason(const Watch *watch) {
    return watch_interrupted(watch) ? "the run was interrupted" : "the time limit was reached";
}

void watch_report(const Watch *watch, Progress progress) {
    if (watch->show)
        watch->show(watch->context, &progress);
}

static void show_converted(void *context, const Progress *progress) {
    const UnitChange *change = context;
    watch_report(change->outer,
                 (Progress){progress->activity, change->unit * progress->incumbent, change->unit * progress->bound});
}

Watch watch_converting(UnitChange *change) {
    Watch watch = *change->outer;
    watch.show = show_converted;
    watch.context = change;
    return watch;
}
