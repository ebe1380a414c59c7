/* Lifting: every product and function gets a column of its own. What remains is a linear model, and beside it a list
 * of "links", each of which says what one of those columns should equal. */
#ifndef ECHELON_NONLINEAR_LIFTING_H
#define ECHELON_NONLINEAR_LIFTING_H

#include "compiler/model/curve_ranges.h"

typedef enum { LINK_PRODUCT, LINK_CURVE, LINK_SUM } LinkKind;

/* The sides of `value = f(factors)`, as bits. */
enum { FLOOR = 1, CEILING = 2, BOTH_SIDES = FLOOR | CEILING };

typedef struct {
    LinkKind kind;
    Index value;
    Index factors[2]; /* a curve has the same one twice */
    Curve curve;
    Polynomial sum;   /* a row of the linear model enforces this kind already */
    unsigned needed;  /* the sides that the model would gain by breaking */
    unsigned relaxed; /* the sides that get rows: those, and any that RLT rows can use */
} Link;

/* A part of a form that is convex or concave as a whole, though its links are not, as x log x is. */
typedef struct {
    Form written, lifted; /* both in the lifted model's store */
    unsigned side;        /* that its tangents hold */
} ConvexPiece;

typedef struct {
    Model *model;       /* linear; its first rows and columns are those of the original */
    VECTOR(Link) links; /* each after those of its factors */
    Set *products;      /* the factors of each product or square */
    Indices product_links;
    Set *cubes, *sums; /* the base of each, and the hash of each */
    Indices cube_columns, sum_links;
    VECTOR(ConvexPiece) pieces;
} Lifting;

Lifting lifting_of(const Model *original);
void lifting_free(Lifting *lifting);

/* The link of first * second: the one that is there, or NO_INDEX; and the same, made if need be. */
Index lifting_find_product(const Lifting *lifting, Index first, Index second);
Index lifting_product(Lifting *lifting, Index first, Index second);

/* By column, for the caller to free: what the linear rows allow, carried forward through the links. */
Interval *lifting_ranges(const Lifting *lifting);

double link_value(const Lifting *lifting, const Link *link, const double *values);
/* Gives every link's column the value that it should have. */
void lifting_complete(const Lifting *lifting, double *values);

#endif
