/* By the inequality of the means, with d = a + b,
 *
 *     |x^a y^b| <= (a |x|^d + b |y|^d) / d
 *
 * So the polynomial is at least a constant plus a sum of terms q_j(|x_j|), one for each unbounded column. If every q_j
 * has a positive leading coefficient, each has a least value, and none can exceed what the others leave of the limit.
 */
#include "compiler/analysis/coercivity.h"

#include "compiler/analysis/signomials.h"
#include "compiler/model/curve_ranges.h"

/* By this share each term is lowered, which is far more than rounding can have raised it. */
static const double SAFETY = 1e-6;
/* The sizes that are tried are the powers of two from 2^FIRST_STEP, in steps of a quarter. */
enum { FIRST_STEP = -10, STEPS = 4 * 40 };

/* coefficient * |column|^exponent */
typedef struct {
    Index column;
    double coefficient, exponent;
} Growth;

typedef struct {
    VECTOR(Growth) terms;
    double constant;
} Minorant;

static double lowered(double value) {
    return value - SAFETY * fabs(value);
}

static Interval power_range(Term power, const Interval *box) {
    Curve curve = {FUNCTION_POWER, power.coefficient};
    Interval domain = curve_domain(curve, box[power.column]);
    return interval_is_empty(domain) ? WHOLE_LINE : curve_range(curve, domain);
}

static void add_product(Minorant *minorant, const PowerProduct *product, double sign, const Interval *box) {
    Interval weight = interval_at(sign * product->coefficient), growing = interval_at(1);
    PowerProduct far = {0};
    double degree = 0;
    for (const Term *power = product->powers; power < product->powers + product->count; power++) {
        bool grows = power->coefficient > 0 && !interval_is_finite(box[power->column]);
        Interval *part = grows ? &growing : &weight;
        *part = outward_product(*part, power_range(*power, box));
        if (grows) {
            far.powers[far.count++] = *power;
            degree += power->coefficient;
        }
    }
    double least = outward_product(weight, growing).lower;
    if (far.count == 1 && isfinite(least)) { /* t >= |t| + 2 min(t, 0) */
        VECTOR_PUSH(minorant->terms, (Growth){far.powers[0].column, fabs(interval_clamp(weight, 0)), degree});
        minorant->constant += lowered(2 * fmin(least, 0));
    } else if (isfinite(least) || far.count == 0) {
        minorant->constant += lowered(least);
    } else {
        for (const Term *power = far.powers; power < far.powers + far.count; power++)
            VECTOR_PUSH(minorant->terms,
                        (Growth){power->column, -interval_size(weight) * power->coefficient / degree, degree});
    }
}

static int compare_growths(const void *first, const void *second) {
    const Growth *left = first, *right = second;
    if (left->column != right->column)
        return left->column < right->column ? -1 : 1;
    return (left->exponent < right->exponent) - (left->exponent > right->exponent);
}

/* Leaves each column's terms together, with the leading one first. */
static void merge_terms(Minorant *minorant) {
    Growth *terms = minorant->terms.items;
    qsort(terms, minorant->terms.count, sizeof *terms, compare_growths);
    size_t kept = 0;
    for (size_t i = 0; i < minorant->terms.count; i++) {
        terms[i].coefficient = lowered(terms[i].coefficient);
        if (kept > 0 && compare_growths(&terms[kept - 1], &terms[i]) == 0)
            terms[kept - 1].coefficient += terms[i].coefficient;
        else if (terms[i].coefficient != 0)
            terms[kept++] = terms[i];
    }
    minorant->terms.count = kept;
}

static double size_at(int step) {
    return step == 0 ? 0 : exp2(FIRST_STEP + step / 4.0);
}

/* The least of q between a size and the next. The last step has no end: there the leading term must outweigh the rest.
 */
static double least_on_step(const Growth *terms, size_t count, int step) {
    double least = 0;
    for (size_t i = 0; i < count; i++)
        if (step < STEPS || i == 0 || terms[i].coefficient < 0)
            least += terms[i].coefficient *
                     pow(size_at(step + (step < STEPS && terms[i].coefficient < 0)), terms[i].exponent);
    return isnan(least) || (step == STEPS && least < 0) ? -INFINITY : least;
}

static size_t run_length(const Minorant *minorant, size_t start) {
    size_t end = start;
    while (end < minorant->terms.count && minorant->terms.items[end].column == minorant->terms.items[start].column)
        end++;
    return end - start;
}

static double least_of(const Minorant *minorant, size_t start) {
    double least = 0;
    for (int step = 0; step <= STEPS; step++)
        least = fmin(least, least_on_step(minorant->terms.items + start, run_length(minorant, start), step));
    return least;
}

/* The size beyond which q is above `most`. */
static double radius_of(const Minorant *minorant, size_t start, double most) {
    int step = STEPS;
    while (step > 0 && least_on_step(minorant->terms.items + start, run_length(minorant, start), step) > most)
        step--;
    return step == STEPS ? INFINITY : size_at(step + 1);
}

static void narrow(Minorant *minorant, double limit, Interval *box) {
    merge_terms(minorant);
    double room = -lowered(-limit) - minorant->constant;
    for (size_t start = 0; start < minorant->terms.count && isfinite(room); start += run_length(minorant, start))
        room -= least_of(minorant, start);
    for (size_t start = 0; start < minorant->terms.count && isfinite(room); start += run_length(minorant, start)) {
        double radius = radius_of(minorant, start, room + SAFETY * fabs(room));
        Interval *own = &box[minorant->terms.items[start].column];
        *own = (Interval){interval_clamp(*own, -radius), interval_clamp(*own, radius)};
    }
}

void coercivity_narrow(const Model *model, Polynomial polynomial, double sign, double limit, Interval *box) {
    Signomial sum = {0};
    Minorant minorant = {0};
    if (isfinite(limit) && signomial_of(model, polynomial, box, &sum))
        for (size_t i = 0; i < sum.count; i++)
            add_product(&minorant, &sum.items[i], sign, box);
    if (minorant.terms.count > 0)
        narrow(&minorant, limit, box);
    VECTOR_FREE(minorant.terms);
    VECTOR_FREE(sum);
}
