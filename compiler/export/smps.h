/* SMPS, the format for linear problems with recourse (Birge, Dempster, Gassmann, Gunn, King and Wallace, 1987). */
#ifndef ECHELON_EXPORT_SMPS_H
#define ECHELON_EXPORT_SMPS_H

#include "compiler/export/smps_core.h"
#include "lang/base/watch.h"

/* Takes the model as written. Returns false after reporting what the format has no place for. */
bool smps_accepts(const Model *written, Diagnostics *diagnostics);
/* Writes the extensive form of a linear model as NAME.cor, NAME.tim, NAME.sto and their index NAME.smps: all of them or
 * none. Each line of `remarks` becomes a comment. Returns false after Ctrl-C, or after reporting why it could not. */
bool smps_export(const Model *extensive, const ScenarioTree *tree, const char *path, const char *remarks,
                 const Watch *watch, Diagnostics *diagnostics);

#endif
