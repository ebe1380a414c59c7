#include "compiler/model/quotations.h"

#include "compiler/model/functions.h"
#include "compiler/model/names.h"

#include <math.h>

/* An expression is cut short once it has this many bytes. */
enum { LONGEST_EXPRESSION = 100 };

typedef struct {
    const Model *model;
    Text *out;
    size_t end;
} Quotation;

static void quote_column(const Quotation *quotation, Index column);

static void quote_factors(const Quotation *quotation, const Monomial *monomial) {
    for (Index i = 0, degree = monomial_degree(monomial); i < degree;) {
        Index first = i;
        while (i < degree && monomial->factors[i] == monomial->factors[first])
            i++;
        text_append(quotation->out, first > 0 ? " * " : "");
        quote_column(quotation, monomial->factors[first]);
        if (i - first > 1)
            text_printf(quotation->out, "^%u", i - first);
    }
}

static void quote_part(const Quotation *quotation, Monomial part, bool is_first) {
    text_append(quotation->out, part.coefficient < 0 ? (is_first ? "-" : " - ") : is_first ? "" : " + ");
    if (fabs(part.coefficient) != 1 || monomial_degree(&part) == 0)
        text_printf(quotation->out, "%.10g%s", fabs(part.coefficient), monomial_degree(&part) > 0 ? " " : "");
    quote_factors(quotation, &part);
}

static void quote_sum(const Quotation *quotation, Polynomial sum) {
    Index count = sum.form.term_count + sum.form.monomial_count;
    for (Index i = 0; i < count; i++) {
        if (quotation->out->count > quotation->end) {
            text_append(quotation->out, i == 0 ? "..." : " + ...");
            return;
        }
        quote_part(quotation, form_part(quotation->model, sum.form, i), i == 0);
    }
    if (sum.constant != 0 || count == 0)
        quote_part(quotation, (Monomial){sum.constant, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}}, count == 0);
}

static void quote_operand(const Quotation *quotation, Polynomial operand) {
    bool is_bare = polynomial_is_term(operand) && form_terms(quotation->model, operand.form)->coefficient == 1;
    text_append(quotation->out, is_bare ? "" : "(");
    quote_sum(quotation, operand);
    text_append(quotation->out, is_bare ? "" : ")");
}

static void quote_call(const Quotation *quotation, const char *name, const Function *function) {
    bool is_abridged = function->is_measure || function->kind == FUNCTION_HOLDS;
    text_printf(quotation->out, "%s(%s", name, is_abridged ? "..." : "");
    for (Index i = 0;
         !is_abridged && i < function->argument_count && (i < 2 || quotation->out->count <= quotation->end); i++) {
        text_append(quotation->out, i > 0 ? ", " : "");
        quote_sum(quotation, function_argument(quotation->model, function, i));
    }
    text_append_char(quotation->out, ')');
}

static const Function *function_behind(const Model *model, Index column) {
    for (size_t i = 0; model->columns.items[column].kind == COLUMN_AUXILIARY && i < model->replaced.count; i++)
        if (model->replaced.items[i].column == column)
            return &model->replaced.items[i];
    return function_of(model, column);
}

static const char *call_name(const Function *function) {
    if (function->is_measure && (function->kind == FUNCTION_MAX || function->kind == FUNCTION_MIN))
        return function->kind == FUNCTION_MAX ? "highest" : "lowest";
    if (function->kind == FUNCTION_POWER)
        return function->parameter == 0.5 ? "sqrt" : NULL;
    if (function->kind == FUNCTION_HOLDS)
        return "prob";
    return function->kind == FUNCTION_IDENTITY || function->kind == FUNCTION_RAISE ? NULL
                                                                                   : function_label(function->kind);
}

static void quote_column(const Quotation *quotation, Index column) {
    const Model *model = quotation->model;
    const Function *function = function_behind(model, column);
    if (!function) {
        name_append(model, model->columns.items[column].origin, quotation->out);
    } else if (call_name(function)) {
        quote_call(quotation, call_name(function), function);
    } else {
        quote_operand(quotation, function_argument(model, function, 0));
        text_append(quotation->out, function->kind == FUNCTION_IDENTITY ? "" : "^");
        if (function->kind == FUNCTION_POWER)
            text_printf(quotation->out, "%.10g", function->parameter);
        else if (function->kind == FUNCTION_RAISE)
            quote_operand(quotation, function_argument(model, function, 1));
    }
}

void quote_monomial(const Model *model, const Monomial *monomial, Text *out) {
    quote_factors(&(Quotation){model, out, out->count + LONGEST_EXPRESSION}, monomial);
}

const char *quote_of_column(const Model *model, Index column, Text *text) {
    text->count = 0;
    quote_column(&(Quotation){model, text, LONGEST_EXPRESSION}, column);
    return text_string(text);
}

void quote_form(const Model *model, Form form, Text *out) {
    for (Index i = 0; i < form.term_count + form.monomial_count; i++)
        quote_part(&(Quotation){model, out, out->count + LONGEST_EXPRESSION}, form_part(model, form, i), i == 0);
    text_append(out, form_is_empty(form) ? "0" : "");
}
