#include "compiler/export/nl_expression.h"

#include "compiler/model/functions.h"

#define PLUS "o0\n"
#define TIMES "o2\n"
#define DIVIDE "o3\n"
#define POWER "o5\n"
#define SQUARE_ROOT "o39\n"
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

/* What stands before the argument; NULL for a power with no operator of its own. */
static const char *opening_of(const Function *function) {
    switch (function->kind) {
    case FUNCTION_POWER:
        return function->parameter == 0.5 ? SQUARE_ROOT : function->parameter == -1 ? DIVIDE "n1\n" : NULL;
    case FUNCTION_EXP: return "o44\n";
    case FUNCTION_LOG: return "o43\n";
    case FUNCTION_SIN: return "o41\n";
    case FUNCTION_COS: return "o46\n";
    case FUNCTION_ATAN: return "o49\n";
    default: return "";
    }
}

void nl_write_function(const NlLayout *layout, Sink *sink, const Function *function) {
    const char *opening = opening_of(function);
    sink_text(sink, opening ? opening : POWER);
    write_sum(layout, sink, function_argument(layout->model, function, 0), true);
    if (!opening)
        nl_write_number(sink, "n", function->parameter);
}
