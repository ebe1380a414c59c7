/* Branch and bound on the relaxation, with a column v for each follower's cost. At a whole point where a follower has
 * a better answer y', the node is split by the others' share of a row until y' fits every choice in it (Xu and Wang,
 * 2014). Then v <= f(y') there. Where global_cuts.h has a cut, that takes the place of the branching. */
#include "runtime/games/branch_and_cut.h"

#include "compiler/analysis/safe_range.h"
#include "compiler/model/functions.h"
#include "compiler/passes/games/restatement.h"
#include "compiler/passes/pipeline.h"
#include "runtime/games/global_cuts.h"
#include "runtime/games/links.h"
#include "runtime/search/search_state.h"

#include <math.h>

enum { MOST_CUT_ROUNDS = 200, CUT_ROUNDS_AT_A_NODE = 3 };

typedef struct {
    double *question; /* the linking values */
    Answer answer;
} Reply;

typedef struct {
    const Responder *responder;
    Index value; /* the column of its cost */
    Pricing pricing;
    LinkedRows rows;
    Set *asked; /* the hashes of its replies */
    VECTOR(Reply) replies;
} Contestant;

typedef struct {
    const Referee *referee;
    VECTOR(Contestant) followers;
    double *point; /* the program's, with whole integers */
    bool has_failed;
} Contest;

static bool is_linear_in_integers(const Model *model, const Responder *responder) {
    bool fits = responder->problem.pairs.count == 0 && responder->functions.count == 0 && !responder->has_curved_cost,
         has_linking = false;
    for (size_t i = 0; fits && i < responder->problem.rows.count; i++) {
        Form form = model->rows.items[responder->problem.rows.items[i]].form;
        fits = form_is_linear(model, form);
        for (const Term *term = form_terms(model, form), *end = term + form.term_count; fits && term < end; term++) {
            bool is_linking = indices_find(&responder->linking, term->column) != NOT_FOUND;
            fits = !is_linking || model->columns.items[term->column].integer;
            has_linking |= is_linking;
        }
    }
    for (Index i = 0; fits && i < responder->cost.form.term_count; i++)
        fits = responder_decides(responder, form_terms(model, responder->cost.form)[i].column);
    return fits && (responder->cost.form.monomial_count == 0 || !has_linking);
}

bool branch_and_cut_applies(const Game *game) {
    for (const Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++)
        if (own->is_pessimistic || (!own->is_exact && !is_linear_in_integers(game->model, own)))
            return false;
    return true;
}

static Contest *contest_of(const Search *search) {
    return search->hooks->context;
}

/* Valid until the follower is next asked. */
static const Answer *ask(Contest *contest, Contestant *follower) {
    const Indices *linking = &follower->responder->linking;
    Reply reply = {.question = memory_allocate(linking->count, sizeof(double))};
    uint64_t hash = 0;
    for (size_t i = 0; i < linking->count; i++) {
        reply.question[i] = contest->point[linking->items[i]] + 0.0;
        hash = hash_mix(hash, reply.question[i]);
    }
    for (;; hash++) {
        size_t position = set_intern_hash(follower->asked, hash);
        if (position >= follower->replies.count)
            break;
        if (linking->count == 0 ||
            memcmp(follower->replies.items[position].question, reply.question, linking->count * sizeof(double)) == 0) {
            free(reply.question);
            return &follower->replies.items[position].answer;
        }
    }
    reply.answer = answer_to(contest->referee, follower->responder, contest->point);
    VECTOR_PUSH(follower->replies, reply);
    return &VECTOR_LAST(follower->replies).answer;
}

static bool links_are_whole(const Search *search, const Contestant *follower) {
    const double *values = lp_values(search->lp);
    const Indices *columns =
        follower->pricing.is_interdicted ? &follower->responder->linking : &follower->responder->problem.columns;
    for (const Index *column = columns->items; column != VECTOR_END(*columns); column++)
        if (search->model->columns.items[*column].integer &&
            fabs(values[*column] - round(values[*column])) > INTEGRALITY_TOLERANCE)
            return false;
    return true;
}

static void take_point(Search *search) {
    double *point = contest_of(search)->point;
    memcpy(point, lp_values(search->lp), problem_columns(search->problem) * sizeof *point);
    for (const Index *own = search->problem->integers.items; own != VECTOR_END(search->problem->integers); own++)
        point[*own] = round(point[*own]);
}

