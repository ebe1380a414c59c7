/* What the passes that replace functions by rows share. */
#ifndef ECHELON_COMMON_REPLACEMENT_H
#define ECHELON_COMMON_REPLACEMENT_H

#include "compiler/analysis/monotonicity.h"
#include "compiler/model/accumulator.h"
#include "compiler/passes/common/pass.h"

typedef struct {
    Model *model;
    Diagnostics *diagnostics;
    const Interval *ranges; /* of the columns that there were at the start */
    bool takes_games;       /* so a follower need not stay convex */
    Accumulator sum;

    /* The function in hand. Its column is already an auxiliary one. */
    Function function;
    Origin origin;
    Index owner;
    Push push; /* never PUSH_NONE */
    bool multiplied;
    void *context;
} Replacement;

typedef bool FunctionFilter(FunctionKind kind);
/* Returns false after reporting why the function is refused. */
typedef bool Replacer(Replacement *replacement);

bool has_function(const Model *model, FunctionFilter *wanted);
/* Replaces each wanted function, and takes it off the model's list. */
bool replace_functions(Reformulation *reformulation, FunctionFilter *wanted, Replacer *replace, void *context);

/* Takes out the functions that are not in use, and empties the objectives that might hold them. */
void functions_retire_unused(Model *model);

/* The origin `label(function,number)`. */
Origin replacement_origin(Replacement *replacement, const char *label, Index number);
/* Empties the sum into a row that makes `column` at least the sum if pushed down, at most if up, and else equal. */
Index replacement_define(Replacement *replacement, Index column, Push push, Origin origin);
/* Reports that the function makes its follower nonconvex, and returns false. */
bool replacement_refuse_follower(const Replacement *replacement);

#endif
