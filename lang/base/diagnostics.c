#include "lang/base/diagnostics.h"

enum { KEPT_OF_EACH_SEVERITY = 20 };

static bool is_worth_keeping(const Diagnostics *diagnostics, Severity severity, Span span, const char *message) {
    size_t kept = 0;
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        Diagnostic *earlier = diagnostics->list.items[i];
        if (earlier->span.start == span.start && strcmp(text_string(&earlier->message), message) == 0)
            return false;
        kept += earlier->severity == severity;
    }
    return kept < KEPT_OF_EACH_SEVERITY;
}

Diagnostic *diagnostics_add(Diagnostics *diagnostics, Severity severity, Span span, const char *format,
                            va_list values) {
    Text message = {0};
    if (sources_name_cell(&diagnostics->sources, span.start, &message))
        text_append(&message, ": ");
    text_vprintf(&message, format, values);
    diagnostics->error_count += severity == SEVERITY_ERROR;
    if (!is_worth_keeping(diagnostics, severity, span, text_string(&message))) {
        text_free(&message);
        return NULL;
    }
    Diagnostic *diagnostic = memory_allocate(1, sizeof *diagnostic);
    *diagnostic = (Diagnostic){.severity = severity, .span = span, .message = message};
    VECTOR_PUSH(diagnostics->list, diagnostic);
    return diagnostic;
}

Diagnostic *diagnostics_error(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list values;
    va_start(values, format);
    Diagnostic *diagnostic = diagnostics_add(diagnostics, SEVERITY_ERROR, span, format, values);
    va_end(values);
    return diagnostic;
}

Diagnostic *diagnostics_warning(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list values;
    va_start(values, format);
    Diagnostic *diagnostic = diagnostics_add(diagnostics, SEVERITY_WARNING, span, format, values);
    va_end(values);
    return diagnostic;
}

Diagnostic *diagnostics_inform(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list values;
    va_start(values, format);
    Diagnostic *diagnostic = diagnostics_add(diagnostics, SEVERITY_NOTE, span, format, values);
    va_end(values);
    return diagnostic;
}

void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) {
    if (!diagnostic)
        return;
    va_list values;
    va_start(values, format);
    diagnostic->hint.count = 0;
    text_vprintf(&diagnostic->hint, format, values);
    va_end(values);
}

void diagnostic_note(Diagnostic *diagnostic, const char *format, ...) {
    if (!diagnostic)
        return;
    va_list values;
    va_start(values, format);
    VECTOR_PUSH(diagnostic->notes, (Text){0});
    text_vprintf(&VECTOR_LAST(diagnostic->notes), format, values);
    va_end(values);
}

DiagnosticsMark diagnostics_mark(const Diagnostics *diagnostics) {
    return (DiagnosticsMark){diagnostics->list.count, diagnostics->error_count};
}

void diagnostics_rewind(Diagnostics *diagnostics, DiagnosticsMark mark) {
    while (diagnostics->list.count > mark.kept) {
        Diagnostic *diagnostic = diagnostics->list.items[--diagnostics->list.count];
        for (size_t note = 0; note < diagnostic->notes.count; note++)
            text_free(&diagnostic->notes.items[note]);
        VECTOR_FREE(diagnostic->notes);
        text_free(&diagnostic->message);
        text_free(&diagnostic->hint);
        free(diagnostic);
    }
    diagnostics->error_count = mark.error_count;
}

void diagnostics_clear(Diagnostics *diagnostics) {
    diagnostics_rewind(diagnostics, (DiagnosticsMark){0});
    VECTOR_FREE(diagnostics->list);
}

void diagnostics_free(Diagnostics *diagnostics) {
    diagnostics_clear(diagnostics);
    sources_free(&diagnostics->sources);
}
