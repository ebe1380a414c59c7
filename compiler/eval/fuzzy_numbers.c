#include "compiler/eval/fuzzy_numbers.h"

#include "compiler/eval/arithmetic.h"

static Cell keep(Entity *parameter, FuzzyLiteral shape) {
    const double *points = shape.points;
    if (shape.count == 1)
        shape = (FuzzyLiteral){{points[0], points[0], points[0], points[0]}, 1};
    else if (shape.count == 3)
        shape = (FuzzyLiteral){{points[0], points[1], points[1], points[2]}, 3};
    VECTOR_PUSH(parameter->shapes, shape);
    return cell_of_number((double)parameter->shapes.count - 1);
}

Cell fuzzy_number_of_datum(Evaluator *evaluator, Entity *parameter, Datum datum) {
    if (datum.shape)
        return keep(parameter, evaluator->store->shapes.items[datum.shape - 1]);
    return keep(parameter,
                (FuzzyLiteral){{datum.string ? atom_to_number(evaluator, datum.string, datum.span) : datum.number}, 1});
}

Cell fuzzy_number_of_code(Evaluator *evaluator, Entity *parameter, const Code *code) {
    while (code && code->source->kind == EXPRESSION_IF)
        code = arithmetic_branch(evaluator, code);
    if (!code || code->source->kind != EXPRESSION_TUPLE)
        return keep(parameter, (FuzzyLiteral){{code ? code_number(evaluator, code) : 0}, 1});
    FuzzyLiteral shape = {.count = code->operand_count};
    for (Index i = 0; i < shape.count && i < COUNT_OF(shape.points); i++)
        shape.points[i] = code_number(evaluator, code->operands[i]);
    return keep(parameter, shape);
}

static const FuzzyLiteral *shape_of(const Entity *parameter, Cell cell) {
    return &parameter->shapes.items[(size_t)cell_number(cell)];
}

void fuzzy_number_check(Evaluator *evaluator, const Entity *parameter, Cell cell, Span place) {
    const FuzzyLiteral *shape = shape_of(parameter, cell);
    const Declaration *declaration = parameter->declaration;
    Diagnostic *error = NULL;
    if (shape->count == 2 || shape->count > declaration->fuzzy_points)
        error = evaluator_fail(evaluator, place, "the fuzzy number %s has %u points, not %u",
                               evaluator_member_text(evaluator, declaration, evaluator->slots), shape->count,
                               declaration->fuzzy_points);
    for (size_t i = 1; i < COUNT_OF(shape->points) && !evaluator->failed; i++)
        if (shape->points[i - 1] > shape->points[i])
            error = evaluator_fail(evaluator, place, "the fuzzy number %s is out of order: %.10g comes before %.10g",
                                   evaluator_member_text(evaluator, declaration, evaluator->slots),
                                   shape->points[i - 1], shape->points[i]);
    diagnostic_hint(error, "write %s, in ascending order",
                    declaration->fuzzy_points == 3 ? "(low, mode, high)" : "four numbers");
}

const double *fuzzy_number_points(const Entity *parameter, Cell cell) {
    return shape_of(parameter, cell)->points;
}

double fuzzy_number_part(const Entity *parameter, Cell cell, Suffix suffix) {
    const double *points = fuzzy_number_points(parameter, cell);
    switch (suffix) {
    case SUFFIX_LOW: return points[0];
    case SUFFIX_MODE: return points[1];
    case SUFFIX_HIGH: return points[3];
    default: return ((points[0] + points[1]) + (points[2] + points[3])) / 4;
    }
}
