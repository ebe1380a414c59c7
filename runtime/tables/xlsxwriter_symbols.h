/* The functions of libxlsxwriter that Echelon calls. */
#ifndef ECHELON_TABLES_XLSXWRITER_SYMBOLS_H
#define ECHELON_TABLES_XLSXWRITER_SYMBOLS_H

#include "runtime/system/dynamic_library.h"

#include <xlsxwriter.h>

#define EACH_XLSX_FUNCTION(X)                                                                                          \
    X(format_set_bold)                                                                                                 \
    X(lxw_strerror)                                                                                                    \
    X(workbook_add_format)                                                                                             \
    X(workbook_add_worksheet)                                                                                          \
    X(workbook_close)                                                                                                  \
    X(workbook_new_opt)                                                                                                \
    X(workbook_set_properties)                                                                                         \
    X(worksheet_freeze_panes)                                                                                          \
    X(worksheet_set_column)                                                                                            \
    X(worksheet_write_number)                                                                                          \
    X(worksheet_write_string)

LIBRARY_TABLE(XlsxFunctions, xlsx_functions, XLSXWRITER_LIBRARY, EACH_XLSX_FUNCTION)

#endif
