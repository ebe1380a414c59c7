/* The functions of libzip that Echelon calls. */
#ifndef ECHELON_TABLES_ZIP_SYMBOLS_H
#define ECHELON_TABLES_ZIP_SYMBOLS_H

#include "runtime/system/dynamic_library.h"

#include <zip.h>

#define EACH_ZIP_FUNCTION(X)                                                                                           \
    X(zip_discard)                                                                                                     \
    X(zip_fclose)                                                                                                      \
    X(zip_file_strerror)                                                                                               \
    X(zip_fopen)                                                                                                       \
    X(zip_fread)                                                                                                       \
    X(zip_open)                                                                                                        \
    X(zip_stat_index)                                                                                                  \
    X(zip_strerror)

LIBRARY_TABLE(ZipFunctions, zip_functions, ZIP_LIBRARY, EACH_ZIP_FUNCTION)

#endif
