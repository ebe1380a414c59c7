/* The functions of libxlsxwriter that Echelon calls, each found on demand. */
#ifndef ECHELON_TABLES_XLSXWRITER_SYMBOLS_H
#define ECHELON_TABLES_XLSXWRITER_SYMBOLS_H

#include "runtime/system/dynamic_library.h"

#include <xlsxwriter.h>

#define format_set_bold ON_DEMAND(XLSXWRITER_LIBRARY, format_set_bold)
#define lxw_strerror ON_DEMAND(XLSXWRITER_LIBRARY, lxw_strerror)
#define workbook_add_format ON_DEMAND(XLSXWRITER_LIBRARY, workbook_add_format)
#define workbook_add_worksheet ON_DEMAND(XLSXWRITER_LIBRARY, workbook_add_worksheet)
#define workbook_close ON_DEMAND(XLSXWRITER_LIBRARY, workbook_close)
#define workbook_new_opt ON_DEMAND(XLSXWRITER_LIBRARY, workbook_new_opt)
#define workbook_set_properties ON_DEMAND(XLSXWRITER_LIBRARY, workbook_set_properties)
#define worksheet_freeze_panes ON_DEMAND(XLSXWRITER_LIBRARY, worksheet_freeze_panes)
#define worksheet_set_column ON_DEMAND(XLSXWRITER_LIBRARY, worksheet_set_column)
#define worksheet_write_number ON_DEMAND(XLSXWRITER_LIBRARY, worksheet_write_number)
#define worksheet_write_string ON_DEMAND(XLSXWRITER_LIBRARY, worksheet_write_string)

#endif
