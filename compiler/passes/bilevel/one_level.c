/* Once their KKT conditions stand in for the followers, the leader chooses every column and obeys every row. */
#include "compiler/model/players.h"
#include "compiler/passes/common/pass.h"

static bool run(Reformulation *reformulation) {
    followers_dissolve(reformulation->model, NULL);
    return true;
}

const Pass PASS_ONE_LEVEL = {.name = "one_level", .applies = reformulation_has_followers, .run = run};
