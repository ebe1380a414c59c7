/* The display statement, in MathProg's layout. */
#include "runtime/session/statements.h"

#include <float.h>
#include <math.h>

typedef struct {
    Session *session;
    const Declaration *declaration;
    Suffix suffix;
    size_t shown;
} Showing;

static const char *suffix_text(const Declaration *declaration, Suffix suffix) {
    static const char *const TEXTS[] = {[SUFFIX_NONE] = ".val",
                                        [SUFFIX_LB] = ".lb",
                                        [SUFFIX_UB] = ".ub",
                                        [SUFFIX_VAL] = ".val",
                                        [SUFFIX_DUAL] = ".dual",
                                        [SUFFIX_STATUS] = ".status",
                                        [SUFFIX_VIOLATION] = ".violation",
                                        [SUFFIX_SATISFACTION] = ".satisfaction",
                                        [SUFFIX_NOMINAL] = ".nominal",
                                        [SUFFIX_LOW] = ".low",
                                        [SUFFIX_MODE] = ".mode",
                                        [SUFFIX_HIGH] = ".high",
                                        [SUFFIX_EXPECTED] = ".expected"};
    return declaration->kind == DECLARATION_PARAMETER && suffix == SUFFIX_NONE ? "" : TEXTS[suffix];
}

static void append_tuples(Session *session, const Set *set) {
    Atom tuple[MAX_DIMENSION];
    for (size_t i = 0; i < set->count && !watch_must_stop(&session->watch); i++) {
        set_tuple(set, i, tuple);
        text_append(&session->printed, "   ");
        tuple_append(&session->symbols, tuple, set->dimension, &session->printed);
        text_append_char(&session->printed, '\n');
        statement_flush(session);
    }
}

static void append_scalar(Session *session, const Member *member) {
    if (member->symbol != NO_ATOM)
        atom_append_quoted(&session->symbols, member->symbol, &session->printed);
    else
        statement_append_number(fmax(-DBL_MAX, fmin(member->number, DBL_MAX)), &session->printed);
    text_append_char(&session->printed, '\n');
}

/* A triangle's middle two points are one. */
static void append_points(const double *points, Index count, Text *out) {
    for (Index i = 0; i < count; i++) {
        text_append(out, i == 0 ? "(" : ", ");
        statement_append_number(points[i + 1 == count ? 3 : i], out);
    }
    text_append(out, ")\n");
}

static bool show_member(void *context, const Member *member) {
    Showing *showing = context;
    Session *session = showing->session;
    const Declaration *declaration = showing->declaration;
    events_append_member(evaluator_events(session->evaluator), &session->symbols, declaration->name.text,
                         member->subscripts, declaration->arity, member->event, &session->printed);
    if (member->set) {
        text_append(&session->printed, member->set->count > 0 ? ":\n" : " is empty\n");
        append_tuples(session, member->set);
    } else if (member->points) {
        text_append(&session->printed, " = ");
        append_points(member->points, declaration->fuzzy_points, &session->printed);
    } else {
        text_printf(&session->printed, "%s = ", suffix_text(declaration, showing->suffix));
        append_scalar(session, member);
    }
    showing->shown++;
    statement_flush(session);
    return true;
}

static void show_whole(Session *session, const Declaration *declaration, Span place) {
    if (!evaluator_require_results(session->evaluator, declaration, place))
        return;
    Showing showing = {session, declaration, SUFFIX_NONE, 0};
    evaluator_visit_members(session->evaluator, declaration, show_member, &showing);
    if (showing.shown == 0)
        text_printf(&session->printed, "%s has empty content\n", declaration->name.text);
}

/* The caller releases the member's set. */
static Member evaluate_member(Session *session, const Expression *item) {
    if (item->type == TYPE_SET)
        return (Member){.set = evaluate_set(session->evaluator, item)};
    if (item->type == TYPE_SYMBOL)
        return (Member){.symbol = evaluate_atom(session->evaluator, item)};
    return (Member){.number = evaluate_number(session->evaluator, item)};
}

static void evaluate_operands(Session *session, const Expression *item, Atom *atoms) {
    for (size_t i = 0; i < item->operands.count; i++)
        atoms[i] = evaluate_atom(session->evaluator, item->operands.items[i]);
}

