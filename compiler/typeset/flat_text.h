/* The flat model as text for people, one part a line, with numbers to ten digits:
 *
 *     var x >= 0, <= 4, integer, priority 2
 *     var y (owner 1)
 *     minimize cost: 2 x - y + 3 x * y + 5
 *     limit: 1 <= x + y <= 3 (owner 1)
 *     pair: limit (upper) complements x.lb
 *
 * An indicator stands before its row: `on = 1 ==> `. A function or a multiplier has a line that defines its column. */
#ifndef ECHELON_TYPESET_FLAT_TEXT_H
#define ECHELON_TYPESET_FLAT_TEXT_H

#include "compiler/model/model.h"

void text_append_model(Text *out, const Model *model);
/* Only the lines of the parts whose origins are wanted. */
typedef bool (*OriginFilter)(const Model *model, Origin origin, void *context);
void text_append_selection(Text *out, const Model *model, OriginFilter wanted, void *context);
/* Both write a whole line. It names the given owner, unless that is the leader. */
void text_append_column(Text *out, const Model *model, Index index, Index owner);
void text_append_function(Text *out, const Model *model, const Function *function);
void text_append_polynomial(Text *out, const Model *model, Polynomial polynomial);
/* The row without its name: `1 <= x + y <= 3`. */
void text_append_row(Text *out, const Model *model, const Row *row);

#endif
