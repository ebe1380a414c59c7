#include "compiler/eval/sharing.h"

#include "compiler/model/curves.h"
#include "compiler/model/functions.h"

static bool is_twin(const Generation *generation, const Function *known, Function function, Polynomial argument) {
    const Model *model = generation->model;
    Polynomial own = function_argument(model, known, 0);
    return known->kind == function.kind && known->parameter == function.parameter &&
           model->columns.items[known->column].owner == generation->owner &&
           polynomials_are_equal(model, own, generation->factors, argument);
}

const Function *sharing_find(Generation *generation, Function prototype, Polynomial argument) {
    if (!function_is_curve(prototype.kind))
        return NULL;
    if (!generation->curve_hashes)
        generation->curve_hashes = set_new_list(2);
    uint64_t hash = polynomial_hash(generation->factors, argument,
                                    hash_mix(hash_mix(prototype.kind, generation->owner), prototype.parameter));
    size_t position = set_intern_hash(generation->curve_hashes, hash);
    if (position == generation->curves.count) {
        VECTOR_PUSH(generation->curves, (Index)generation->model->functions.count);
        return NULL;
    }
    const Function *known = &generation->model->functions.items[generation->curves.items[position]];
    return is_twin(generation, known, prototype, argument) ? known : NULL;
}
