#include "runtime/backends/options.h"

#include "lang/base/number.h"
#include "lang/base/spelling.h"

#include <math.h>
#include <strings.h>

typedef struct {
    const char *key;
    const char *words; /* the values allowed, between spaces; or NULL for a number */
    double least, most;
    bool whole, is_ipopts;
} Option;

#define WORDS(name, list)                                                                                              \
    { .key = (name), .words = " " list " " }
#define CUTS(name) WORDS(name, "off on root ifmove forceOn")
#define HEURISTIC(name) WORDS(name, "off on both before")
#define NUMBER(name, low, high)                                                                                        \
    { .key = (name), .least = (low), .most = (high) }
#define WHOLE(name, low, high)                                                                                         \
    { .key = (name), .least = (low), .most = (high), .whole = true }
#define IPOPT_WORDS(name, list)                                                                                        \
    { .key = (name), .words = " " list " ", .is_ipopts = true }
#define IPOPT_NUMBER(name, low, high, is_whole)                                                                        \
    { (name), NULL, (low), (high), (is_whole), true }

/* The range of a tolerance. */
#define FINEST_FOR_SIMPLEX 1e-12
#define COARSEST_FOR_SIMPLEX 1e-5
#define FINEST_FOR_IPOPT 1e-14
#define COARSEST_FOR_IPOPT 1e-4

/* `cutoff`, `increment` and the like are left out: with them, CBC's "optimal" and "infeasible" are no proofs. */
static const Option OPTIONS[] = {
    NUMBER("allowableGap", 0, 1e20),
    NUMBER("dualTolerance", FINEST_FOR_SIMPLEX, COARSEST_FOR_SIMPLEX),
    NUMBER("integerTolerance", FINEST_FOR_SIMPLEX, 0.5),
    NUMBER("primalTolerance", FINEST_FOR_SIMPLEX, COARSEST_FOR_SIMPLEX),
    NUMBER("ratioGap", 0, 1e20),
    NUMBER("seconds", 0, 1e8),
    WHOLE("cutDepth", -1, 999999),
    WHOLE("logLevel", 0, 63),
    WHOLE("maxNodes", 0, INT32_MAX),
    WHOLE("maxSolutions", 1, INT32_MAX),
    WHOLE("passCuts", -9999999, 9999999),
    WHOLE("passFeasibilityPump", 0, 10000),
    WHOLE("passTreeCuts", -9999999, 9999999),
    WHOLE("randomCbcSeed", -1, INT32_MAX),
    WHOLE("randomSeed", 0, INT32_MAX),
    WHOLE("strategy", 0, 2),
    WHOLE("strongBranching", 0, 999999),
    WHOLE("threads", 0, 99),
    WHOLE("trustPseudoCosts", -3, 2000000),
    WORDS("heuristicsOnOff", "off on"),
    WORDS("nodeStrategy", "hybrid fewest depth upfewest downfewest updepth downdepth"),
    WORDS("perturbation", "off on"),
    WORDS("preprocess", "off on equal sos trysos equalall strategy aggregate"),
    WORDS("presolve", "off on more"),
    WORDS("scaling", "off equilibrium geometric automatic"),
    CUTS("cliqueCuts"),
    CUTS("cutsOnOff"),
    CUTS("flowCoverCuts"),
    CUTS("gomoryCuts"),
    CUTS("knapsackCuts"),
    CUTS("liftAndProjectCuts"),
    CUTS("mixedIntegerRoundingCuts"),
    CUTS("probingCuts"),
    CUTS("twoMirCuts"),
    CUTS("zeroHalfCuts"),
    HEURISTIC("combineSolutions"),
    HEURISTIC("feasibilityPump"),
    HEURISTIC("greedyHeuristic"),
    HEURISTIC("proximitySearch"),
    HEURISTIC("Rens"),
    HEURISTIC("Rins"),
    HEURISTIC("roundingHeuristic"),
    IPOPT_NUMBER("acceptable_tol", FINEST_FOR_IPOPT, COARSEST_FOR_IPOPT, false),
    IPOPT_NUMBER("bound_frac", FINEST_FOR_IPOPT, 0.5, false),
    IPOPT_NUMBER("bound_push", FINEST_FOR_IPOPT, 1e6, false),
    IPOPT_NUMBER("constr_viol_tol", FINEST_FOR_IPOPT, COARSEST_FOR_IPOPT, false),
    IPOPT_NUMBER("max_iter", 0, INT32_MAX, true),
    IPOPT_NUMBER("mu_init", FINEST_FOR_IPOPT, 1e6, false),
    IPOPT_NUMBER("tol", FINEST_FOR_IPOPT, COARSEST_FOR_IPOPT, false),
    IPOPT_WORDS("hessian_approximation", "exact limited-memory"),
    IPOPT_WORDS("mu_strategy", "monotone adaptive"),
    IPOPT_WORDS("nlp_scaling_method", "none gradient-based"),
};

