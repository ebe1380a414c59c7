#include "runtime/report/declarations.h"

#include "runtime/tables/subscript_headings.h"

static void add_subscripts(Json *json, const Declaration *declaration) {
    Text heading = {0};
    json_open_list(json, "subscripts");
    for (Index i = 0; i < declaration->arity; i++) {
        const char *index = subscript_of(declaration, i).index;
        json_open_object(json, NULL);
        json_string(json, "heading", subscript_heading(declaration, i, &heading));
        if (index)
            json_string(json, "index", index);
        json_close_object(json);
    }
    json_close_list(json);
    text_free(&heading);
}

void declarations_add_to_document(Json *json, const Program *program) {
    json_open_object(json, "declarations");
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Declaration *declaration = program->declarations.items[i];
        json_open_object(json, declaration->name.text);
        json_string(json, "kind", declaration_kind_text(declaration->kind));
        add_subscripts(json, declaration);
        if (declaration->kind == DECLARATION_SET)
            json_number(json, "dimension", declaration->dimension);
        if (declaration->fuzzy_points > 0)
            json_number(json, "fuzzy_points", declaration->fuzzy_points);
        json_close_object(json);
    }
    json_close_object(json);
}
