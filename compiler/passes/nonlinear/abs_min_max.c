/* abs(a) is max(a, -a), and min is max upside down. Where the model only pushes t = max(a_1, ..., a_n) down, the rows
 *
 *     a_i <= t
 *
 * are enough. Otherwise one of them must also hold with equality: for two pieces that is a pair, and for more
 *
 *     sum b_i = 1,    b_i binary,    a_i = t or b_i = 0
 *
 * No M is chosen here. A piece that declared bounds keep below another is left out, and a constant one is a bound. */
#include "compiler/model/functions.h"
#include "compiler/passes/common/replacement.h"

#include <math.h>

typedef struct {
    Polynomial argument;
    double scale;
    Interval range; /* of the piece, or for a min of its negative */
    Bound limit;    /* the inequality between it and t */
} Piece;

typedef VECTOR(Piece) Pieces;

static bool is_extreme(FunctionKind kind) {
    return kind == FUNCTION_ABS || kind == FUNCTION_MAX || kind == FUNCTION_MIN;
}

static Push convex_push(const Function *function) {
    return function->kind == FUNCTION_MIN ? PUSH_UP : PUSH_DOWN;
}

static Pieces pieces_of(const Replacement *replacement) {
    const Function *function = &replacement->function;
    Pieces pieces = {0};
    for (Index i = 0; i < function->argument_count; i++) {
        Polynomial argument = function_argument(replacement->model, function, i);
        Interval range = polynomial_range(replacement->model, argument, replacement->ranges);
        Interval negated = interval_scaled(range, -1);
        VECTOR_PUSH(pieces, (Piece){argument, 1, .range = function->kind == FUNCTION_MIN ? negated : range});
        if (function->kind == FUNCTION_ABS)
            VECTOR_PUSH(pieces, (Piece){argument, -1, .range = negated});
    }
    return pieces;
}

static void drop_dominated(Pieces *pieces) {
    Interval best = {-INFINITY, -INFINITY};
    size_t leading = 0, kept = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        Interval range = pieces->items[i].range;
        if (range.lower > best.lower || (range.lower == best.lower && range.upper > best.upper)) {
            best = range;
            leading = i;
        }
    }
    for (size_t i = 0; i < pieces->count; i++)
        if (i == leading || pieces->items[i].range.upper > best.lower)
            pieces->items[kept++] = pieces->items[i];
    pieces->count = kept;
}

static Index add_piece_row(Replacement *replacement, const Piece *piece, Push push, Index number) {
    accumulator_add_polynomial(&replacement->sum, replacement->model, piece->argument, piece->scale);
    return replacement_define(replacement, replacement->function.column, push,
                              replacement_origin(replacement, "piece", number));
}

static Bound add_limit(Replacement *replacement, const Piece *piece, Index number) {
    Push push = convex_push(&replacement->function);
    if (!form_is_empty(piece->argument.form))
        return (Bound){push == PUSH_DOWN ? BOUND_ROW_UPPER : BOUND_ROW_LOWER,
                       add_piece_row(replacement, piece, push, number)};
    Bound bound = {push == PUSH_DOWN ? BOUND_COLUMN_LOWER : BOUND_COLUMN_UPPER, replacement->function.column};
    bound_set_limit(replacement->model, bound, piece->scale * piece->argument.constant);
    return bound;
}

static void make_one_tight(Replacement *replacement, const Pieces *pieces) {
    Model *model = replacement->model;
    if (pieces->count == 2) {
        Origin origin = replacement_origin(replacement, "tight", NO_INDEX);
        VECTOR_PUSH(model->pairs, (Pair){{pieces->items[0].limit, pieces->items[1].limit}, origin});
        return;
    }
    for (Index i = 0; i < pieces->count; i++) {
        Index binary = model_add_column(model, (Column){0, 1, replacement_origin(replacement, "chosen", i + 1),
                                                        replacement->owner, COLUMN_AUXILIARY, true});
        accumulator_add_term(&replacement->sum, binary, 1);
        Origin origin = replacement_origin(replacement, "tight", i + 1);
        VECTOR_PUSH(model->pairs, (Pair){{pieces->items[i].limit, {BOUND_COLUMN_LOWER, binary}}, origin});
    }
    Form choices = accumulator_store(&replacement->sum, model).form;
    model_add_row(model, (Row){choices, 1, 1, replacement_origin(replacement, "choose", NO_INDEX), replacement->owner});
}

static bool replace_pieces(Replacement *replacement, Pieces *pieces) {
    if (pieces->count == 1) {
        add_piece_row(replacement, pieces->items, replacement->push, 1);
        return true;
    }
    bool convex = replacement->push == convex_push(&replacement->function);
    if (!convex && replacement->owner != LEADER && !replacement->takes_games)
        return replacement_refuse_follower(replacement);
    for (Index i = 0; i < pieces->count; i++)
        pieces->items[i].limit = add_limit(replacement, &pieces->items[i], i + 1);
    if (!convex)
        make_one_tight(replacement, pieces);
    return true;
}

static bool replace(Replacement *replacement) {
    Pieces pieces = pieces_of(replacement);
    drop_dominated(&pieces);
    bool accepted = replace_pieces(replacement, &pieces);
    VECTOR_FREE(pieces);
    return accepted;
}

static bool applies(const Reformulation *reformulation) {
    return has_function(reformulation->model, is_extreme);
}

static bool run(Reformulation *reformulation) {
    return replace_functions(reformulation, is_extreme, replace, NULL);
}

static const Rule RULE = {
    "Absolute values, maxima and minima",
    "An absolute value is max(a, -a), and a minimum is a maximum upside down. Where the model only pushes a maximum "
    "down, rows are enough. Otherwise one of them must also be tight.",
    {"t = max_i a_i ; 'becomes ; a_i <= t ; forall i"}};

const Pass PASS_ABS_MIN_MAX = {.name = "abs_min_max", .rule = &RULE, .applies = applies, .run = run};
