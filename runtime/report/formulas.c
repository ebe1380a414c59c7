#include "runtime/report/formulas.h"

#include "compiler/typeset/typeset.h"

const char FORMULAS_CSS[] = TYPESET_STYLE;

void formulas_add(Page *page, const Session *session) {
    if (!session->evaluator)
        return;
    text_append(&page->text, "<h2>The model</h2>\n<section class=\"model\">\n");
    typeset_html(&session->program, &session->symbols, &page->text);
    text_append(&page->text, "</section>\n");
}
