#include "runtime/render/json.h"

#include "lang/base/number.h"

#include <math.h>
#include <utf8proc.h>

/* Returns how many bytes it took. */
static size_t append_character(Text *out, const char *text) {
    utf8proc_int32_t character = 0;
    utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &character);
    if (length < 0)
        text_append(out, "\\ufffd");
    else if (character == '"' || character == '\\')
        text_printf(out, "\\%c", character);
    else if (character == '\n' || character == '\t')
        text_append(out, character == '\n' ? "\\n" : "\\t");
    else if (character < ' ')
        text_printf(out, "\\u%04x", (unsigned)character);
    else
        text_append_bytes(out, text, (size_t)length);
    return length < 0 ? 1 : (size_t)length;
}

static void append_string(Text *out, const char *text) {
    text_append_char(out, '"');
    while (*text)
        text += append_character(out, text);
    text_append_char(out, '"');
}

static void start_line(Json *json) {
    text_append_char(&json->text, '\n');
    for (unsigned i = 0; i < json->depth; i++)
        text_append(&json->text, "  ");
}

static void start_value(Json *json, const char *key) {
    if (json->has_items)
        text_append_char(&json->text, ',');
    if (json->depth > 0 && !json->is_column)
        start_line(json);
    if (key) {
        append_string(&json->text, key);
        text_append(&json->text, ": ");
    }
    json->has_items = true;
}

static void open_bracket(Json *json, const char *key, char bracket) {
    start_value(json, key);
    text_append_char(&json->text, bracket);
    json->depth++;
    json->has_items = false;
}

static void close_bracket(Json *json, char bracket) {
    json->depth--;
    if (json->has_items && !json->is_column)
        start_line(json);
    text_append_char(&json->text, bracket);
    json->is_column = false;
    json->has_items = true;
    if (json->depth == 0)
        text_append_char(&json->text, '\n');
}

void json_open_object(Json *json, const char *key) {
    open_bracket(json, key, '{');
}

void json_close_object(Json *json) {
    close_bracket(json, '}');
}

void json_open_list(Json *json, const char *key) {
    open_bracket(json, key, '[');
}

void json_open_column(Json *json, const char *key) {
    json_open_list(json, key);
    json->is_column = true;
}

void json_close_list(Json *json) {
    close_bracket(json, ']');
}

void json_string(Json *json, const char *key, const char *value) {
    start_value(json, key);
    append_string(&json->text, value);
}

void json_number(Json *json, const char *key, double value) {
    start_value(json, key);
    if (isfinite(value))
        number_append(&json->text, value);
    else
        text_append(&json->text, "null");
}

void json_boolean(Json *json, const char *key, bool value) {
    start_value(json, key);
    text_append(&json->text, value ? "true" : "false");
}

void json_embed(Json *json, const char *key, const char *document) {
    start_value(json, key);
    for (const char *at = document; *at; at++) {
        if (*at != '\n')
            text_append_char(&json->text, *at);
        else if (at[1])
            start_line(json);
    }
}
