/* A function's domain binds only while the function is in use. These rows keep it where the function drops out. */
#ifndef ECHELON_GAMES_DOMAIN_ROWS_H
#define ECHELON_GAMES_DOMAIN_ROWS_H

#include "compiler/model/model.h"

/* For each function whose column is marked, and whose argument may leave its domain. The rows are the leader's. */
void domains_keep(Model *model, const bool *is_marked);

#endif
