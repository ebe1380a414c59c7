/* The model keeps a product of sums as written, (a + b)(c + d) = t u, since multiplying out can lose digits, hide a
 * square, and take much room. This pass multiplies out only what a later one needs as monomials:
 *
 *     a quadratic follower's problem          for its KKT conditions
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

/* In the owner's decisions, as if the form were multiplied out. Any other curve of them counts as more than a square.
 */
static Index own_degree(const Model *model, Index owner, Form form, const Index *of_functions) {
    Index most = 0;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        Index own = player_degree(model, owner, &monomial);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            own += of_functions[monomial.factors[i]];
        most = own > most ? own : most;
    }
    return most < MAX_DEGREE ? most : MAX_DEGREE;
}

/* By owner: whether its expressions stay as written, as the leader's do, since no KKT conditions will describe it. */
static bool *find_smooth(const Reformulation *reformulation) {
    const Model *model = reformulation->model;
    bool *is_smooth = memory_zeroed(model->followers.count + 1, sizeof *is_smooth);
    is_smooth[LEADER] = true;
    if (!(reformulation->target.accepts & FEATURE_GAMES) || model->followers.count == 0)
        return is_smooth;
    Index *degrees = memory_zeroed(model->columns.count, sizeof *degrees);
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++) {
        Index inner = function_is_curve(own->kind) ? own_degree(model, model->columns.items[own->column].owner,
                                                                function_argument(model, own, 0).form, degrees)
                                                   : 0;
        degrees[own->column] = is_identity(own->kind) || inner == 0 ? inner : MAX_DEGREE;
    }
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++)
        is_smooth[row->owner] |= own_degree(model, row->owner, row->form, degrees) > 1;
    for (const Objective *own = model->objectives.items; own != VECTOR_END(model->objectives); own++)
        is_smooth[own->owner] |= own_degree(model, own->owner, own->value.form, degrees) > 2;
    free(degrees);
    return is_smooth;
}

static bool opens_everything(const Reformulation *reformulation) {
    bool *is_smooth = find_smooth(reformulation), has_smooth = false;
    for (size_t owner = 1; owner <= reformulation->model->followers.count; owner++)
        has_smooth |= is_smooth[owner];
    free(is_smooth);
    return !(reformulation->target.accepts & FEATURE_NONLINEAR) ||
           (!has_smooth && has_linear_form(reformulation->model));
}

static Polynomial opened(Brackets *brackets, Polynomial polynomial, bool must_open) {
    return (must_open ? brackets_open : brackets_open_harmless)(brackets, polynomial);
}

static void open_model(Brackets *brackets, bool everything, const bool *is_smooth) {
    Model *model = brackets->model;
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++) {
        bool must_open = everything || !is_smooth[model->columns.items[own->column].owner];
        for (Index i = own->first_argument; must_open && i < own->first_argument + own->argument_count; i++)
            model->arguments.items[i] = brackets_open(brackets, model->arguments.items[i]);
    }
    for (size_t i = 0; i < model->rows.count; i++) {
        Row *row = &model->rows.items[i];
        row_rewrite(row, opened(brackets, (Polynomial){row->form, 0}, everything || !is_smooth[row->owner]));
    }
    for (size_t i = 0; i < model->objectives.count; i++) {
        Objective *objective = &model->objectives.items[i];
        objective->value = opened(brackets, objective->value, everything || !is_smooth[objective->owner]);
    }
}

static bool define_by_row(Replacement *replacement) {
    const Function *function = &replacement->function;
    accumulator_add_polynomial(&replacement->sum, replacement->model,
                               function_argument(replacement->model, function, 0), 1);
    replacement_define(replacement, function->column, PUSH_BOTH, replacement_origin(replacement, "define", NO_INDEX));
    return true;
}

static bool follower_has_factor(Model *model, const bool *is_smooth) {
    functions_hand_over(model);
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++)
        if (is_identity(own->kind) && !is_smooth[model->columns.items[own->column].owner])
            return true;
    return false;
}

static bool applies(const Reformulation *reformulation) {
    return has_function(reformulation->model, is_identity) &&
           (reformulation_has_followers(reformulation) || opens_everything(reformulation));
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    bool everything = opens_everything(reformulation), *wanted = columns_in_use(model),
         *is_smooth = find_smooth(reformulation);
    Brackets brackets = brackets_new(model, wanted);
    open_model(&brackets, everything, is_smooth);
    brackets_free(&brackets);
    free(wanted);
    functions_retire_unused(model);
    bool has_factor = everything || follower_has_factor(model, is_smooth);
    free(is_smooth);
    return !has_factor || replace_functions(reformulation, is_identity, define_by_row, NULL);
}

static const Rule RULE = {"Multiplying out",
                          "Products of sums are multiplied out where a later step needs their terms one by one.",
                          {"( a + b ) ( c + d ) = a c + a d + b c + b d"}};

const Pass PASS_MULTIPLY_OUT = {.name = "multiply_out", .rule = &RULE, .applies = applies, .run = run};
