#include "compiler/eval/uncertain.h"

#include "compiler/eval/distributions.h"
#include "compiler/eval/fuzzy_numbers.h"
#include "compiler/eval/generation.h"
#include "compiler/eval/outcomes.h"
#include "compiler/eval/parameters.h"

#include <math.h>

bool uncertain_applies(const Expression *reference) {
    const Declaration *parameter = reference->declaration;
    return reference->is_random || parameter->fuzzy_points || (parameter->penalty && reference->suffix == SUFFIX_NONE);
}

/* The scenario set of a subscript, such as MARKET[i], is written in terms of the parameter's own earlier indices. */
void uncertain_subscripts(Evaluator *evaluator, const Code *code, Atom *subscripts) {
    Entity *parameter = code->entity;
    Index arity = parameter->declaration->arity;
    code_operand_atoms(evaluator, code, subscripts);
    if (code->operand_count == arity)
        return;
    for (Index i = code->operand_count; i < arity; i++)
        subscripts[i] = ATOM_OF_ZERO;
    entity_compile(evaluator, parameter);
    if (!frame_enter(evaluator, parameter->declaration, subscripts))
        return;
    for (Index i = code->operand_count; i < arity; i++) {
        const Code *set = parameter->plan->levels[parameter->plan->level_count - (arity - i)].set;
        if (evaluator->scenarios->is_preparing)
            distributions_read_early(evaluator, set->entity);
        evaluator->slots[i] = subscripts[i] =
            outcome_of(evaluator, scenarios_source(evaluator, set), code->source->span);
    }
    frame_leave(evaluator);
}

/* An attribute that cannot be negative. A budget and a radius have no subscripts. */
static double attribute_value(Evaluator *evaluator, const Entity *parameter, const Code *code, const char *what,
                              const Atom *subscripts) {
    if (!code || !frame_enter(evaluator, parameter->declaration, subscripts))
        return 0;
    double value = code_number(evaluator, code);
    const char *name = subscripts ? evaluator_member_text(evaluator, parameter->declaration, subscripts)
                                  : parameter->declaration->name.text;
    if (value < 0)
        diagnostic_hint(evaluator_fail(evaluator, code->source->span,
                                       "the %s of %s is %.10g, but it cannot be negative", what, name, value),
                        "if it is a share of a value that may be negative, take abs(...) of that value");
    else if (value >= HUGE_NUMBER)
        evaluator_fail(evaluator, code->source->span, "the %s of %s is %.10g, past the limit of %.0e", what, name,
                       value, HUGE_NUMBER);
    frame_leave(evaluator);
    return value;
}

static double value_now(Evaluator *evaluator, const Code *code) {
    Entity *parameter = code->entity;
    Generation *generation = evaluator->generation;
    Atom subscripts[MAX_DIMENSION] = {0};
    uncertain_subscripts(evaluator, code, subscripts);
    Cell cell = parameter_cell(evaluator, parameter, subscripts, code->source->span);
    if (evaluator->failed)
        return 0;
    if (parameter->penalty && generation && code->source->suffix == SUFFIX_NONE)
        generation->penalty =
            fmax(generation->penalty, attribute_value(evaluator, parameter, parameter->penalty, "penalty", subscripts));
    return parameter->declaration->fuzzy_points ? fuzzy_number_part(parameter, cell, code->source->suffix)
                                                : cell_number(cell);
}

typedef struct {
    const Code *code;
    double total;
} Mean;

static bool add_to_mean(Evaluator *evaluator, void *context) {
    Mean *mean = context;
    double value = value_now(evaluator, mean->code);
    mean->total += value * outcomes_probability(evaluator);
    return true;
}

static double uncertain_number(Evaluator *evaluator, const Code *code) {
    Scenarios *scenarios = evaluator->scenarios;
    if (scenarios->view != VIEW_MEAN || !code->source->is_random)
        return value_now(evaluator, code);
    Mean mean = {.code = code};
    scenarios->view = VIEW_ALL;
    outcomes_each(evaluator, CERTAIN, add_to_mean, &mean);
    scenarios->view = VIEW_MEAN;
    return mean.total;
}

static bool require_outcomes(Evaluator *evaluator, const Code *code) {
    if (evaluator->scenarios->view == VIEW_MEAN && code->source->is_random)
        evaluator_fail(evaluator, code->source->span,
                       "%s is random but no plain number, so it has no mean to stand in for it",
                       code->source->name.text);
    return !evaluator->failed;
}

static Atom uncertain_symbol(Evaluator *evaluator, const Code *code) {
    Atom subscripts[MAX_DIMENSION] = {0};
    if (!require_outcomes(evaluator, code))
        return ATOM_OF_ZERO;
    uncertain_subscripts(evaluator, code, subscripts);
    return parameter_cell(evaluator, code->entity, subscripts, code->source->span).symbol;
}

void uncertain_bind(Code *code) {
    const Declaration *parameter = code->entity->declaration;
    code->varies |= parameter->penalty && code->source->suffix == SUFFIX_NONE; /* each use softens its constraint */
    if (parameter->symbolic)
        code->atom = uncertain_symbol;
    else
        code->number = uncertain_number;
}

static Index uncertainty_of(Evaluator *evaluator, const Entity *parameter) {
    Model *model = evaluator->generation->model;
    const Declaration *declaration = parameter->declaration;
    for (Index i = 0; i < model->uncertainties.count; i++)
        if (model->uncertainties.items[i].name == declaration->name.text)
            return i;
    UncertaintyKind kind = declaration->fuzzy_points ? UNCERTAINTY_FUZZY
                           : declaration->budget     ? UNCERTAINTY_BUDGET
                           : declaration->ellipsoid  ? UNCERTAINTY_ELLIPSOID
                                                     : UNCERTAINTY_BOX;
    double size =
        attribute_value(evaluator, parameter, parameter->size, declaration->budget ? "budget" : "radius", NULL);
    VECTOR_PUSH(model->uncertainties, (Uncertainty){kind, size, declaration->name.text});
    return (Index)model->uncertainties.count - 1;
}

Index uncertain_add_column(Evaluator *evaluator, Entity *parameter, Origin origin, const Atom *subscripts, Span place) {
    Model *model = evaluator->generation->model;
    Cell cell = parameter_cell(evaluator, parameter, subscripts, place);
    Uncertain member = {.uncertainty = uncertainty_of(evaluator, parameter),
                        .deviation =
                            attribute_value(evaluator, parameter, parameter->deviation, "deviation", subscripts)};
    double value = cell_number(cell);
    if (parameter->declaration->fuzzy_points && !evaluator->failed) {
        memcpy(member.points, fuzzy_number_points(parameter, cell), sizeof member.points);
        value = fuzzy_number_part(parameter, cell, SUFFIX_EXPECTED);
    }
    if (fmax(fabs(value), fmax(-member.points[0], member.points[3])) >= HUGE_NUMBER)
        evaluator_fail(evaluator, place, "%s is past the limit of %.0e for a coefficient",
                       evaluator_member_text(evaluator, parameter->declaration, subscripts), HUGE_NUMBER);
    member.column = model_add_column(model, (Column){value, value, origin, LEADER, COLUMN_UNCERTAIN, false});
    VECTOR_PUSH(model->uncertain, member);
    return member.column;
}
