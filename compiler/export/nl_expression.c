#include "compiler/export/nl_expression.h"

#include "compiler/model/functions.h"

#define PLUS "o0\n"
#define TIMES "o2\n"
#define DIVIDE "o3\n"
#define POWER "o5\n"
#define SQUARE_ROOT "o39\n"
#define EXPONENTIAL "o44\n"
#define SUM "o54\n"

void nl_write_number(Sink *sink, const char *prefix, double number) {
    sink_end(sink, put_text(sink_put_number(sink, put_text(sink_begin(sink), prefix), number), "\n"));
}

static char *put_count(char *at, size_t count) {
    return at + number_write_integer(at, (int64_t)count);
}

void nl_write_count(Sink *sink, const char *prefix, size_t count, const char *suffix) {
    sink_end(sink, put_text(put_count(put_text(sink_begin(sink), prefix), count), suffix));
}

/* A repeated factor is written as a power, whose convexity solvers see more readily. */
static void write_monomial(const NlLayout *layout, Sink *sink, const Monomial *monomial) {
    if (monomial->coefficient != 1)
        nl_write_number(sink, TIMES "n", monomial->coefficient);
    for (Index i = 0, degree = monomial_degree(monomial); i < degree;) {
        Index first = i;
        while (i < degree && monomial->factors[i] == monomial->factors[first])
            i++;
        sink_text(sink, i < degree ? TIMES : "");
        nl_write_count(sink, i - first > 1 ? POWER "v" : "v", layout->position_of[monomial->factors[first]], "\n");
        if (i - first > 1)
            nl_write_number(sink, "n", i - first);
    }
}

/* The format's sum takes no fewer than three operands. */
static void open_sum(Sink *sink, size_t count) {
    if (count == 2)
        sink_text(sink, PLUS);
    else if (count > 2)
        nl_write_count(sink, SUM, count, "\n");
}

static void write_sum(const NlLayout *layout, Sink *sink, Polynomial polynomial, bool with_linear_terms) {
    Form form = polynomial.form;
    size_t count = with_linear_terms ? form.term_count + form.monomial_count : nl_nonlinear_parts(layout, form);
    bool has_constant = count == 0 || polynomial.constant != 0;
    open_sum(sink, count + has_constant);
    for (Index part = 0; count > 0 && part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(layout->model, form, part);
        if (with_linear_terms || part >= form.term_count || nl_function(layout, monomial.factors[0]))
            write_monomial(layout, sink, &monomial);
    }
    if (has_constant)
        nl_write_number(sink, "n", polynomial.constant);
}

void nl_write_nonlinear_part(const NlLayout *layout, Sink *sink, Polynomial polynomial) {
    write_sum(layout, sink, polynomial, false);
}

/* What stands before the arguments; NULL if the format has no operator for the function. */
static const char *opening_of(const Function *function) {
    static const char *const OPERATORS[FUNCTION_HOLDS] = {
        [FUNCTION_RAISE] = POWER,
        [FUNCTION_ATAN2] = "o48\n",
        [FUNCTION_IDENTITY] = "",
        [FUNCTION_EXP] = EXPONENTIAL,
        [FUNCTION_LOG] = "o43\n",
        [FUNCTION_SIN] = "o41\n",
        [FUNCTION_COS] = "o46\n",
        [FUNCTION_ASIN] = "o51\n",
        [FUNCTION_ACOS] = "o53\n",
        [FUNCTION_ATAN] = "o49\n",
        [FUNCTION_SINH] = "o40\n",
        [FUNCTION_COSH] = "o45\n",
        [FUNCTION_TANH] = "o37\n",
        [FUNCTION_ASINH] = "o50\n",
        [FUNCTION_ACOSH] = "o52\n",
        [FUNCTION_ATANH] = "o47\n",
        [FUNCTION_NORMAL_PDF] = TIMES "n0.3989422804014327\n" EXPONENTIAL TIMES "n-0.5\n" POWER,
    };
    if (function->kind == FUNCTION_POWER)
        return function->parameter == 0.5 ? SQUARE_ROOT : function->parameter == -1 ? DIVIDE "n1\n" : POWER;
    return OPERATORS[function->kind];
}

bool nl_has_operators(const NlLayout *layout, Diagnostics *diagnostics) {
    for (size_t i = layout->variables; i < layout->columns.count; i++) {
        const Function *function = nl_function(layout, layout->columns.items[i]);
        if (!opening_of(function)) {
            Diagnostic *error =
                diagnostics_error(diagnostics, function->place, "an NL file cannot hold %s of a variable",
                                  function_label(function->kind));
            diagnostic_note(error, "other solvers read the model from such a file, and the format lacks this function");
            diagnostic_hint(error, "solve with the built-in solvers, which have it");
            return false;
        }
    }
    return true;
}

void nl_write_function(const NlLayout *layout, Sink *sink, const Function *function) {
    const char *opening = opening_of(function);
    sink_text(sink, opening);
    for (Index i = 0; i < function->argument_count; i++)
        write_sum(layout, sink, function_argument(layout->model, function, i), true);
    if (function->kind == FUNCTION_NORMAL_PDF)
        nl_write_number(sink, "n", 2);
    else if (function->kind == FUNCTION_POWER && strcmp(opening, POWER) == 0)
        nl_write_number(sink, "n", function->parameter);
}
