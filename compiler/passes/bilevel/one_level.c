/* Once their KKT conditions stand in for the followers, the leader chooses every column and obeys every row. */
#include "compiler/passes/common/pass.h"

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    for (size_t i = 0; i < model->columns.count; i++)
        model->columns.items[i].owner = LEADER;
    for (size_t i = 0; i < model->rows.count; i++)
        model->rows.items[i].owner = LEADER;
    Index kept = 0;
    for (Index i = 0; i < model->objectives.count; i++) {
        if (i == model->objective)
            model->objective = kept;
        if (model->objectives.items[i].owner == LEADER)
            model->objectives.items[kept++] = model->objectives.items[i];
    }
    model->objectives.count = kept;
    model->followers.count = model->dual_columns.count = 0;
    return true;
}

const Pass PASS_ONE_LEVEL = {.name = "one_level", .applies = reformulation_has_followers, .run = run};
