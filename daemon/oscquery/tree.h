/* The parameter table's addresses as a tree. One node, N, stands for all the numbers of its scope.
 */
#pragma once

#include "config/params/address.h"
#include "osc/pattern.h"

typedef struct Node {
    Part name;
    const Parameter *row; /* its own, or for a container the first below it */
    size_t depth;         /* how many parts of that row's address lead to it */
    bool is_number;
    struct Node *first_child; /* NULL for a method */
    struct Node *next;
} Node;

/* A node, with the N that is on the way to it. */
typedef struct {
    const Node *node;
    size_t index;
} Place;

/* Returns its root, to release with free(); or NULL. */
Node *tree_create(void);

/* False if the scene has no such node. */
bool tree_find(const Node *root, const Scene *scene, const char *address, Place *cursor);

/* Goes from one child of `parent` to the next that exists, or from all zeros to the first. False
 * after the last. */
bool tree_next_child(const Scene *scene, Place parent, Place *child);

void tree_address_of(Place cursor, char address[ADDRESS_SIZE]);

static inline bool node_is_method(const Node *node)
{
    return node->first_child == NULL;
}
