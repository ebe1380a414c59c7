#include "compiler/passes/games/restatement.h"

#include "compiler/model/functions.h"
#include "compiler/model/outward.h"
#include "compiler/passes/common/pass.h"

Origin nameless_origin(Model *model, const char *label) {
    return model_derive(model, label, NO_ORIGIN, NO_ORIGIN, (Index)model->derivations.count);
}

void restatement_replace(Restatement *restatement, Index column, Polynomial image) {
    if (!restatement->columns)
        restatement->columns = set_new_list(1);
    if (set_add(restatement->columns, &(Atom){column}))
        VECTOR_PUSH(restatement->images, image);
}

static Polynomial image_of_function(Restatement *restatement, Function function) {
    Polynomial written = function_argument(restatement->source, &function, 0), argument = restate(restatement, written);
    Curve curve = curve_of(&function);
    if (form_is_empty(argument.form))
        return (Polynomial){.constant = curve_value(curve, interval_clamp(curve_arguments(curve), argument.constant))};
    Model *target = restatement->target;
    if (!restatement->point && polynomials_are_equal(restatement->source, written, target, argument))
        return polynomial_of_column(target, function.column);
    argument = restatement->guard ? restatement->guard(restatement->context, curve, argument) : argument;
    Origin origin = nameless_origin(target, function_label(function.kind));
    return polynomial_of_column(target, add_function(target, function, &argument, origin, LEADER));
}

static Polynomial image_of(Restatement *restatement, Index column) {
    size_t position = restatement->columns ? set_find(restatement->columns, &(Atom){column}) : NOT_FOUND;
    if (position < restatement->images.count)
        return restatement->images.items[position];
    const Function *function = function_of(restatement->source, column);
    const Column *own = &restatement->source->columns.items[column];
    if (!function && (restatement->point || own->lower == own->upper))
        return (Polynomial){.constant = restatement->point ? restatement->point[column] : own->lower};
    Polynomial image =
        function ? image_of_function(restatement, *function) : polynomial_of_column(restatement->target, column);
    restatement_replace(restatement, column, image);
    return image;
}

/* Adds `product` times the images that are left. */
static void multiply_out(Restatement *restatement, Monomial product, const Polynomial *images, Index count) {
    Index degree = monomial_degree(&product);
    if (count == 0 && product.coefficient != 0)
        accumulator_add_monomial(&restatement->sum, product.coefficient, product.factors, degree);
    for (Index i = 0; count > 0 && product.coefficient != 0 && i <= images->form.term_count; i++) {
        Term term = i < images->form.term_count ? form_terms(restatement->target, images->form)[i]
                                                : (Term){NO_INDEX, images->constant};
        Monomial longer = product;
        longer.coefficient *= term.coefficient;
        longer.factors[degree] = term.column;
        multiply_out(restatement, longer, images + 1, count - 1);
    }
}

Polynomial restate(Restatement *restatement, Polynomial polynomial) {
    Sum enclosing = accumulator_open(&restatement->sum);
    accumulator_add_constant(&restatement->sum, polynomial.constant);
    for (Index part = 0; part < polynomial.form.term_count + polynomial.form.monomial_count; part++) {
        Monomial monomial = form_part(restatement->source, polynomial.form, part);
        Polynomial images[MAX_DEGREE];
        Index degree = monomial_degree(&monomial);
        for (Index i = 0; i < degree; i++)
            images[i] = image_of(restatement, monomial.factors[i]);
        multiply_out(restatement, (Monomial){monomial.coefficient, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}}, images,
                     degree);
    }
    Polynomial result = accumulator_store(&restatement->sum, restatement->target);
    accumulator_close(&restatement->sum, enclosing, 0);
    return result;
}

Polynomial restate_slack(Restatement *restatement, Bound side) {
    const Model *source = restatement->source;
    Polynomial value = bound_is_row(side) ? restate(restatement, (Polynomial){source->rows.items[side.index].form, 0})
                                          : image_of(restatement, side.index);
    return (Polynomial){form_scaled(restatement->target, value.form, bound_sign(side)),
                        bound_sign(side) * (value.constant - bound_limit(source, side))};
}

void restatement_free(Restatement *restatement) {
    set_release(restatement->columns);
    VECTOR_FREE(restatement->images);
    accumulator_free(&restatement->sum);
}
