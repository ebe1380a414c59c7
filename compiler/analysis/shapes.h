/* Whether an expression is convex or concave. It sees most in a model whose named sums are variables: see named_sums.h.
 */
#ifndef ECHELON_ANALYSIS_SHAPES_H
#define ECHELON_ANALYSIS_SHAPES_H

#include "compiler/analysis/subspace.h"
#include "compiler/model/bounds.h"

/* As bits. */
typedef enum { SHAPE_NEITHER, SHAPE_CONVEX, SHAPE_CONCAVE, SHAPE_LINEAR } Shape;

typedef struct Shapes Shapes;

/* For the points within a box, by column, and along the equalities, which it takes over and which may be NULL. */
Shapes *shapes_new(const Model *model, const Interval *box, Elimination *equalities);
void shapes_free(Shapes *shapes);

Shape shape_scaled(Shape shape, double scale);
Shape column_shape(const Shapes *shapes, Index column);
/* False means only that no rule shows it. */
bool form_has_shape(const Shapes *shapes, Form form, Shape wanted);
/* Whether the row's points make a cone, which is convex though the row's form is not. */
bool row_is_cone(const Shapes *shapes, const Row *row);

/* Is given each convex or concave piece of a form, but for its quadratic part. */
typedef void PieceVisitor(void *context, Monomials parts, Shape shape);
void shapes_visit_pieces(const Shapes *shapes, Form form, PieceVisitor *visit, void *context);

#endif
