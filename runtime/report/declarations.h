/* A model's names and their subscripts, for a program that is to give it data. */
#ifndef ECHELON_REPORT_DECLARATIONS_H
#define ECHELON_REPORT_DECLARATIONS_H

#include "lang/syntax/tree.h"
#include "runtime/render/json.h"

void declarations_add_to_document(Json *json, const Program *program);

#endif
