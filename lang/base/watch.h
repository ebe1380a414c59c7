/* What long work must look at now and then: the time limit, Ctrl-C, and someone waiting to hear of progress. */
#ifndef ECHELON_BASE_WATCH_H
#define ECHELON_BASE_WATCH_H

#include <signal.h>
#include <stdbool.h>

typedef struct {
    const char *activity;    /* "generating balance", "searching" */
    double incumbent, bound; /* NAN where there is none */
} Progress;

/* A zeroed watch never stops anything. */
typedef struct {
    double deadline; /* on watch_now's clock; 0 for none */
    const volatile sig_atomic_t *interrupted;
    void (*show)(void *context, const Progress *progress); /* may be called often: it does its own throttling */
    void *context;
    /* A second clock, which counts the solvers' work and so reads the same on every machine; or NULL. */
    double *work;
    double work_deadline; /* 0 for none */
} Watch;

/* Roughly, on an ordinary machine. */
#define WORK_PER_SECOND 1e8

/* Seconds on a monotonic clock. */
double watch_now(void);
/* INFINITY if there is no limit. */
double watch_seconds_left(const Watch *watch);
bool watch_interrupted(const Watch *watch);
/* A copy with at least a few seconds on it: time to finish a solution after a limit has stopped the search. */
Watch watch_with_grace(const Watch *watch);
/* A copy that also stops after so much more work. The watch must have a clock for that. */
Watch watch_for_work(const Watch *watch, double amount);
void watch_add_work(const Watch *watch, double amount);
bool watch_must_stop(const Watch *watch);
/* Why work that had to stop did so, as a phrase. */
const char *watch_reason(const Watch *watch);
void watch_report(const Watch *watch, Progress progress);

/* For work that reports an objective in another unit. */
typedef struct {
    const Watch *outer;
    double unit; /* what 1 of that is to the outer watch */
} UnitChange;

/* A copy of the outer watch, which is valid while the change is. */
Watch watch_converting(UnitChange *change);

#endif