/* Offers the best point with the linking values in hand and the followers' answers to those. It may lie in another
 * node. */
static void offer_answers(Search *search, bool keeps_own) {
    Contest *contest = contest_of(search);
    SavedLimits saved = limits_save(search->problem);
    SavedBasis basis = lp_save_basis(search->lp);
    limits_restore(&search->root, search->problem);
    for (const Index *own = search->problem->integers.items; own != VECTOR_END(search->problem->integers); own++)
        if (keeps_own || search->model->columns.items[*own].kind == COLUMN_VARIABLE)
            problem_fix_column(search->problem, *own, contest->point[*own]);
    for (Contestant *follower = contest->followers.items; follower != VECTOR_END(contest->followers); follower++) {
        const Responder *responder = follower->responder;
        const Answer *answer = ask(contest, follower);
        for (const Index *column = responder->linking.items; column != VECTOR_END(responder->linking); column++)
            problem_fix_column(search->problem, *column, contest->point[*column]);
        for (size_t i = 0; !keeps_own && i < responder->problem.columns.count; i++)
            problem_fix_column(search->problem, responder->problem.columns.items[i], answer->values[i]);
        if (keeps_own)
            problem_tighten(search->problem, (Bound){BOUND_COLUMN_UPPER, follower->value},
                            fmax(answer->cost, contest->point[follower->value]));
    }
    if (lp_solve(search->lp) == LP_OPTIMAL &&
        brancher_choose_exactly(&search->brancher, lp_values(search->lp)).score < 0)
        search_offer(search, lp_values(search->lp), lp_objective(search->lp));
    limits_restore(&saved, search->problem);
    lp_restore_basis(search->lp, &basis);
    limits_free(&saved);
    VECTOR_FREE(basis);
}

static bool separate(Search *search, const Node *node, int round) {
    Contest *contest = contest_of(search);
    bool found = false;
    for (Contestant *own = contest->followers.items; own != VECTOR_END(contest->followers); own++) {
        bool is_due = node->path.count == 0 || (own->pricing.is_cheap && round < CUT_ROUNDS_AT_A_NODE) ||
                      (own->pricing.model && links_are_whole(search, own));
        if (own->pricing.model && is_due)
            found |=
                pricing_separate(&own->pricing, contest->referee, own->value, lp_values(search->lp), search->problem);
    }
    return found;
}

static LpVerdict relax(Search *search, Node *node) {
    LpVerdict verdict = lp_solve(search->lp);
    for (int round = 0; verdict == LP_OPTIMAL && round < MOST_CUT_ROUNDS &&
                        !search_can_prune(search, lp_bound(search->lp)) && separate(search, node, round);
         round++)
        verdict = lp_solve(search->lp);
    return verdict;
}

static bool give_up(Search *search, Node *node) {
    contest_of(search)->has_failed = true;
    search_abandon(search, node);
    return false;
}

static bool split(Search *search, Node *node, const Branching *branching) {
    if (branching->score >= 0 && !search_can_prune(search, node->bound)) {
        search_split(search, node, branching);
        return true;
    }
    search_abandon(search, node);
    return false;
}

static bool enforce(Search *search, Node *node, Contestant *follower, const Branching *exact) {
    Contest *contest = contest_of(search);
    const Answer *answer = ask(contest, follower);
    if (follower->responder->cost.form.monomial_count > 0)
        return pricing_separate(&follower->pricing, contest->referee, follower->value, contest->point,
                                search->problem) &&
                       node->revisits++ < MOST_CUT_ROUNDS
                   ? true
                   : split(search, node, exact);
    Branching branching = linked_rows_branch(&follower->rows, answer->values, search->problem, contest->point);
    Narrowing limit = {{BOUND_COLUMN_UPPER, follower->value}, answer->cost};
    if (branching.score >= 0 || *problem_limit(search->problem, limit.bound) <= limit.value)
        return split(search, node, branching.score >= 0 ? &branching : exact);
    node_narrow(node, limit);
    node->distance = 0;
    problem_tighten(search->problem, limit.bound, limit.value);
    return true;
}

