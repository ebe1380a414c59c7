#include "lang/mps/matrix.h"

#include <math.h>

static Index position_of(const Indices *of_atom, Atom name) {
    return name < of_atom->count && of_atom->items[name] > 0 ? of_atom->items[name] - 1 : NO_INDEX;
}

Index matrix_find_column(const Matrix *matrix, Atom name) {
    return position_of(&matrix->column_of_atom, name);
}

Index matrix_find_row(const Matrix *matrix, Atom name) {
    return position_of(&matrix->row_of_atom, name);
}

void matrix_clear(Matrix *matrix) {
    for (size_t i = 0; i < matrix->rows.count; i++)
        VECTOR_FREE(matrix->rows.items[i].entries);
    VECTOR_FREE(matrix->leader.row.entries);
    VECTOR_FREE(matrix->follower.row.entries);
    VECTOR_FREE(matrix->columns);
    VECTOR_FREE(matrix->rows);
    VECTOR_FREE(matrix->column_of_atom);
    VECTOR_FREE(matrix->row_of_atom);
    *matrix = (Matrix){0};
}

typedef struct {
    const Matrix *matrix;
    Program *program;
    Symbols *symbols;
    Statement *blocks[2];  /* the leader's and the follower's */
    VECTOR(bool) is_taken; /* by atom */
    Name *column_names;
} Builder;

/* A file may give a row the name of a column, but a model has one of each name. */
static Name unique_name(Builder *builder, Name name) {
    Text longer = {0};
    for (text_append(&longer, name.text);; text_append_char(&longer, '_')) {
        name.atom = symbols_string(builder->symbols, longer.items, longer.count);
        VECTOR_EXTEND(builder->is_taken, (size_t)name.atom + 1);
        if (!builder->is_taken.items[name.atom])
            break;
    }
    builder->is_taken.items[name.atom] = true;
    name.text = atom_text(builder->symbols, name.atom);
    text_free(&longer);
    return name;
}

static Expression *number_at(Builder *builder, double value, Span span) {
    Expression *number = expression_new(builder->program, EXPRESSION_NUMBER, span);
    number->number = value;
    return number;
}

static Expression *term_of(Builder *builder, MatrixEntry entry, Span span) {
    Expression *variable = expression_new(builder->program, EXPRESSION_REFERENCE, span);
    variable->name = builder->column_names[entry.column];
    if (entry.coefficient == 1)
        return variable;
    Expression *product = expression_new(builder->program, EXPRESSION_MULTIPLY, span);
    expression_add_operand(builder->program, product, number_at(builder, entry.coefficient, span));
    expression_add_operand(builder->program, product, variable);
    return product;
}

static Expression *sum_of(Builder *builder, const MatrixRow *row, double constant) {
    Expression *sum = expression_new(builder->program, EXPRESSION_ADD, row->name.span);
    for (size_t i = 0; i < row->entries.count; i++)
        expression_add_operand(builder->program, sum, term_of(builder, row->entries.items[i], row->name.span));
    if (constant != 0 || row->entries.count == 0)
        expression_add_operand(builder->program, sum, number_at(builder, constant, row->name.span));
    return sum;
}

static Declaration *declare(Builder *builder, DeclarationKind kind, Name name, bool is_followers) {
    Arena *arena = &builder->program->arena;
    Declaration *declaration = ARENA_NEW(arena, Declaration);
    *declaration = (Declaration){kind, .name = unique_name(builder, name)};
    Statement *statement = ARENA_NEW(arena, Statement);
    *statement = (Statement){STATEMENT_DECLARATION, name.span, .declaration = declaration};
    LIST_PUSH(arena, builder->blocks[is_followers]->body, statement);
    return declaration;
}

static Name declare_variable(Builder *builder, const MatrixColumn *column) {
    Declaration *variable = declare(builder, DECLARATION_VARIABLE, column->name, column->is_followers);
    Arena *arena = &builder->program->arena;
    Span span = column->name.span;
    if (column->is_integer)
        LIST_PUSH(arena, variable->attributes, ((Attribute){ATTRIBUTE_INTEGER, .span = span}));
    if (isfinite(column->lower))
        LIST_PUSH(arena, variable->attributes,
                  ((Attribute){ATTRIBUTE_RELATION, span, RELATION_AT_LEAST, number_at(builder, column->lower, span)}));
    if (isfinite(column->upper))
        LIST_PUSH(arena, variable->attributes,
                  ((Attribute){ATTRIBUTE_RELATION, span, RELATION_AT_MOST, number_at(builder, column->upper, span)}));
    return variable->name;
}

static void declare_constraint(Builder *builder, const MatrixRow *row) {
    Span span = row->name.span;
    if (isinf(row->lower) && isinf(row->upper))
        return;
    Expression *sum = sum_of(builder, row, 0),
               *side = number_at(builder, isinf(row->lower) ? row->upper : row->lower, span);
    Chain chain = {{sum, side},
                   {row->lower == row->upper ? RELATION_EQUAL
                    : isinf(row->lower)      ? RELATION_AT_MOST
                                             : RELATION_AT_LEAST},
                   2,
                   span};
    if (isfinite(row->lower) && isfinite(row->upper) && row->lower != row->upper)
        chain =
            (Chain){{side, sum, number_at(builder, row->upper, span)}, {RELATION_AT_MOST, RELATION_AT_MOST}, 3, span};
    declare(builder, DECLARATION_CONSTRAINT, row->name, row->is_followers)->chain = chain;
}

static void declare_objective(Builder *builder, const MatrixObjective *objective, bool is_followers) {
    if (!objective->row.name.text)
        return;
    Declaration *declaration = declare(builder, DECLARATION_OBJECTIVE, objective->row.name, is_followers);
    declaration->value = sum_of(builder, &objective->row, objective->constant);
    declaration->maximise = objective->maximise;
}

Statements matrix_statements(const Matrix *matrix, Program *program, Symbols *symbols) {
    Builder builder = {matrix, program, symbols, .column_names = memory_allocate(matrix->columns.count, sizeof(Name))};
    Statements statements = {0};
    for (size_t i = 0; i < (matrix->has_follower ? 2 : 1); i++) {
        builder.blocks[i] = ARENA_NEW(&program->arena, Statement);
        *builder.blocks[i] =
            (Statement){STATEMENT_BLOCK, (i ? matrix->follower : matrix->leader).row.name.span, .is_follower = i > 0};
        LIST_PUSH(&program->arena, statements, builder.blocks[i]);
    }
    for (size_t i = 0; i < matrix->columns.count; i++)
        builder.column_names[i] = declare_variable(&builder, &matrix->columns.items[i]);
    declare_objective(&builder, &matrix->leader, false);
    declare_objective(&builder, &matrix->follower, true);
    for (size_t i = 0; i < matrix->rows.count; i++)
        declare_constraint(&builder, &matrix->rows.items[i]);
    VECTOR_FREE(builder.is_taken);
    free(builder.column_names);
    return statements;
}
