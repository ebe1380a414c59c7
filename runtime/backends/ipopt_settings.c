#include "runtime/backends/ipopt_settings.h"

#include "runtime/backends/options.h"

enum { USUAL_ITERATION_LIMIT = 3000 };

/* Sets of manners. */
enum {
    QUICK = 1 << NLP_QUICK,
    REFINE = 1 << NLP_REFINE,
    COLD = QUICK | 1 << NLP_EXACT,
    EXACT = 1 << NLP_EXACT | REFINE,
    ALL = 1 << NLP_PLAIN | QUICK | EXACT
};

/* An exact solve is content with what is only acceptable, but then takes a few more of Newton's steps. */
static const struct {
    unsigned manners;
    OptionType type;
    const char *key, *value;
} SETTINGS[] = {
    {ALL, OPTION_WHOLE, "print_level", "0"},
    {ALL, OPTION_WORD, "sb", "yes"},               /* no banner */
    {ALL, OPTION_WORD, "option_file_name", ""},    /* or it would obey a file in the working directory */
    {ALL, OPTION_WHOLE, "mumps_pivot_order", "6"}, /* minimum degree, which minds dense rows and draws no lots */
    {ALL, OPTION_NUMBER, "constr_viol_tol", "1e-7"},
    {ALL, OPTION_NUMBER, "acceptable_constr_viol_tol", "1e-6"},
    {ALL, OPTION_NUMBER, "diverging_iterates_tol", "1e30"},    /* a trial step may go far out, and come back */
    {QUICK | EXACT, OPTION_NUMBER, "bound_relax_factor", "0"}, /* a bound may be the edge of a domain */
    {QUICK | EXACT, OPTION_NUMBER, "diverging_iterates_tol", "1e15"},
    {COLD, OPTION_WORD, "mu_strategy", "adaptive"},
    {QUICK, OPTION_WHOLE, "acceptable_iter", "5"},
    {EXACT, OPTION_NUMBER, "tol", "1e-14"},
    {EXACT, OPTION_NUMBER, "mu_min", "1e-15"},
    {EXACT, OPTION_NUMBER, "compl_inf_tol", "1e-10"},
    {EXACT, OPTION_NUMBER, "acceptable_tol", "1e-8"},
    {EXACT, OPTION_NUMBER, "acceptable_compl_inf_tol", "1e-6"},
    {EXACT, OPTION_WHOLE, "acceptable_iter", "5"},
    {REFINE, OPTION_NUMBER, "mu_init", "1e-6"},
    {REFINE, OPTION_NUMBER, "bound_push", "1e-7"},
    {REFINE, OPTION_NUMBER, "bound_frac", "1e-7"},
    {REFINE, OPTION_NUMBER, "slack_bound_push", "1e-7"},
    {REFINE, OPTION_NUMBER, "slack_bound_frac", "1e-7"},
    {REFINE, OPTION_WORD, "bound_mult_init_method", "mu-based"},
};

double ipopt_start_margin(NlpManner manner) {
    static const double USUAL = 1e-2, NARROW = 1e-7;
    return manner == NLP_REFINE ? NARROW : USUAL;
}

/* Ipopt takes its strings without const. */
static void set_option(const IpoptFunctions *library, IpoptProblem problem, const char *key, const char *value,
                       OptionType type) {
    char *own_key = memory_duplicate_string(key), *own_value = memory_duplicate_string(value);
    if (type == OPTION_WORD)
        library->AddIpoptStrOption(problem, own_key, own_value);
    else if (type == OPTION_WHOLE)
        library->AddIpoptIntOption(problem, own_key, (int)strtol(value, NULL, 10));
    else
        library->AddIpoptNumOption(problem, own_key, strtod(value, NULL));
    free(own_key);
    free(own_value);
}

void ipopt_configure(const IpoptFunctions *library, IpoptProblem problem, const BackendOptions *options) {
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
        if (SETTINGS[i].manners & 1U << options->manner)
            set_option(library, problem, SETTINGS[i].key, SETTINGS[i].value, SETTINGS[i].type);
    library->AddIpoptIntOption(problem, (char[]){"max_iter"},
                               options->iteration_limit ? (int)options->iteration_limit : USUAL_ITERATION_LIMIT);
    for (size_t i = 0; i < options->given.count; i++) {
        const char *option = options->given.items[i];
        if (solver_option_is_ipopts(option))
            set_option(library, problem, solver_option_key(option), strchr(option, '=') + 1,
                       solver_option_type(option));
    }
}
