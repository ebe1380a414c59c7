/* The parts of a model without followers that share no variable. */
#ifndef ECHELON_GAMES_COMPONENTS_H
#define ECHELON_GAMES_COMPONENTS_H

#include "compiler/model/model.h"

typedef struct {
    Indices columns; /* of the whole, that its model's first ones stand for; none is a function's */
    Model *model;    /* with its share of the objective, but for the constant */
} Component;

typedef VECTOR(Component) Components;

/* All the parts that are linear count as one. There are none unless two are not linear. */
Components components_of(const Model *model);
void components_free(Components *components);

#endif
