/* Errors, warnings and notes, kept as data. Every phase reports here, and the command decides how to show them. */
#ifndef ECHELON_BASE_DIAGNOSTICS_H
#define ECHELON_BASE_DIAGNOSTICS_H

#include "lang/base/source.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

typedef struct {
    Severity severity;
    Span span;
    Text message, hint;
    VECTOR(Text) notes;
} Diagnostic;

/* A zeroed one is empty. */
typedef struct {
    Sources sources;
    VECTOR(Diagnostic *) list;
    size_t error_count; /* including those that were not kept */
} Diagnostics;

/* Each returns the new diagnostic, or NULL if it repeats an earlier one or there are already too many. */
PRINTF_LIKE(4, 0)
Diagnostic *diagnostics_add(Diagnostics *diagnostics, Severity severity, Span span, const char *format, va_list values);
PRINTF_LIKE(3, 4) Diagnostic *diagnostics_error(Diagnostics *diagnostics, Span span, const char *format, ...);
PRINTF_LIKE(3, 4) Diagnostic *diagnostics_warning(Diagnostics *diagnostics, Span span, const char *format, ...);
PRINTF_LIKE(3, 4) Diagnostic *diagnostics_inform(Diagnostics *diagnostics, Span span, const char *format, ...);

/* Both accept NULL. A hint says what to do; a note adds a fact. */
PRINTF_LIKE(2, 3) void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...);
PRINTF_LIKE(2, 3) void diagnostic_note(Diagnostic *diagnostic, const char *format, ...);

typedef struct {
    size_t kept, error_count;
} DiagnosticsMark;

DiagnosticsMark diagnostics_mark(const Diagnostics *diagnostics);
/* Forgets the diagnostics that came after the mark. */
void diagnostics_rewind(Diagnostics *diagnostics, DiagnosticsMark mark);
/* Forgets the diagnostics, and keeps the sources. */
void diagnostics_clear(Diagnostics *diagnostics);
void diagnostics_free(Diagnostics *diagnostics);

#endif