static void show_reference(Session *session, const Expression *item) {
    Atom subscripts[MAX_DIMENSION] = {0};
    evaluate_operands(session, item, subscripts);
    Member member = evaluate_member(session, item);
    member.subscripts = subscripts;
    if (!evaluator_failed(session->evaluator))
        show_member(&(Showing){session, item->declaration, item->suffix, 0}, &member);
    set_release(member.set);
}

typedef struct {
    Showing showing;
    Atom subscripts[MAX_DIMENSION];
} Copies;

static bool show_copy(void *context, const Member *member) {
    Copies *copies = context;
    return show_member(&copies->showing,
                       &(Member){.subscripts = copies->subscripts, .event = member->event, .number = member->number});
}

/* A member of a variable or a constraint, in every scenario. */
static void show_copies(Session *session, const Expression *item) {
    Copies copies = {.showing = {session, item->declaration, item->suffix, 0}};
    evaluate_operands(session, item, copies.subscripts);
    evaluator_visit_copies(session->evaluator, item, show_copy, &copies);
}

static void show_named_copy(Session *session, const Expression *item) {
    const Expression *reference = item->operands.items[0];
    Atoms subscripts = {0};
    for (size_t i = 0, own = reference->operands.count; i + 1 < own + item->operands.count; i++) {
        Atom atom = evaluate_atom(session->evaluator,
                                  i < own ? reference->operands.items[i] : item->operands.items[i - own + 1]);
        VECTOR_PUSH(subscripts, atom);
    }
    Member member = evaluate_member(session, item);
    if (!evaluator_failed(session->evaluator)) {
        member_append(&session->symbols, reference->name.text, subscripts.items, subscripts.count, &session->printed);
        text_printf(&session->printed, "%s = ", suffix_text(reference->declaration, reference->suffix));
        append_scalar(session, &member);
    }
    VECTOR_FREE(subscripts);
}

static void show_tuple(Session *session, const Expression *item) {
    Atom tuple[MAX_DIMENSION] = {0};
    evaluate_operands(session, item, tuple);
    if (!evaluator_failed(session->evaluator))
        tuple_append(&session->symbols, tuple, item->operands.count, &session->printed);
    text_append_char(&session->printed, '\n');
}

static void show_value(Session *session, const Expression *item) {
    Member member = evaluate_member(session, item);
    if (item->kind == EXPRESSION_DUMMY)
        text_printf(&session->printed, "%s = ", item->name.text);
    if (!member.set)
        append_scalar(session, &member);
    else if (member.set->count == 0)
        text_append(&session->printed, "set is empty\n");
    else
        append_tuples(session, member.set);
    set_release(member.set);
}

static void show_item(Session *session, const Expression *item) {
    if (item->kind == EXPRESSION_WHOLE)
        show_whole(session, item->declaration, item->span);
    else if (item->kind == EXPRESSION_IN_SCENARIO)
        show_named_copy(session, item);
    else if (item->kind == EXPRESSION_REFERENCE && item->is_random && item->declaration->kind != DECLARATION_PARAMETER)
        show_copies(session, item);
    else if (item->kind == EXPRESSION_REFERENCE)
        show_reference(session, item);
    else if (item->type == TYPE_TUPLE)
        show_tuple(session, item);
    else if (item->type == TYPE_LOGICAL)
        text_append(&session->printed, evaluate_truth(session->evaluator, item) ? "true\n" : "false\n");
    else
        show_value(session, item);
}

static bool show_items(const Step *step) {
    const Expressions *items = &step->statement->items;
    for (size_t i = 0; i < items->count && !evaluator_failed(step->session->evaluator); i++) {
        show_item(step->session, items->items[i]);
        statement_flush(step->session);
    }
    return true;
}

bool run_display(Session *session, const Statement *statement) {
    Position position = sources_locate(&session->setup.diagnostics->sources, statement->span.start);
    if (!session->is_interactive)
        text_printf(&session->printed, "Display statement at line %u\n", position.line);
    statement_flush(session);
    return statement_repeat(session, statement, NULL, show_items) && !watch_must_stop(&session->watch);
}
