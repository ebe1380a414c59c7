#include "compiler/eval/set_operations.h"

#include "compiler/eval/arithmetic.h"
#include "compiler/eval/loop.h"

#include <math.h>

/* A setof may make few members from any number of tuples. One whose first this many all differ is taken to need room
 * for all. */
enum { SAMPLED_IMAGES = 1000000 };

typedef struct {
    double first, step, count;
} Range;

static Range evaluate_range(Evaluator *evaluator, const Code *code) {
    double first = code_number(evaluator, code->operands[0]), last = code_number(evaluator, code->operands[1]);
    double step = code->operand_count == 3 ? code_number(evaluator, code->operands[2]) : 1;
    if (step == 0)
        evaluator_fail(evaluator, code->source->span, "the step of a range cannot be 0");
    return (Range){first, step, evaluator->failed ? 0 : fmax(0, floor((last - first) / step) + 1)};
}

static bool is_small_integer(double number) {
    return fabs(number) < SMALL_INTEGER_LIMIT && number == floor(number);
}

static Set *make_range(Evaluator *evaluator, const Code *code) {
    Range range = evaluate_range(evaluator, code);
    if (is_small_integer(range.first) && is_small_integer(range.step) && range.count > 0 &&
        is_small_integer(range.first + (range.count - 1) * range.step))
        return set_new_range((int32_t)range.first, (int32_t)range.step, (size_t)range.count);
    Set *list = set_new_list(1);
    if (range.count > LISTED_LIMIT)
        evaluator_fail(
            evaluator, code->source->span,
            "this range has %.10g members, past the limit of %.0e for one that is not of integers below 2^30",
            range.count, (double)LISTED_LIMIT);
    for (size_t i = 0; evaluator_tick(evaluator) && i < (size_t)range.count; i++)
        set_add(list, &(Atom){symbols_number(evaluator->symbols, range.first + (double)i * range.step)});
    return list;
}

static bool range_contains(Evaluator *evaluator, const Code *code, Atom atom) {
    Range range = evaluate_range(evaluator, code);
    if (range.count == 0 || atom_text(evaluator->symbols, atom))
        return false;
    double number = atom_number(evaluator->symbols, atom), position = round((number - range.first) / range.step);
    return position >= 0 && position < range.count && range.first + position * range.step == number;
}

static Set *make_literal(Evaluator *evaluator, const Code *code) {
    Set *list = set_new_list(code->source->dimension);
    for (Index i = 0; i < code->operand_count; i++) {
        Atom tuple[MAX_DIMENSION];
        code_tuple(evaluator, code->operands[i], tuple);
        if (!set_add(list, tuple))
            evaluator_fail(evaluator, code->operands[i]->source->span, "%s stands twice in this set",
                           evaluator_tuple_text(evaluator, tuple, list->dimension));
    }
    return list;
}

static Set *make_indexing(Evaluator *evaluator, const Code *code) {
    return loop_collect(evaluator, code->plan);
}

typedef struct {
    const Code *code;
    Set *set;
    size_t visited;
} Image;

static bool add_image(Evaluator *evaluator, void *context) {
    Image *image = context;
    Atom tuple[MAX_DIMENSION];
    code_tuple(evaluator, image->code->operands[0], tuple);
    set_add(image->set, tuple);
    if (++image->visited == SAMPLED_IMAGES && image->set->count == SAMPLED_IMAGES)
        loop_can_list(evaluator, image->code->plan->tuples, image->code->source->span);
    return loop_can_list(evaluator, (double)image->set->count, image->code->source->span);
}

static Set *make_setof(Evaluator *evaluator, const Code *code) {
    Image image = {code, set_new_list(code->source->dimension), 0};
    loop_run_noting(evaluator, code->plan, add_image, &image);
    return image.set;
}

static Set *make_choice(Evaluator *evaluator, const Code *code) {
    return code_set(evaluator, arithmetic_branch(evaluator, code));
}

static Set *make_product(Evaluator *evaluator, const Code *code) {
    Set *product = set_new_product();
    set_multiply(product, code_set(evaluator, code->operands[0]));
    set_multiply(product, code_set(evaluator, code->operands[1]));
    return product;
}

/* The members of `from` that `other` has, or that it lacks. With no other, all of them. */
typedef struct {
    Set *from, *other;
    bool wanted_in_other;
} Portion;

static bool part_takes(Portion part, size_t position, Atom *tuple) {
    set_tuple(part.from, position, tuple);
    return !part.other || (set_find(part.other, tuple) != NOT_FOUND) == part.wanted_in_other;
}

static double least_size(Portion part) {
    return part.wanted_in_other ? 0 : fmax(0, (double)part.from->count - (part.other ? (double)part.other->count : 0));
}

