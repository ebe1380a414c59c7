/* Writes JSON, indented, with numbers that read back exactly. */
#ifndef ECHELON_RENDER_JSON_H
#define ECHELON_RENDER_JSON_H

#include "lang/base/text.h"

/* A zeroed one is empty. Each value takes a key, which is NULL in a list and for the document itself. */
typedef struct {
    Text text;
    unsigned depth;
    bool has_items; /* in the innermost object or list */
    bool is_column; /* the innermost list is on one line */
} Json;

void json_open_object(Json *json, const char *key);
void json_close_object(Json *json);
void json_open_list(Json *json, const char *key);
/* A list of plain values, all on one line. It is closed as any other. */
void json_open_column(Json *json, const char *key);
void json_close_list(Json *json);
/* Bytes that are not UTF-8 become U+FFFD. */
void json_string(Json *json, const char *key, const char *value);
/* What is not finite becomes null. */
void json_number(Json *json, const char *key, double value);
void json_boolean(Json *json, const char *key, bool value);
/* Takes a whole document that was written here as one value. */
void json_embed(Json *json, const char *key, const char *document);

#endif
