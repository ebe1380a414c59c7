/* Parts of a model for a message. A function is shown as its expression, and not by the name of its column. */
#ifndef ECHELON_MODEL_QUOTATIONS_H
#define ECHELON_MODEL_QUOTATIONS_H

#include "compiler/model/model.h"

/* Appends the factors of a monomial: `price * sqrt(sold[a])`, `(y - 1)^2`. */
void quote_monomial(const Model *model, const Monomial *monomial, Text *out);
void quote_form(const Model *model, Form form, Text *out);
/* Replaces the text, and returns it. */
const char *quote_of_column(const Model *model, Index column, Text *text);

#endif
