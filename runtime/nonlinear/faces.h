/* A quadratic program, with pairs or without, solved on the faces of its polyhedron. That needs no bounds. */
#ifndef ECHELON_NONLINEAR_FACES_H
#define ECHELON_NONLINEAR_FACES_H

#include "runtime/nonlinear/factorable.h"

/* Whether its rows are linear, its objective is quadratic, and it is small enough. */
bool faces_apply(const Model *model);
/* Begins with the point that is known, if any. It proves nothing unless it gets to the end. */
Evidence faces_solve(const Factorable *factorable, const Evidence *known, const BackendOptions *options);

#endif
