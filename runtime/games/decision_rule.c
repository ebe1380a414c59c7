/* The answer y' to x' keeps its integers. Its continuous part moves with x so that the linear rows which are tight at
 * y' stay tight:
 *
 *     y(x) = y' + D (x - x')
 *
 * For a linear follower that is its optimal basis, so finitely many rules cover all x. */
#include "runtime/games/decision_rule.h"

#include "compiler/analysis/elimination.h"
#include "compiler/model/functions.h"

#include <math.h>

typedef struct {
    Cut *cut;
    const Model *game;
    const Responder *responder;
    double *point;  /* the cut's, with the answer in it */
    bool *is_given; /* by column: all but the continuous decisions */
    Elimination *equations;
    Affine sum;
} RuleMaker;

static bool is_tight(const RuleMaker *maker, Bound side) {
    return bound_is_tight(maker->game, side, maker->point, SIMPLEX_TOLERANCE);
}

static void keep_tight(RuleMaker *maker, Bound side) {
    const Model *game = maker->game;
    Form form = bound_is_row(side) ? game->rows.items[side.index].form : (Form){.term_count = 1};
    bool is_linear = form.monomial_count == 0, has_decision = false;
    maker->sum.terms.count = 0;
    for (Index i = 0; i < form.term_count; i++) {
        Term term = bound_is_row(side) ? form_terms(game, form)[i] : (Term){side.index, 1};
        is_linear &= indices_find(&maker->responder->functions, term.column) == NOT_FOUND;
        if (!maker->is_given[term.column] || !responder_decides(maker->responder, term.column))
            VECTOR_PUSH(maker->sum.terms, term);
    }
    elimination_reduce(maker->equations, &maker->sum);
    for (size_t i = 0; i < maker->sum.terms.count; i++)
        has_decision |= !maker->is_given[maker->sum.terms.items[i].column];
    if (is_linear && has_decision)
        elimination_add(maker->equations, &maker->sum);
}

/* A side that is another's variable holds only for some of its values, so it comes second. */
static Bound tight_side(const RuleMaker *maker, const Pair *pair) {
    bool is_own = bound_is_row(pair->sides[1]) || responder_decides(maker->responder, pair->sides[1].index);
    bool takes_second = is_tight(maker, pair->sides[1]) && (is_own || !is_tight(maker, pair->sides[0]));
    return pair->sides[takes_second];
}

static void keep_each_tight(RuleMaker *maker, BoundKind lower, const Indices *all, bool equalities) {
    for (size_t i = 0; i < all->count; i++) {
        Bound side = {lower, all->items[i]};
        bool is_equality = bound_limit(maker->game, side) == bound_limit(maker->game, bound_opposite(side));
        if (equalities ? is_equality : !is_equality && (is_tight(maker, side) || is_tight(maker, bound_opposite(side))))
            keep_tight(maker, side);
    }
}

static Polynomial image_of(RuleMaker *maker, Index decision) {
    maker->sum.terms.count = 0;
    if (!maker->is_given[decision])
        VECTOR_PUSH(maker->sum.terms, (Term){decision, 1});
    elimination_reduce(maker->equations, &maker->sum);
    Accumulator *image = &maker->cut->restatement.sum;
    accumulator_add_constant(image, maker->point[decision]);
    for (const Term *term = maker->sum.terms.items; term != VECTOR_END(maker->sum.terms); term++) {
        if (!maker->is_given[term->column])
            continue;
        accumulator_add_term(image, term->column, term->coefficient);
        accumulator_add_constant(image, -term->coefficient * maker->point[term->column]);
    }
    return accumulator_store(image, maker->cut->master->model);
}

/* Escapes where sign * slack is above 0. What rounding leaves of a row that the rule keeps tight is dropped. */
static void escape_past(RuleMaker *maker, Bound side, double sign) {
    if (isinf(bound_limit(maker->game, side)))
        return;
    Model *model = maker->cut->master->model;
    Polynomial slack = restate_slack(&maker->cut->restatement, side);
    Accumulator *sum = &maker->cut->restatement.sum;
    accumulator_add_constant(sum, sign * slack.constant);
    for (Index i = 0; i < slack.form.term_count + slack.form.monomial_count; i++) {
        Monomial part = form_part(model, slack.form, i);
        if (fabs(part.coefficient) > CANCELLATION)
            accumulator_add_monomial(sum, sign * part.coefficient, part.factors, monomial_degree(&part));
    }
    cut_escape(maker->cut, accumulator_store(sum, model), ESCAPE_STRICT);
}

static void escape_outside(RuleMaker *maker, BoundKind lower, const Indices *all) {
    for (size_t i = 0; i < all->count; i++) {
        escape_past(maker, (Bound){lower, all->items[i]}, -1);
        escape_past(maker, bound_opposite((Bound){lower, all->items[i]}), -1);
    }
}

static void follow(RuleMaker *maker) {
    const System *problem = &maker->responder->problem;
    keep_each_tight(maker, BOUND_ROW_LOWER, &problem->rows, true);
    for (size_t i = 0; i < problem->pairs.count; i++)
        keep_tight(maker, tight_side(maker, &problem->pairs.items[i]));
    keep_each_tight(maker, BOUND_COLUMN_LOWER, &problem->columns, false);
    keep_each_tight(maker, BOUND_ROW_LOWER, &problem->rows, false);
    for (size_t i = 0; i < problem->columns.count; i++)
        restatement_replace(&maker->cut->restatement, problem->columns.items[i],
                            image_of(maker, problem->columns.items[i]));
    escape_outside(maker, BOUND_ROW_LOWER, &problem->rows);
    escape_outside(maker, BOUND_COLUMN_LOWER, &problem->columns);
    for (size_t i = 0; i < problem->pairs.count; i++)
        escape_past(maker, tight_side(maker, &problem->pairs.items[i]), 1);
}

void rule_follow(Cut *cut, const Responder *responder, const double *answer) {
    const Model *game = cut->restatement.source;
    size_t count = game->columns.count;
    RuleMaker maker = {cut, game, responder, memory_duplicate(cut->point, count, sizeof(double)),
                       .is_given = memory_allocate(count, sizeof(bool))};
    for (Index i = 0; i < count; i++)
        maker.is_given[i] = game->columns.items[i].integer || !responder_decides(responder, i);
    for (size_t i = 0; i < responder->problem.columns.count; i++)
        maker.point[responder->problem.columns.items[i]] = answer[i];
    functions_evaluate(game, 0, maker.point);
    maker.equations = elimination_new(count, maker.is_given);
    follow(&maker);
    elimination_free(maker.equations);
    VECTOR_FREE(maker.sum.terms);
    free(maker.is_given);
    free(maker.point);
}
