/* The model keeps a product of sums as written, (a + b)(c + d) = t u, since multiplying out can lose digits, hide a
 * square, and take much room. This pass multiplies out only what a later one needs as monomials:
 *
 *     a follower's rows and objective         for its KKT conditions
 *     a leader's products, but not squares    for strong duality
 *     everything                              if the result must be linear, or can be made so
 *
 * A factor that has to go, but would make a product too long, becomes a variable with the row t = a + b. */
#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"
#include "compiler/passes/common/brackets.h"
#include "compiler/passes/common/replacement.h"

static bool is_identity(FunctionKind kind) {
    return kind == FUNCTION_IDENTITY;
}

/* How many factors of a product are continuous, and how many are not binary. */
typedef struct {
    Index continuous, wide;
} Degrees;

/* The most of each, as if the form were multiplied out. A product that must not be counts as continuous throughout. */
static Degrees degrees_of(const Model *model, Form form, const Degrees *columns) {
    Degrees most = {0};
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        Degrees own = {.continuous = brackets_guard_digits(model, &monomial) ? MAX_DEGREE : 0};
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            own = (Degrees){own.continuous + columns[monomial.factors[i]].continuous,
                            own.wide + columns[monomial.factors[i]].wide};
        most = (Degrees){own.continuous > most.continuous ? own.continuous : most.continuous,
                         own.wide > most.wide ? own.wide : most.wide};
    }
    return most;
}

/* A long product of general integers has a linear form too, but with Ms that no solver can take. */
static bool is_expandable(Degrees degrees) {
    return degrees.continuous <= 1 && degrees.wide <= MAX_DEGREE;
}

static bool has_linear_form(const Model *model) {
    Degrees *degrees = memory_allocate(model->columns.count, sizeof *degrees);
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        bool moves = column->lower != column->upper;
        degrees[i] = (Degrees){moves && !column->integer, moves && !column_is_binary(column)};
    }
    bool fits = true;
    for (size_t i = 0; fits && i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        fits = is_identity(function->kind) || !function_is_curve(function->kind);
        for (Index k = 0; fits && k < function->argument_count; k++) {
            Degrees own = degrees_of(model, function_argument(model, function, k).form, degrees);
            degrees[function->column] = is_identity(function->kind) ? own : (Degrees){1, 1};
            fits = is_expandable(own);
        }
    }
    for (size_t i = 0; fits && i < model->rows.count; i++)
        fits = is_expandable(degrees_of(model, model->rows.items[i].form, degrees));
    if (fits && model->objective != NO_INDEX)
        fits = is_expandable(degrees_of(model, model->objectives.items[model->objective].value.form, degrees));
    free(degrees);
    return fits;
}

static bool opens_everything(const Reformulation *reformulation) {
    return !(reformulation->target.accepts & FEATURE_NONLINEAR) || has_linear_form(reformulation->model);
}

static Polynomial opened(Brackets *brackets, Polynomial polynomial, bool must_open) {
    return (must_open ? brackets_open : brackets_open_harmless)(brackets, polynomial);
}

static void open_model(Brackets *brackets, bool everything) {
    Model *model = brackets->model;
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++) {
        bool must_open = everything || model->columns.items[own->column].owner != LEADER;
        for (Index i = own->first_argument; must_open && i < own->first_argument + own->argument_count; i++)
            model->arguments.items[i] = brackets_open(brackets, model->arguments.items[i]);
    }
    for (size_t i = 0; i < model->rows.count; i++) {
        Row *row = &model->rows.items[i];
        row_rewrite(row, opened(brackets, (Polynomial){row->form, 0}, everything || row->owner != LEADER));
    }
    for (size_t i = 0; i < model->objectives.count; i++) {
        Objective *objective = &model->objectives.items[i];
        objective->value = opened(brackets, objective->value, everything || objective->owner != LEADER);
    }
}

static bool define_by_row(Replacement *replacement) {
    const Function *function = &replacement->function;
    accumulator_add_polynomial(&replacement->sum, replacement->model,
                               function_argument(replacement->model, function, 0), 1);
    replacement_define(replacement, function->column, PUSH_BOTH, replacement_origin(replacement, "define", NO_INDEX));
    return true;
}

static bool follower_has_factor(Model *model) {
    functions_hand_over(model);
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++)
        if (is_identity(own->kind) && model->columns.items[own->column].owner != LEADER)
            return true;
    return false;
}

static bool applies(const Reformulation *reformulation) {
    return has_function(reformulation->model, is_identity) &&
           (reformulation_has_followers(reformulation) || opens_everything(reformulation));
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    bool everything = opens_everything(reformulation), *wanted = columns_in_use(model);
    Brackets brackets = brackets_new(model, wanted);
    open_model(&brackets, everything);
    brackets_free(&brackets);
    free(wanted);
    functions_retire_unused(model);
    return !(everything || follower_has_factor(model)) ||
           replace_functions(reformulation, is_identity, define_by_row, NULL);
}

static const Rule RULE = {"Multiplying out",
                          "Products of sums are multiplied out where a later step needs their terms one by one.",
                          {"( a + b ) ( c + d ) = a c + a d + b c + b d"}};

const Pass PASS_MULTIPLY_OUT = {.name = "multiply_out", .rule = &RULE, .applies = applies, .run = run};
