#include "runtime/shell/expand.h"

#include "compiler/model/names.h"
#include "compiler/typeset/flat_text.h"
#include "lang/base/spelling.h"
#include "runtime/shell/split.h"

typedef struct {
    const Declaration *declaration;
    Span span;
    Text member; /* `limit[a,1`, without its closing bracket; empty for all members */
} Request;

typedef VECTOR(Request) Requests;

/* Members match however they are quoted and spaced. */
static void append_bare(Text *out, const char *name, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (!strchr("\"' \t\n", name[i]))
            text_append_char(out, name[i]);
}

static bool is_requested(const Model *model, Origin origin, void *context) {
    Request *request = context;
    if (model_place(model, origin).start != request->declaration->name.span.start)
        return false;
    if (request->member.count == 0)
        return true;
    Text name = {0}, bare = {0};
    name_append(model, origin, &name);
    append_bare(&bare, name.items, name.count);
    const char *found = strstr(text_string(&bare), text_string(&request->member));
    bool matches = found && strchr(",]", found[request->member.count]);
    text_free(&name);
    text_free(&bare);
    return matches;
}

static const Declaration *find_declaration(Session *session, const char *word, size_t length, Span span) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    const Program *program = &session->program;
    Atom name = symbols_string(&session->symbols, word, length);
    const Declaration *declaration = program_find(program, name);
    if (declaration && declaration->kind != DECLARATION_SET && declaration->kind != DECLARATION_PARAMETER)
        return declaration;
    Suggestion suggestion = {.word = atom_text(&session->symbols, name)};
    if (length == 0) {
        diagnostics_error(diagnostics, span, "expected the name of a constraint, an objective or a variable");
    } else if (declaration) {
        diagnostic_hint(diagnostics_error(diagnostics, span, "the %s %s generates no rows or columns",
                                          declaration_kind_text(declaration->kind), suggestion.word),
                        "to see its data, write: display %s;", suggestion.word);
    } else {
        for (size_t i = 0; i < program->declarations.count; i++)
            suggestion_offer(&suggestion, program->declarations.items[i]->name.text);
        suggestion_hint(&suggestion, diagnostics_error(diagnostics, span, "%s is not declared", suggestion.word));
    }
    return NULL;
}

static bool read_requests(Session *session, const Source *source, Requests *requests) {
    const char *at = skip_blanks(source->text + word_length(source->text));
    while (*at && *at != ';') {
        size_t length = word_length(at), whole = at[length] == '[' ? strcspn(at, "]") : length;
        uint32_t start = source->base + (uint32_t)(at - source->text);
        Request request = {.span = {start, start + (uint32_t)whole + (at[whole] == ']')}};
        request.declaration = find_declaration(session, at, length, request.span);
        if (!request.declaration)
            return false;
        if (whole > length)
            append_bare(&request.member, at, whole);
        VECTOR_PUSH(*requests, request);
        at = skip_blanks(at + (request.span.end - start));
        at = skip_blanks(at + (*at == ','));
    }
    return true;
}

static void append_request(Session *session, const Model *model, Request *request, Text *out) {
    size_t earlier = out->count;
    text_append_selection(out, model, is_requested, request);
    if (out->count == earlier)
        diagnostic_hint(
            diagnostics_warning(session->setup.diagnostics, request->span, "the model has nothing of this name"),
            request->declaration->kind == DECLARATION_VARIABLE
                ? "a variable has columns only for the members that a row or an objective uses"
                : "it has no such members, or they have been dropped");
}

static void append_requests(Session *session, const Requests *requests, Text *out) {
    evaluator_select(session->evaluator, NULL);
    Model *model = evaluator_generate(session->evaluator, (Index)session->program.declarations.count);
    if (model && requests->count == 0)
        text_append_model(out, model);
    for (size_t i = 0; model && i < requests->count; i++)
        append_request(session, model, &requests->items[i], out);
    model_free(model);
}

void expand(Session *session, const Source *source, Text *out) {
    Requests requests = {0};
    if (read_requests(session, source, &requests))
        append_requests(session, &requests, out);
    for (size_t i = 0; i < requests.count; i++)
        text_free(&requests.items[i].member);
    VECTOR_FREE(requests);
}
