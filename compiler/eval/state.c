#include "compiler/eval/state.h"

#include <math.h>
#include <sys/resource.h>

enum { RECURSION_LIMIT = 100000, NESTED_COPIES = 5000, MOST_NOTES = 5, LARGEST_STACK = 96 << 20 };

Diagnostic *evaluator_fail(Evaluator *evaluator, Span span, const char *format, ...) {
    if (evaluator->failed)
        return NULL;
    evaluator->failed = true;
    va_list values;
    va_start(values, format);
    if (!evaluator->muted) {
        evaluator->error = diagnostics_add(evaluator->diagnostics, SEVERITY_ERROR, span, format, values);
    } else if (evaluator->muted_cause) {
        evaluator->muted_cause->count = 0;
        text_vprintf(evaluator->muted_cause, format, values);
    }
    va_end(values);
    return evaluator->muted ? NULL : evaluator->error;
}

static void append_scenario(const Evaluator *evaluator, Text *note) {
    Atoms outcomes = {0};
    events_outcomes(&evaluator->events, evaluator->failing_event, &outcomes);
    if (outcomes.count > 0) {
        text_append(note, " in scenario ");
        tuple_append(evaluator->symbols, outcomes.items, outcomes.count, note);
    }
    VECTOR_FREE(outcomes);
}

void evaluator_note_member(Evaluator *evaluator, const char *activity, const Declaration *declaration,
                           const Atom *subscripts) {
    Diagnostic *error = evaluator->error;
    if (!error || (error->notes.count >= MOST_NOTES && evaluator->depth > 1))
        return;
    diagnostic_note(error, "while %s %s", activity, evaluator_member_text(evaluator, declaration, subscripts));
    /* A definition that goes round in a circle is named once. */
    for (size_t i = 0; i + 1 < error->notes.count; i++)
        if (strcmp(text_string(&error->notes.items[i]), text_string(&VECTOR_LAST(error->notes))) == 0)
            text_free(&error->notes.items[--error->notes.count]);
    if (evaluator->error && evaluator->error->notes.count > 0)
        append_scenario(evaluator, &VECTOR_LAST(evaluator->error->notes));
    evaluator->failing_event = CERTAIN;
}

static Text *fresh_scratch(Evaluator *evaluator, size_t which) {
    evaluator->scratch[which].count = 0;
    return &evaluator->scratch[which];
}

const char *evaluator_member_text(Evaluator *evaluator, const Declaration *declaration, const Atom *subscripts) {
    Text *text = fresh_scratch(evaluator, 0);
    member_append(evaluator->symbols, declaration->name.text, subscripts, declaration->arity, text);
    return text_string(text);
}

const char *evaluator_tuple_text(Evaluator *evaluator, const Atom *tuple, Index dimension) {
    Text *text = fresh_scratch(evaluator, 1);
    tuple_append(evaluator->symbols, tuple, dimension, text);
    return text_string(text);
}

const char *evaluator_source_text(Evaluator *evaluator, Span span) {
    Text *text = fresh_scratch(evaluator, 2);
    sources_quote(&evaluator->diagnostics->sources, span, text);
    return text_string(text);
}

void evaluator_begin_attempt(Evaluator *evaluator) {
    evaluator->muted++;
}

bool evaluator_end_attempt(Evaluator *evaluator) {
    bool succeeded = !evaluator->failed;
    evaluator->muted--;
    evaluator->failed = evaluator->stopped;
    return succeeded;
}

void evaluator_look_at_watch(Evaluator *evaluator) {
    if (!evaluator->watch)
        return;
    watch_report(evaluator->watch, (Progress){evaluator->activity ? evaluator->activity : "computing", NAN, NAN});
    if (!evaluator->failed && watch_must_stop(evaluator->watch))
        evaluator->failed = evaluator->stopped = true;
}

/* Recursion in the model is recursion in C, so it also ends when most of the C stack is used. */
void frames_init(Evaluator *evaluator) {
    if (evaluator->frames && evaluator->frame_size == evaluator->program->slot_count)
        return;
    free(evaluator->frames);
    evaluator->frame_size = evaluator->program->slot_count;
    struct rlimit limit;
    size_t stack =
        getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < LARGEST_STACK ? limit.rlim_cur : LARGEST_STACK;
    evaluator->stack_floor = (uintptr_t)__builtin_frame_address(0) - stack / 4 * 3;
    evaluator->slots = evaluator->frames = memory_zeroed(
        (size_t)(RECURSION_LIMIT + NESTED_COPIES) * evaluator->program->slot_count + MAX_DIMENSION, sizeof(Atom));
}

bool frame_enter_copy(Evaluator *evaluator, const Atom *frame) {
    if (evaluator->failed)
        return false;
    evaluator->depth++;
    evaluator->slots += evaluator->program->slot_count;
    memcpy(evaluator->slots, frame, evaluator->program->slot_count * sizeof *frame);
    return true;
}

bool frame_enter(Evaluator *evaluator, const Declaration *declaration, const Atom *subscripts) {
    if (evaluator->depth >= RECURSION_LIMIT || (uintptr_t)__builtin_frame_address(0) < evaluator->stack_floor) {
        Diagnostic *error = evaluator_fail(evaluator, declaration->name.span,
                                           "the definition of %s goes deeper than the limit of %u levels",
                                           declaration->name.text, evaluator->depth);
        diagnostic_hint(error, "does it depend on itself, with no case that ends the recursion?");
    }
    if (!evaluator_tick(evaluator))
        return false;
    evaluator->depth++;
    evaluator->slots += evaluator->program->slot_count;
    for (Index i = 0; subscripts && i < declaration->arity; i++)
        evaluator->slots[i] = subscripts[i];
    return true;
}
