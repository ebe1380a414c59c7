/* A reformulated model as a program of scalars, which reads back as the same model. */
#ifndef ECHELON_TYPESET_FLAT_SOURCE_H
#define ECHELON_TYPESET_FLAT_SOURCE_H

#include "compiler/model/model.h"

/* The model has no followers, indicators, measures or uncertain terms left. `ship[a,b]` is named `ship_a_b`. */
void source_append_model(Text *out, const Model *model);

#endif
