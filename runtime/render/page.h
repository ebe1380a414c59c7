/* Text for a terminal or a browser: colour where it is wanted, and nothing of the modeller's that either would obey. */
#ifndef ECHELON_RENDER_PAGE_H
#define ECHELON_RENDER_PAGE_H

#include "lang/base/text.h"

typedef enum { STYLE_PLAIN, STYLE_STRONG, STYLE_FAINT, STYLE_GOOD, STYLE_DOUBTFUL, STYLE_BAD, STYLE_REMARK } Style;

typedef struct {
    Text text;
    bool colour;
    bool markup; /* it is HTML, in which a line is a paragraph */
    bool in_paragraph;
} Page;

/* Its class in HTML. */
const char *style_name(Style style);

/* Appends text with each control character shown as `?`. */
void page_append(Page *page, Style style, const char *text);
PRINTF_LIKE(3, 4) void page_printf(Page *page, Style style, const char *format, ...);
void page_pad(Page *page, size_t spaces);
/* Drops any spaces at the end of the line first. */
void page_end_line(Page *page);

/* Appends "1 row" or "12,345 rows". */
void count_append(Text *out, size_t count, const char *noun);

#endif
