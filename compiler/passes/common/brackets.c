#include "compiler/passes/common/brackets.h"

#include "compiler/model/functions.h"

/* The most terms that one product may get: if it must be opened, and if that is a matter of choice. */
static const double MOST_TERMS = 1e8, FEW_TERMS = 1e4;
static const double LARGEST_CONSTANT = 1e9;

static Polynomial factor_of(Brackets *brackets, Index column, Index *room, double *terms) {
    if (brackets->is_open[column]) {
        Polynomial opened = brackets->opened[column];
        Index degree = polynomial_degree(brackets->model, opened);
        double count = (double)opened.form.term_count + opened.form.monomial_count + 1;
        if (degree <= *room + 1 && count <= *terms) {
            *room = *room + 1 - degree;
            *terms /= count;
            return opened;
        }
    }
    return (Polynomial){model_add_terms(brackets->model, &(Term){column, 1}, 1), 0};
}

static void add_opened(Brackets *brackets, Monomial part, double most_terms) {
    Index degree = monomial_degree(&part), room = MAX_DEGREE - degree;
    bool has_brackets = false;
    for (Index i = 0; i < degree; i++)
        has_brackets |= brackets->is_open[part.factors[i]];
    if (!has_brackets || most_terms == 0) {
        accumulator_add_monomial(&brackets->sum, part.coefficient, part.factors, degree);
        return;
    }
    Polynomial product = {.constant = part.coefficient};
    for (Index i = 0; i < degree; i++) {
        Polynomial factor = factor_of(brackets, part.factors[i], &room, &most_terms);
        Sum enclosing = accumulator_open(&brackets->sum);
        accumulator_add_product(&brackets->sum, brackets->model, product, factor, 1);
        if (i + 1 < degree)
            product = accumulator_store(&brackets->sum, brackets->model);
        accumulator_close(&brackets->sum, enclosing, 1);
    }
}

bool brackets_guard_digits(const Model *model, const Monomial *product) {
    double constant = 1;
    Index named = 0;
    for (Index i = 0, degree = monomial_degree(product); i < degree; i++) {
        const Function *function = function_of(model, product->factors[i]);
        if (function && function->kind == FUNCTION_IDENTITY) {
            constant *= fmax(1, fabs(function_argument(model, function, 0).constant));
            named++;
        }
    }
    return named > 1 && constant > LARGEST_CONSTANT;
}

static bool is_harmless(const Brackets *brackets, const Monomial *product) {
    for (Index i = 1, degree = monomial_degree(product); i < degree; i++)
        if (product->factors[i] == product->factors[i - 1] && brackets->is_open[product->factors[i]])
            return false;
    return !brackets_guard_digits(brackets->model, product);
}

static Polynomial open_parts(Brackets *brackets, Polynomial polynomial, bool only_harmless) {
    accumulator_add_constant(&brackets->sum, polynomial.constant);
    for (Index i = 0; i < polynomial.form.term_count + polynomial.form.monomial_count; i++) {
        Monomial part = form_part(brackets->model, polynomial.form, i);
        add_opened(brackets, part, !only_harmless ? MOST_TERMS : is_harmless(brackets, &part) ? FEW_TERMS : 0);
    }
    return accumulator_store(&brackets->sum, brackets->model);
}

static bool has_open_factor(const Brackets *brackets, Form form) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(brackets->model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            if (brackets->is_open[monomial.factors[i]])
                return true;
    }
    return false;
}

Polynomial brackets_open(Brackets *brackets, Polynomial polynomial) {
    return has_open_factor(brackets, polynomial.form) ? open_parts(brackets, polynomial, false) : polynomial;
}

Polynomial brackets_open_harmless(Brackets *brackets, Polynomial polynomial) {
    return has_open_factor(brackets, polynomial.form) ? open_parts(brackets, polynomial, true) : polynomial;
}

Brackets brackets_new(Model *model, const bool *wanted) {
    Brackets brackets = {model, memory_zeroed(model->columns.count, sizeof(bool)),
                         .opened = memory_zeroed(model->columns.count, sizeof(Polynomial))};
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        if (function->kind == FUNCTION_IDENTITY && wanted[function->column]) {
            brackets.opened[function->column] = brackets_open(&brackets, function_argument(model, function, 0));
            brackets.is_open[function->column] = true;
        }
    }
    return brackets;
}

void brackets_free(Brackets *brackets) {
    free(brackets->is_open);
    free(brackets->opened);
    accumulator_free(&brackets->sum);
}