/* As in CBC, case does not matter, and a key may be cut short while it stays unique. */
static const Option *find_option(const char *text) {
    size_t length = strcspn(text, "="), matches = 0;
    const Option *found = NULL;
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        if (strncasecmp(OPTIONS[i].key, text, length) == 0) {
            found = &OPTIONS[i];
            matches++;
        }
    }
    return matches == 1 ? found : NULL;
}

static bool accepts(const Option *option, const char *value) {
    double number = 0;
    if (!option->words)
        return number_parse(value, strlen(value), &number) && number >= option->least && number <= option->most &&
               (!option->whole || value[strspn(value, "-0123456789")] == '\0');
    Text word = {0};
    text_printf(&word, " %s ", value);
    bool listed = !strchr(value, ' ') && strstr(option->words, text_string(&word));
    text_free(&word);
    return listed;
}

static void report_unknown(const char *text, Diagnostics *diagnostics) {
    Text key = {0}, known = {0};
    text_append_bytes(&key, text, strcspn(text, "="));
    Suggestion suggestion = {.word = text_string(&key)};
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        suggestion_offer(&suggestion, OPTIONS[i].key);
        text_printf(&known, " %s", OPTIONS[i].key);
    }
    Diagnostic *error = diagnostics_error(diagnostics, NOWHERE, "unknown solver option \"%s\"", suggestion.word);
    suggestion_hint(&suggestion, error);
    if (!suggestion.best)
        diagnostic_note(error, "the options are:%s", text_string(&known));
    text_free(&key);
    text_free(&known);
}

bool solver_option_check(const char *option, Diagnostics *diagnostics) {
    const Option *found = find_option(option);
    const char *equals = strchr(option, '=');
    if (found && equals && accepts(found, equals + 1))
        return true;
    if (!found)
        report_unknown(option, diagnostics);
    else if (found->words)
        diagnostics_error(diagnostics, NOWHERE, "in \"%s\", the solver option %s takes one of:%.*s", option, found->key,
                          (int)strlen(found->words) - 1, found->words);
    else
        diagnostics_error(diagnostics, NOWHERE, "in \"%s\", the solver option %s takes a %snumber from %.10g to %.10g",
                          option, found->key, found->whole ? "whole " : "", found->least, found->most);
    return false;
}

const char *solver_option_key(const char *option) {
    const Option *found = find_option(option);
    return found ? found->key : "";
}

bool solver_option_is_ipopts(const char *option) {
    const Option *found = find_option(option);
    return found && found->is_ipopts;
}

OptionType solver_option_type(const char *option) {
    const Option *found = find_option(option);
    return !found || found->words ? OPTION_WORD : found->whole ? OPTION_WHOLE : OPTION_NUMBER;
}

const char *solver_option_value(const BackendOptions *options, const char *key) {
    for (size_t i = options->given.count; i-- > 0;)
        if (strcmp(solver_option_key(options->given.items[i]), key) == 0)
            return strchr(options->given.items[i], '=') + 1;
    return NULL;
}

double solver_option_number(const BackendOptions *options, const char *key, double otherwise) {
    const char *value = solver_option_value(options, key);
    return value ? strtod(value, NULL) : otherwise;
}