static bool expand_whole(Search *search, Node *node) {
    Contest *contest = contest_of(search);
    Branching exact = brancher_choose_exactly(&search->brancher, lp_values(search->lp));
    take_point(search);
    Contestant *discontent = NULL;
    bool is_new = false;
    for (Contestant *own = contest->followers.items; own != VECTOR_END(contest->followers); own++) {
        size_t known = own->replies.count;
        const Answer *answer = ask(contest, own);
        if (!answer->is_proven)
            return give_up(search, node);
        is_new |= own->replies.count > known;
        if (!discontent && answer_is_better(contest->referee->game, own->responder, answer, contest->point))
            discontent = own;
    }
    if (is_new || !discontent)
        offer_answers(search, !discontent);
    return discontent && !search_can_prune(search, node->bound) ? enforce(search, node, discontent, &exact)
                                                                : split(search, node, &exact);
}

static bool review(Search *search) {
    return !contest_of(search)->has_failed;
}

static Contestant enter(const Game *game, const Responder *responder, Model *master) {
    Contestant follower = {responder, add_auxiliary(master, nameless_origin(master, "value"), -INFINITY, INFINITY),
                           pricing_of(game, responder), linked_rows_of(game, responder, master),
                           .asked = set_new_list(2)};
    Accumulator sum = {0};
    accumulator_add_form(&sum, master, responder->cost.form, 1);
    accumulator_add_term(&sum, follower.value, -1);
    model_add_row(master, (Row){accumulator_store(&sum, master).form, 0, 0, nameless_origin(master, "value"), LEADER});
    accumulator_free(&sum);
    return follower;
}

static void leave(Contestant *follower) {
    for (size_t i = 0; i < follower->replies.count; i++) {
        free(follower->replies.items[i].question);
        answer_free(&follower->replies.items[i].answer);
    }
    VECTOR_FREE(follower->replies);
    set_release(follower->asked);
    linked_rows_free(&follower->rows);
    pricing_free(&follower->pricing);
}

static bool make_linear(Model *master, const Watch *watch) {
    Diagnostics unheard = {0};
    Reformulation reformulation = {master,
                                   {.accepts = FEATURE_LINEAR | FEATURE_INTEGERS | FEATURE_PAIRS | FEATURE_NONLINEAR},
                                   &unheard,
                                   .watch = watch};
    bool is_linear =
        reformulate(&reformulation) && model_is_linear(master) && model_ratios(master).of_rows <= SAFE_RATIO;
    reformulation_free(&reformulation);
    diagnostics_free(&unheard);
    return is_linear;
}

/* Once what is interdicted is decided, the cuts say all that the follower does. */
static void rank_interdictions(const Contest *contest, Problem *problem) {
    for (const Contestant *own = contest->followers.items; own != VECTOR_END(contest->followers); own++) {
        if (!own->pricing.model || !own->pricing.is_interdicted || problem->has_priorities)
            continue;
        VECTOR_EXTEND(problem->ranks, problem_columns(problem));
        for (const Index *column = own->responder->linking.items; column != VECTOR_END(own->responder->linking);
             column++)
            problem->ranks.items[*column] = 1;
    }
}

static Evidence search(Contest *contest, const Model *master) {
    Problem problem = problem_of(master);
    rank_interdictions(contest, &problem);
    contest->point = memory_allocate(problem_columns(&problem), sizeof(double));
    BackendOptions options = *contest->referee->options;
    options.start = (Incumbent){0};
    options.planted = (Planted){0};
    SearchHooks hooks = {relax, expand_whole, give_up, give_up, review, .context = contest};
    Evidence evidence = search_run(master, &problem, &options, &hooks);
    free(contest->point);
    problem_free(&problem);
    return evidence;
}

Evidence branch_and_cut(const Referee *referee, const Model *relaxation) {
    const Game *game = referee->game;
    Model *master = model_copy(relaxation);
    Contest contest = {.referee = referee};
    bool applies = true;
    for (const Responder *own = game->responders.items; own != VECTOR_END(game->responders); own++) {
        if (own->is_exact)
            continue;
        VECTOR_PUSH(contest.followers, enter(game, own, master));
        applies &= own->cost.form.monomial_count == 0 || VECTOR_LAST(contest.followers).pricing.model;
    }
    Evidence evidence = applies && make_linear(master, referee->options->watch)
                            ? search(&contest, master)
                            : evidence_lacking(SHORTFALL_METHOD, NULL);
    for (size_t i = 0; i < contest.followers.count; i++)
        leave(&contest.followers.items[i]);
    VECTOR_FREE(contest.followers);
    model_free(master);
    return evidence;
}
