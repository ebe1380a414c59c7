#include "runtime/search/strong_branching.h"

#include <math.h>

/* A branch is judged by its pseudo-cost once it has been tried this often. The others are tried in the order of their
 * promise, until PATIENCE of them in a row have brought nothing better. */
enum { RELIABLE = 16, PATIENCE = 8 };

/* In the units of lp_work: what probes may take besides half of all the work. */
static const double FREE_PROBING = 1e8;

typedef struct {
    Search *search;
    double objective; /* of the node */
    SavedBasis basis;
} Prober;

/* How far the branch raises the objective: INFINITY if it holds nothing better than the incumbent. */
static double probe(const Prober *prober, const Branch *branch) {
    Search *search = prober->search;
    double *limit = problem_limit(search->problem, branch->narrowing.bound), former = *limit;
    problem_tighten(search->problem, branch->narrowing.bound, branch->narrowing.value);
    search_update_program(search);
    LpVerdict status = lp_estimate(search->lp);
    double gain = status == LP_OPTIMAL ? fmax(0, lp_objective(search->lp) - prober->objective) : 0;
    *limit = former;
    lp_restore_basis(search->lp, &prober->basis);
    if (status == LP_OPTIMAL && branch->distance > LEAST_DISTANCE)
        brancher_learn(&search->brancher, branch->record, gain / branch->distance);
    return status == LP_INFEASIBLE || search_can_prune(search, prober->objective + gain) ? INFINITY : gain;
}

static Branching try_out(const Prober *prober, const Branching *offer) {
    double second = probe(prober, &offer->branches[1]);
    double first = isinf(second) ? 0 : probe(prober, &offer->branches[0]);
    size_t better = first > second;
    return (Branching){{offer->branches[better], offer->branches[1 - better]},
                       fmax(first, LEAST_GAIN) * fmax(second, LEAST_GAIN)};
}

static int compare_scores(const void *first, const void *second) {
    double difference = ((const Branching *)second)->score - ((const Branching *)first)->score;
    return (difference > 0) - (difference < 0);
}

static bool is_reliable(const Brancher *brancher, const Branching *offer) {
    return brancher->gains[offer->branches[0].record].count >= RELIABLE &&
           brancher->gains[offer->branches[1].record].count >= RELIABLE;
}

static Branching try_the_best(Search *search, Branchings *offers) {
    Prober prober = {search, lp_objective(search->lp), lp_save_basis(search->lp)};
    qsort(offers->items, offers->count, sizeof *offers->items, compare_scores);
    Branching best = {.score = -1};
    for (size_t i = 0, best_at = 0; i < offers->count && i <= best_at + PATIENCE && isfinite(best.score); i++) {
        const Branching *offer = &offers->items[i];
        Branching tried = is_reliable(&search->brancher, offer) ? *offer : try_out(&prober, offer);
        if (tried.score > best.score) {
            best = tried;
            best_at = i;
        }
    }
    VECTOR_FREE(prober.basis);
    return best;
}

Branching strong_branching_choose(Search *search) {
    Branchings offers = brancher_list(&search->brancher, lp_values(search->lp));
    double start = lp_work(search->lp);
    bool may_probe = offers.count > 1 && search->strong_branching_work < FREE_PROBING + start / 2;
    Branching best = may_probe ? try_the_best(search, &offers) : brancher_best(&search->brancher, &offers);
    search->strong_branching_work += lp_work(search->lp) - start;
    VECTOR_FREE(offers);
    return best;
}
