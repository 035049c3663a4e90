/* Arranges the addresses of the parameter table as the tree of OSCQuery. One node, named N, stands
 * for all the numbers of its scope. */
#pragma once

#include "config/params/address.h"
#include "osc/pattern.h"

typedef struct TreeNode {
    AddressPart name;
    const Parameter *row; /* For a container, this is the first row below it. */
    size_t depth;         /* This many parts of the row's address lead to the node. */
    bool is_number;
    struct TreeNode *first_child; /* This is NULL for a method, which is a leaf. */
    struct TreeNode *next;
} TreeNode;

/* Holds a node, and the index for the N in its address. */
typedef struct {
    const TreeNode *node;
    size_t index;
} TreeCursor;

/* Returns the root, or NULL when out of memory. Release the tree with free(). */
TreeNode *tree_create(void);

/* Returns false if the scene has no such node. */
bool tree_find(const TreeNode *root, const Scene *scene, const char *address, TreeCursor *cursor);

/* Moves `child` to the next child of `parent` that exists. A zeroed `child` moves to the first.
 * Returns false after the last. */
bool tree_next_child(const Scene *scene, TreeCursor parent, TreeCursor *child);

void tree_address_of(TreeCursor cursor, char address[ADDRESS_SIZE]);

static inline bool node_is_method(const TreeNode *node)
{
    return node->first_child == NULL;
}