/* Counts no further than it takes to tell whether there are more than `room`. */
static double measure(Evaluator *evaluator, Portion part, double room) {
    if (!part.other || least_size(part) > room)
        return least_size(part);
    double count = 0;
    Atom tuple[MAX_DIMENSION];
    for (size_t position = 0; position < part.from->count && count <= room && evaluator_tick(evaluator); position++)
        count += part_takes(part, position, tuple);
    return count;
}

/* A result that may be too large is counted first, which takes no memory. */
static bool parts_fit(Evaluator *evaluator, const Portion *parts, size_t count, Span span) {
    double most = 0, size = 0;
    for (size_t i = 0; i < count && loop_can_visit(evaluator, parts[i].from, span); i++)
        most += (double)parts[i].from->count;
    for (size_t i = 0; i < count && most > LISTED_LIMIT; i++)
        size += measure(evaluator, parts[i], LISTED_LIMIT - size);
    return loop_can_list(evaluator, size, span);
}

static void append_part(Evaluator *evaluator, Set *list, Portion part) {
    Atom tuple[MAX_DIMENSION];
    for (size_t position = 0; position < part.from->count && evaluator_tick(evaluator); position++)
        if (part_takes(part, position, tuple))
            set_append(list, tuple);
}

static Set *make_combination(Evaluator *evaluator, const Code *code) {
    ExpressionKind kind = code->source->kind;
    Set *left = code_set(evaluator, code->operands[0]), *right = code_set(evaluator, code->operands[1]);
    Set *list = set_new_list(code->source->dimension);
    const Portion parts[] = {{left, kind == EXPRESSION_UNION ? NULL : right, kind == EXPRESSION_INTER},
                             {right, left, false}};
    size_t count = kind == EXPRESSION_UNION || kind == EXPRESSION_SYMDIFF ? 2 : 1;
    if (parts_fit(evaluator, parts, count, code->source->span))
        for (size_t i = 0; i < count; i++)
            append_part(evaluator, list, parts[i]);
    set_release(left);
    set_release(right);
    return list;
}

static bool literal_contains(Evaluator *evaluator, const Code *code, const Atom *tuple) {
    for (Index i = 0; i < code->operand_count; i++) {
        Atom member[MAX_DIMENSION];
        code_tuple(evaluator, code->operands[i], member);
        if (memcmp(member, tuple, code->source->dimension * sizeof *tuple) == 0)
            return true;
    }
    return false;
}

static bool made_set_contains(Evaluator *evaluator, const Code *code, const Atom *tuple) {
    Set *set = code_set(evaluator, code);
    bool found = set_find(set, tuple) != NOT_FOUND;
    set_release(set);
    return found;
}

bool set_code_contains(Evaluator *evaluator, const Code *code, const Atom *tuple) {
    Code *const *parts = code->operands;
    switch (code->source->kind) {
    case EXPRESSION_RANGE: return range_contains(evaluator, code, tuple[0]);
    case EXPRESSION_INDEXING: return loop_contains(evaluator, code->plan, tuple, NULL);
    case EXPRESSION_IF: return set_code_contains(evaluator, arithmetic_branch(evaluator, code), tuple);
    case EXPRESSION_UNION:
        return set_code_contains(evaluator, parts[0], tuple) || set_code_contains(evaluator, parts[1], tuple);
    case EXPRESSION_INTER:
        return set_code_contains(evaluator, parts[0], tuple) && set_code_contains(evaluator, parts[1], tuple);
    case EXPRESSION_DIFF:
        return set_code_contains(evaluator, parts[0], tuple) && !set_code_contains(evaluator, parts[1], tuple);
    case EXPRESSION_SYMDIFF:
        return set_code_contains(evaluator, parts[0], tuple) != set_code_contains(evaluator, parts[1], tuple);
    case EXPRESSION_CROSS:
        return set_code_contains(evaluator, parts[0], tuple) &&
               set_code_contains(evaluator, parts[1], tuple + parts[0]->source->dimension);
    case EXPRESSION_LITERAL_SET:
        return code->operand_count < 8 || code->uses ? literal_contains(evaluator, code, tuple)
                                                     : made_set_contains(evaluator, code, tuple);
    default: return made_set_contains(evaluator, code, tuple);
    }
}

void set_operations_bind(Code *code) {
    switch (code->source->kind) {
    case EXPRESSION_RANGE: code->set = make_range; break;
    case EXPRESSION_LITERAL_SET: code->set = make_literal; break;
    case EXPRESSION_INDEXING: code->set = make_indexing; break;
    case EXPRESSION_SETOF: code->set = make_setof; break;
    case EXPRESSION_IF: code->set = make_choice; break;
    case EXPRESSION_CROSS: code->set = make_product; break;
    default: code->set = make_combination;
    }
}
