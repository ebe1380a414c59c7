#include "runtime/search/nodes.h"

#include "compiler/model/bounds.h"

#include <math.h>

/* Among equal bounds the deeper node is nearer to a solution. */
static bool comes_before(const Node *first, const Node *second) {
    return first->bound != second->bound ? first->bound < second->bound : first->path.count > second->path.count;
}

void nodes_push(Nodes *nodes, Node node) {
    VECTOR_PUSH(*nodes, node);
    size_t at = nodes->count - 1;
    for (; at > 0 && comes_before(&node, &nodes->items[(at - 1) / 2]); at = (at - 1) / 2)
        nodes->items[at] = nodes->items[(at - 1) / 2];
    nodes->items[at] = node;
}

Node nodes_pop(Nodes *nodes) {
    Node first = nodes->items[0], last = nodes->items[--nodes->count];
    size_t at = 0;
    for (size_t child = 1; child < nodes->count; at = child, child = 2 * at + 1) {
        if (child + 1 < nodes->count && comes_before(&nodes->items[child + 1], &nodes->items[child]))
            child++;
        if (!comes_before(&nodes->items[child], &last))
            break;
        nodes->items[at] = nodes->items[child];
    }
    nodes->items[at] = last;
    return first;
}

double nodes_least_bound(const Nodes *nodes) {
    return nodes->count > 0 ? nodes->items[0].bound : INFINITY;
}

void node_narrow(Node *node, Narrowing narrowing) {
    for (size_t i = 0; i < node->path.count; i++) {
        Narrowing *earlier = &node->path.items[i];
        if (earlier->bound.kind == narrowing.bound.kind && earlier->bound.index == narrowing.bound.index) {
            earlier->value = (bound_is_lower(narrowing.bound) ? fmax : fmin)(earlier->value, narrowing.value);
            return;
        }
    }
    VECTOR_PUSH(node->path, narrowing);
}

void node_free(Node *node) {
    VECTOR_FREE(node->path);
    VECTOR_FREE(node->basis);
}

void nodes_free(Nodes *nodes) {
    for (size_t i = 0; i < nodes->count; i++)
        node_free(&nodes->items[i]);
    VECTOR_FREE(*nodes);
}
