#include "tests/unit/unit.h"

#include "runtime/render/json.h"

#include <math.h>

static void assert_written(Json *json, const char *expected) {
    assert_string_equal(text_string(&json->text), expected);
    text_free(&json->text);
}

TEST(strings_are_escaped_and_always_utf8) {
    Json json = {0};
    json_string(&json, NULL, "\"a\\b\"\n\t\x01 é \xff \xc3");
    assert_written(&json, "\"\\\"a\\\\b\\\"\\n\\t\\u0001 é \\ufffd \\ufffd\"");
}

TEST(documents_nest_and_their_numbers_are_exact) {
    Json json = {0};
    json_open_object(&json, NULL);
    json_open_list(&json, "x['a\"']");
    json_number(&json, NULL, 0.1 + 0.2);
    json_number(&json, NULL, INFINITY);
    json_number(&json, NULL, NAN);
    json_close_list(&json);
    json_open_object(&json, "empty");
    json_close_object(&json);
    json_boolean(&json, "done", true);
    json_close_object(&json);
    assert_written(&json, "{\n  \"x['a\\\"']\": [\n    0.30000000000000004,\n    null,\n    null\n  ],\n"
                          "  \"empty\": {},\n  \"done\": true\n}\n");
}
