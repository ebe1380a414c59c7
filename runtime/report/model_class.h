/* What kind of model it is, in the words of a textbook. */
#ifndef ECHELON_REPORT_MODEL_CLASS_H
#define ECHELON_REPORT_MODEL_CLASS_H

#include "compiler/model/model.h"

/* Appends "linear", "mixed-integer linear, with a leader and 2 followers" and the like, for a model as written. */
void class_append(Text *out, const Model *model);
/* Adds " (convex)" or the like, if the model is still nonlinear when reformulated, and is shown to be so. */
void class_append_convexity(Text *out, const Model *reformulated);

#endif
