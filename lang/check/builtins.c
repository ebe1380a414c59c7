#include "lang/check/builtins.h"

#include "lang/base/spelling.h"
#include "lang/check/types.h"
#include "lang/check/uncertainty.h"

typedef struct {
    const char *name;
    Builtin builtin;
    size_t fewest, most; /* arguments */
    bool (*check_argument)(Checker *checker, Expression *argument);
    Type result;
} Signature;

static const Signature SIGNATURES[] = {
    {"abs", BUILTIN_ABS, 1, 1, check_formula, TYPE_NUMBER},
    {"acos", BUILTIN_ACOS, 1, 1, check_formula, TYPE_NUMBER},
    {"acosh", BUILTIN_ACOSH, 1, 1, check_formula, TYPE_NUMBER},
    {"asin", BUILTIN_ASIN, 1, 1, check_formula, TYPE_NUMBER},
    {"asinh", BUILTIN_ASINH, 1, 1, check_formula, TYPE_NUMBER},
    {"atan", BUILTIN_ATAN, 1, 2, check_formula, TYPE_NUMBER},
    {"atan2", BUILTIN_ATAN, 2, 2, check_formula, TYPE_NUMBER},
    {"atanh", BUILTIN_ATANH, 1, 1, check_formula, TYPE_NUMBER},
    {"card", BUILTIN_CARD, 1, 1, check_set, TYPE_NUMBER},
    {"ceil", BUILTIN_CEIL, 1, 1, check_value, TYPE_NUMBER},
    {"cos", BUILTIN_COS, 1, 1, check_formula, TYPE_NUMBER},
    {"cosh", BUILTIN_COSH, 1, 1, check_formula, TYPE_NUMBER},
    {"erf", BUILTIN_ERF, 1, 1, check_formula, TYPE_NUMBER},
    {"exp", BUILTIN_EXP, 1, 1, check_formula, TYPE_NUMBER},
    {"Exponential", BUILTIN_EXPONENTIAL, 1, 1, check_value, TYPE_NUMBER},
    {"floor", BUILTIN_FLOOR, 1, 1, check_value, TYPE_NUMBER},
    {"gmtime", BUILTIN_GMTIME, 0, 0, check_value, TYPE_NUMBER},
    {"Irand224", BUILTIN_IRAND224, 0, 0, check_value, TYPE_NUMBER},
    {"length", BUILTIN_LENGTH, 1, 1, check_value, TYPE_NUMBER},
    {"log", BUILTIN_LOG, 1, 1, check_formula, TYPE_NUMBER},
    {"log10", BUILTIN_LOG10, 1, 1, check_formula, TYPE_NUMBER},
    {"max", BUILTIN_MAX, 1, SIZE_MAX, check_formula, TYPE_NUMBER},
    {"min", BUILTIN_MIN, 1, SIZE_MAX, check_formula, TYPE_NUMBER},
    {"Normal", BUILTIN_NORMAL, 2, 2, check_value, TYPE_NUMBER},
    {"Normal01", BUILTIN_NORMAL01, 0, 0, check_value, TYPE_NUMBER},
    {"normal_cdf", BUILTIN_NORMAL_CDF, 1, 1, check_formula, TYPE_NUMBER},
    {"normal_pdf", BUILTIN_NORMAL_PDF, 1, 1, check_formula, TYPE_NUMBER},
    {"Poisson", BUILTIN_POISSON, 1, 1, check_value, TYPE_NUMBER},
    {"round", BUILTIN_ROUND, 1, 2, check_value, TYPE_NUMBER},
    {"sin", BUILTIN_SIN, 1, 1, check_formula, TYPE_NUMBER},
    {"sinh", BUILTIN_SINH, 1, 1, check_formula, TYPE_NUMBER},
    {"sqrt", BUILTIN_SQRT, 1, 1, check_formula, TYPE_NUMBER},
    {"str2time", BUILTIN_STR2TIME, 2, 2, check_value, TYPE_NUMBER},
    {"substr", BUILTIN_SUBSTR, 2, 3, check_value, TYPE_SYMBOL},
    {"tan", BUILTIN_TAN, 1, 1, check_formula, TYPE_NUMBER},
    {"tanh", BUILTIN_TANH, 1, 1, check_formula, TYPE_NUMBER},
    {"time2str", BUILTIN_TIME2STR, 2, 2, check_value, TYPE_SYMBOL},
    {"trunc", BUILTIN_TRUNC, 1, 2, check_value, TYPE_NUMBER},
    {"Uniform", BUILTIN_UNIFORM, 2, 2, check_value, TYPE_NUMBER},
    {"Uniform01", BUILTIN_UNIFORM01, 0, 0, check_value, TYPE_NUMBER},

    {"expect", BUILTIN_EXPECT, 1, 1, check_formula, TYPE_NUMBER},
    {"mad", BUILTIN_MAD, 1, 1, check_formula, TYPE_NUMBER},
    {"variance", BUILTIN_VARIANCE, 1, 1, check_formula, TYPE_NUMBER},
    {"cvar", BUILTIN_CVAR, 2, 2, check_formula, TYPE_NUMBER},
    {"highest", BUILTIN_HIGHEST, 1, 1, check_formula, TYPE_NUMBER},
    {"lowest", BUILTIN_LOWEST, 1, 1, check_formula, TYPE_NUMBER},
    {"prob", BUILTIN_PROB, 1, 1, check_event, TYPE_NUMBER},
};

