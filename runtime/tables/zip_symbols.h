/* The functions of libzip that Echelon calls, each found on demand. */
#ifndef ECHELON_TABLES_ZIP_SYMBOLS_H
#define ECHELON_TABLES_ZIP_SYMBOLS_H

#include "runtime/system/dynamic_library.h"

#include <zip.h>

#define zip_discard ON_DEMAND(ZIP_LIBRARY, zip_discard)
#define zip_fclose ON_DEMAND(ZIP_LIBRARY, zip_fclose)
#define zip_file_strerror ON_DEMAND(ZIP_LIBRARY, zip_file_strerror)
#define zip_fopen ON_DEMAND(ZIP_LIBRARY, zip_fopen)
#define zip_fread ON_DEMAND(ZIP_LIBRARY, zip_fread)
#define zip_open ON_DEMAND(ZIP_LIBRARY, zip_open)
#define zip_stat_index ON_DEMAND(ZIP_LIBRARY, zip_stat_index)
#define zip_strerror ON_DEMAND(ZIP_LIBRARY, zip_strerror)

#endif
