/* Where the files that come with the program are. An installation may have been moved, and a build folder has them
 * beside the program. */
#ifndef ECHELON_SYSTEM_INSTALLATION_H
#define ECHELON_SYSTEM_INSTALLATION_H

#include "lang/base/text.h"

/* Appends the path of a file in the same folder as this program. */
void installation_append_neighbour(Text *path, const char *name);
/* Appends the folders where the shipped folder `name` may be, separated by colons. */
void installation_append_folders(Text *folders, const char *name);
/* Appends the path of one of Echelon's own shared libraries. */
void installation_append_module(Text *path, const char *name);

#endif