static bool is_about_order(const char *name) {
    static const char *const NAMES[] = {"first", "last", "next", "nextw", "prev", "prevw", "ord", "ord0", "member"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (strcmp(NAMES[i], name) == 0)
            return true;
    return false;
}

static void report_unknown(Checker *checker, Name name) {
    Diagnostic *error = checker_error(checker, name.span, NULL, "there is no function named %s", name.text);
    Suggestion suggestion = {.word = name.text};
    for (size_t i = 0; i < COUNT_OF(SIGNATURES); i++)
        suggestion_offer(&suggestion, SIGNATURES[i].name);
    if (program_find(checker->program, name.atom))
        diagnostic_hint(error, "subscripts go in square brackets, as in %s[i]; a product needs its *", name.text);
    else if (strcmp(name.text, "sum") == 0 || strcmp(name.text, "prod") == 0)
        diagnostic_hint(error, "write it as in: %s{i in I} x[i]", name.text);
    else if (strcmp(name.text, "ln") == 0)
        diagnostic_hint(error, "the natural logarithm is log");
    else if (is_about_order(name.text))
        diagnostic_hint(error,
                        "AMPL's ordered sets are not supported: number the members 1..n, and write t - 1 or t + 1");
    else
        suggestion_hint(&suggestion, error);
}

static void report_argument_count(Checker *checker, const Expression *call, const Signature *signature) {
    bool too_few = call->operands.count < signature->fewest;
    size_t wanted = too_few ? signature->fewest : signature->most;
    const char *bound = signature->fewest == signature->most ? "" : too_few ? "at least " : "at most ";
    checker_error(checker, call->span, NULL, "%s takes %s%zu argument%s, not %zu", signature->name, bound, wanted,
                  plural(wanted), call->operands.count);
}

static Type check_arguments(Checker *checker, Expression *call, const Signature *signature) {
    bool good = true, has_unknowns = false;
    for (size_t i = 0; i < call->operands.count; i++) {
        bool is_level = signature->builtin == BUILTIN_CVAR && i == 1;
        good &= (is_level ? check_value : signature->check_argument)(checker, call->operands.items[i]);
        has_unknowns |= call->operands.items[i]->type == TYPE_FORMULA;
    }
    return !good ? TYPE_ERROR : has_unknowns ? TYPE_FORMULA : signature->result;
}

Type check_call(Checker *checker, Expression *call) {
    for (size_t i = 0; i < COUNT_OF(SIGNATURES); i++) {
        const Signature *signature = &SIGNATURES[i];
        if (strcmp(signature->name, call->name.text) != 0)
            continue;
        call->builtin = signature->builtin;
        if (call->operands.count >= signature->fewest && call->operands.count <= signature->most)
            return check_arguments(checker, call, signature);
        report_argument_count(checker, call, signature);
        return TYPE_ERROR;
    }
    report_unknown(checker, call->name);
    return TYPE_ERROR;
}
