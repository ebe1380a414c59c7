#include "compiler/passes/common/bound_prover.h"

#include <math.h>

/* A smaller maximum is 0, and any other is raised by the margin. */
static const double NOISE = 1e-11, MARGIN = 1e-5;

Prover prover_new(const Reformulation *reformulation) {
    const LpBounder *bounder = reformulation->bounder;
    if (bounder)
        bounder->load(bounder->context, reformulation->model);
    return (Prover){reformulation->model, bounder, bounds_propagated(reformulation->model)};
}

/* A linear program's optimum is only as good as its tolerances, so it is raised, to three significant digits. */
static double with_margin(double maximum) {
    if (isinf(maximum) || maximum <= NOISE)
        return fmax(maximum, 0) > NOISE ? maximum : 0;
    double raised = maximum * (1 + MARGIN) + FEASIBILITY_TOLERANCE, digits = 2 - floor(log10(raised)),
           scale = pow(10, fabs(digits));
    return digits > 0 ? ceil(raised * scale) / scale : ceil(raised / scale) * scale;
}

double prover_maximum(const Prover *prover, Polynomial polynomial, const Bound *tight, size_t tight_count) {
    double maximum = fmax(0, polynomial_range(prover->model, polynomial, prover->columns).upper);
    const LpBounder *bounder = prover->bounder;
    if (maximum > MODERATE_M && bounder && polynomial.form.monomial_count == 0)
        maximum = fmin(maximum,
                       with_margin(bounder->maximum(bounder->context, prover->model, polynomial, tight, tight_count)));
    return maximum < HUGE_NUMBER ? maximum : INFINITY;
}

Proof prover_proof(const Prover *prover, Polynomial polynomial, double maximum) {
    if (isinf(maximum))
        return PROOF_NONE;
    return polynomial_range(prover->model, polynomial, prover->columns).upper <= maximum ? PROOF_INTERVALS
                                                                                         : PROOF_PROGRAM;
}

/* The bounder's bound, raised for its tolerances and then to six significant digits. Where it finds no point at all,
 * that is for a solver to report. */
static double probe(const Prover *prover, Polynomial polynomial) {
    double maximum = prover->bounder->maximum(prover->bounder->context, prover->model, polynomial, NULL, 0);
    if (!(fabs(maximum) < HUGE_NUMBER))
        return INFINITY;
    double scale = pow(10, 5 - floor(log10(fmax(1, fabs(maximum)))));
    return ceil(maximum * scale + 1) / scale;
}

Interval prover_range(const Prover *prover, Polynomial polynomial) {
    Interval range = polynomial_range(prover->model, polynomial, prover->columns);
    if (!prover->bounder)
        return range;
    Polynomial negated = {form_negated(prover->model, polynomial.form), -polynomial.constant};
    return (Interval){fmax(range.lower, -probe(prover, negated)), fmin(range.upper, probe(prover, polynomial))};
}

void prover_free(Prover *prover) {
    free(prover->columns);
    prover->columns = NULL;
}
