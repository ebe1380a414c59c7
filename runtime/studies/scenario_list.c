#include "runtime/studies/scenario_list.h"

#include "compiler/eval/views.h"

static bool admit(Session *session, const void *context) {
    const char *purpose = context;
    Diagnostics *diagnostics = session->setup.diagnostics;
    double count = evaluator_scenario_count(session->evaluator);
    if (evaluator_failed(session->evaluator))
        return false;
    if (count > ONE_BY_ONE_LIMIT) {
        diagnostic_hint(diagnostics_error(diagnostics, NOWHERE,
                                          "%s takes the scenarios one by one, and %.10g are past its limit of %d",
                                          purpose, count, ONE_BY_ONE_LIMIT),
                        "use fewer outcomes, or one scenario set that holds a sample of the combinations");
        return false;
    }
    if (evaluator_view_scenario(session->evaluator, 0) == CERTAIN && !evaluator_failed(session->evaluator))
        diagnostic_hint(diagnostics_error(diagnostics, NOWHERE, "%s needs scenarios, and this model has none", purpose),
                        "declare what is uncertain as in `scenario WEATHER;`, and what waits for it as in "
                        "`var sold >= 0, stage 2;`");
    evaluator_view_all(session->evaluator);
    return diagnostics->error_count == 0;
}

Model *scenarios_generate(Session *session, const char *purpose) {
    session->admission = (Admission){admit, purpose};
    return session_generate(session);
}

ScenarioTree scenarios_tree(Session *session) {
    Evaluator *evaluator = session->evaluator;
    const Events *events = evaluator_events(evaluator);
    ScenarioTree tree = {0};
    Index event = CERTAIN;
    for (size_t i = 0, count = (size_t)evaluator_scenario_count(evaluator); i < count; i++) {
        event = evaluator_view_scenario(evaluator, i);
        if (events_probability(events, event) > 0)
            VECTOR_PUSH(tree.scenarios, event);
    }
    evaluator_view_all(evaluator);
    for (Index source = 0; event != CERTAIN && source <= events->list.items[event - 1].source; source++)
        VECTOR_PUSH(tree.stages, evaluator_source_stage(evaluator, source));
    return tree;
}

void scenario_tree_free(ScenarioTree *tree) {
    VECTOR_FREE(tree->scenarios);
    VECTOR_FREE(tree->stages);
}
