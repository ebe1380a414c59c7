#include "runtime/cli/options.h"

#include "compiler/passes/pipeline.h"
#include "lang/base/spelling.h"
#include "runtime/backends/options.h"
#include "runtime/solve/route.h"

#include <math.h>
#include <unistd.h>

typedef struct {
    Options *options;
    const char *const *words;
    size_t count, next;
    Diagnostics *diagnostics;
} Parser;

static bool is_option(const char *word) {
    return word[0] == '-' && word[1] != '\0';
}

static const Option *find_option(const char *name, unsigned groups) {
    for (const Option *option = OPTIONS; option->name; option++)
        if ((option->group & groups) &&
            (strcmp(name, option->name) == 0 || (option->short_name && strcmp(name, option->short_name) == 0)))
            return option;
    return NULL;
}

static const Subcommand *find_subcommand(const char *name) {
    for (const Subcommand *const *subcommand = SUBCOMMANDS; *subcommand; subcommand++)
        if (strcmp(name, (*subcommand)->name) == 0)
            return *subcommand;
    return NULL;
}

static bool is_glpsol_file_option(const char *name) {
    static const char *const NAMES[] = {"-m", "--model", "--math", "-d", "--data"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (strcmp(name, NAMES[i]) == 0)
            return true;
    return false;
}

static void suggest_option(const char *name, unsigned groups, Diagnostic *error) {
    Suggestion suggestion = {.word = name};
    for (const Option *option = OPTIONS; option->name; option++) {
        if (!(option->group & groups))
            continue;
        if (strstr(option->name, name))
            diagnostic_hint(error, "did you mean \"%s\"?", option->name);
        suggestion_offer(&suggestion, option->name);
    }
    suggestion_hint(&suggestion, error);
}

static bool report_unknown_option(const Parser *parser, const char *name) {
    const Subcommand *subcommand = parser->options->subcommand;
    Diagnostic *error =
        find_option(name, ~0U)
            ? diagnostics_error(parser->diagnostics, NOWHERE, "%s does not apply to %s", name, subcommand->name)
            : diagnostics_error(parser->diagnostics, NOWHERE, "there is no option %s", name);
    diagnostic_hint(error, "`echelon %s --help` lists the options", subcommand->name);
    if (is_glpsol_file_option(name))
        diagnostic_hint(error, "just name the files: echelon %s MODEL DATA", subcommand->name);
    else
        suggest_option(name, subcommand->groups, error);
    return false;
}

/* `value` is what followed `=` in the same word, or NULL. */
static bool apply_option(Parser *parser, const char *name, const char *value) {
    const Option *option = find_option(name, parser->options->subcommand->groups);
    if (!option)
        return report_unknown_option(parser, name);
    if (!option->read) {
        if (value)
            diagnostics_error(parser->diagnostics, NOWHERE, "%s takes no value", name);
        *(bool *)((char *)parser->options + option->flag) = true;
        return !value;
    }
    if (!value && parser->next == parser->count) {
        diagnostics_error(parser->diagnostics, NOWHERE, "%s needs a value: %s %s", name, name, option->value);
        return false;
    }
    value = value ? value : parser->words[parser->next++];
    const char *expected = option->read(parser->options, value);
    if (expected)
        diagnostics_error(parser->diagnostics, NOWHERE, "%s needs %s, not \"%s\"", name, expected, value);
    return !expected;
}

static bool read_option(Parser *parser, const char *word) {
    size_t length = strcspn(word, "=");
    Text name = {0};
    text_append_bytes(&name, word, length);
    bool read = apply_option(parser, text_string(&name), word[length] ? word + length + 1 : NULL);
    text_free(&name);
    return read;
}

/* The position of the first word that is neither an option nor an option's value. */
static size_t first_operand(const Parser *parser) {
    size_t at = 0;
    while (at < parser->count && is_option(parser->words[at]) && strcmp(parser->words[at], "--") != 0) {
        const Option *option = find_option(parser->words[at], ~0U);
        at += option && option->read ? 2 : 1;
    }
    return at;
}

static bool check_not_misspelt(const Parser *parser, const char *word) {
    Suggestion suggestion = {.word = word};
    for (const Subcommand *const *subcommand = SUBCOMMANDS; *subcommand; subcommand++)
        suggestion_offer(&suggestion, (*subcommand)->name);
    if (!suggestion.best || access(word, F_OK) == 0)
        return true;
    suggestion_hint(&suggestion,
                    diagnostics_error(parser->diagnostics, NOWHERE, "there is no command or file %s", word));
    return false;
}

static void add_operand(Options *options, const char *word) {
    if (options->inputs.model)
        VECTOR_PUSH(options->inputs.data, word);
    else
        options->inputs.model = word;
}

/* `named` is the position of the subcommand's name, if there is one. */
static bool read_words(Parser *parser, size_t named) {
    bool options_ended = false;
    while (parser->next < parser->count) {
        size_t at = parser->next++;
        const char *word = parser->words[at];
        if (at == named)
            continue;
        if (options_ended || !is_option(word))
            add_operand(parser->options, word);
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (!read_option(parser, word))
            return false;
    }
    return true;
}

static bool check_complete(const Parser *parser) {
    const Options *options = parser->options;
    const Subcommand *subcommand = options->subcommand;
    const char *missing = NULL;
    if ((subcommand->groups & GROUP_MODEL) && !options->inputs.model && !subcommand->model_is_optional)
        missing = "a model";
    else if ((subcommand->groups & (GROUP_EXPORT | GROUP_TEMPLATE)) && !options->output_path)
        missing = "-o and the file to write";
    else if ((subcommand->groups & GROUP_SWEEP) && options->varied.count == 0)
        missing = "--vary, with a parameter and its values";
    else if (options->resume && !options->output_path)
        missing = "-o FILE with --resume, which goes on from FILE.partial";
    if (!missing || options->help || options->version)
        return true;
    diagnostic_hint(diagnostics_error(parser->diagnostics, NOWHERE, "%s needs %s", subcommand->name, missing),
                    "for example: %s", subcommand->example);
    return false;
}

static bool check_solver_options(const Parser *parser) {
    const Words *given = &parser->options->solver_options;
    if (backend_named(parser->options->solving.solver) == &BACKEND_PROGRAM)
        return true;
    for (size_t i = 0; i < given->count; i++)
        if (!solver_option_check(given->items[i], parser->diagnostics))
            return false;
    return true;
}

static Words optional_steps(void) {
    Words steps = {0};
    for (const Pass *const *pass = PASSES; *pass; pass++)
        if ((*pass)->is_optional)
            VECTOR_PUSH(steps, (*pass)->name);
    for (const char *const *method = OPTIONAL_METHODS; *method; method++)
        VECTOR_PUSH(steps, *method);
    return steps;
}

static bool check_skipped(const Parser *parser) {
    Words steps = optional_steps();
    const Words *given = &parser->options->skipped;
    size_t known = 0;
    while (known < given->count && is_skipped((Skipped){steps.items, steps.count}, given->items[known]))
        known++;
    if (known < given->count) {
        Text list = {0};
        for (size_t i = 0; i < steps.count; i++)
            text_printf(&list, "%s%s", i > 0 ? ", " : "", steps.items[i]);
        diagnostic_hint(diagnostics_error(parser->diagnostics, NOWHERE,
                                          "--skip takes an optional step, and `%s` is none", given->items[known]),
                        "they are %s", text_string(&list));
        text_free(&list);
    }
    VECTOR_FREE(steps);
    return known == given->count;
}

static bool read_variations(const Parser *parser) {
    Options *options = parser->options;
    for (size_t i = 0; i < options->varied.count; i++)
        if (!variations_add(&options->variations, options->varied.items[i], parser->diagnostics))
            return false;
    return true;
}

bool options_parse(Options *options, const char *const *words, size_t count, Diagnostics *diagnostics) {
    Parser parser = {options, words, count, 0, diagnostics};
    bool asks_for_help = count > 0 && strcmp(words[0], "help") == 0;
    parser.words += asks_for_help;
    parser.count -= asks_for_help;
    size_t first = first_operand(&parser);
    const Subcommand *named = first < parser.count ? find_subcommand(parser.words[first]) : NULL;
    *options = (Options){.subcommand = named ? named : SUBCOMMANDS[0],
                         .subcommand_is_named = named != NULL,
                         .solving = {.solver = "auto", .gap = DEFAULT_GAP},
                         .time_limit = INFINITY,
                         .help = asks_for_help};
    if (!named && first < parser.count && !check_not_misspelt(&parser, parser.words[first]))
        return false;
    return read_words(&parser, named ? first : SIZE_MAX) && check_complete(&parser) && check_solver_options(&parser) &&
           check_skipped(&parser) && read_variations(&parser);
}

void options_free(Options *options) {
    VECTOR_FREE(options->inputs.data);
    VECTOR_FREE(options->inputs.overrides);
    VECTOR_FREE(options->inputs.shown);
    show_lists_free(&options->show_lists);
    VECTOR_FREE(options->varied);
    variations_free(&options->variations);
    VECTOR_FREE(options->solver_options);
    VECTOR_FREE(options->skipped);
}
