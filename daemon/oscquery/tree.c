#include "daemon/oscquery/tree.h"

#include <assert.h>
#include <string.h>

#include "base/bounds.h"

static bool is_named(const TreeNode *node, AddressPart name)
{
    return node->name.length == name.length && memcmp(node->name.text, name.text, name.length) == 0;
}

/* Returns the first node that is still unused. */
static TreeNode *add_row(TreeNode *root, const Parameter *row, TreeNode *unused)
{
    AddressPart parts[MAX_ADDRESS_PARTS];
    const size_t count = address_split(row->address, parts, MAX_ADDRESS_PARTS);
    TreeNode *parent = root;
    for (const AddressPart *part = parts; part < parts + count; part++) {
        TreeNode **link = &parent->first_child;
        while (*link != NULL && !is_named(*link, *part)) {
            link = &(*link)->next;
        }
        if (*link == NULL) {
            *link = unused++;
            **link = (TreeNode){.name = *part,
                                .row = row,
                                .depth = parent->depth + 1,
                                .is_number = part->length == 1 && part->text[0] == 'N'};
        }
        parent = *link;
    }
    assert(parent->row == row);
    return unused;
}

TreeNode *tree_create(void)
{
    TreeNode *root = calloc(1 + parameter_count * MAX_ADDRESS_PARTS, sizeof(TreeNode));
    if (root != NULL) {
        *root = (TreeNode){.row = parameters};
        TreeNode *unused = root + 1;
        for (size_t i = 0; i < parameter_count; i++) {
            unused = add_row(root, &parameters[i], unused);
        }
    }
    return root;
}

/* If the cursor's N does not exist, moves to the next N that does. Returns false if there is
 * none. */
static bool skip_gaps(const Scene *scene, TreeCursor *cursor)
{
    const Parameter *row = cursor->node->row;
    const size_t count = address_count(scene, row->scope);
    while (cursor->index < count && target_is_gap(scene, (Target){row, cursor->index})) {
        cursor->index++;
    }
    return cursor->index < count;
}

bool tree_next_child(const Scene *scene, TreeCursor parent, TreeCursor *child)
{
    const TreeNode *node = child->node != NULL ? child->node->next : parent.node->first_child;
    if (child->node != NULL && child->node->is_number) {
        child->index++;
        if (skip_gaps(scene, child)) {
            return true;
        }
    }
    for (; node != NULL; node = node->next) {
        *child = (TreeCursor){node, node->is_number ? 0 : parent.index};
        if (!node->is_number || skip_gaps(scene, child)) {
            return true;
        }
    }
    return false;
}

static bool is_existing_number(const Scene *scene, TreeCursor *cursor, AddressPart name)
{
    const bool is_plain = name.text[0] != '0' && strspn(name.text, "0123456789") == name.length;
    const size_t index = strtoul(name.text, NULL, 10) - 1;
    cursor->index = index;
    return is_plain && skip_gaps(scene, cursor) && cursor->index == index;
}

static bool find_child(const Scene *scene, TreeCursor *cursor, AddressPart name)
{
    for (const TreeNode *node = cursor->node->first_child; node != NULL; node = node->next) {
        TreeCursor child = {node, cursor->index};
        if (node->is_number ? is_existing_number(scene, &child, name) : is_named(node, name)) {
            *cursor = child;
            return true;
        }
    }
    return false;
}

bool tree_find(const TreeNode *root, const Scene *scene, const char *address, TreeCursor *cursor)
{
    *cursor = (TreeCursor){root, 0};
    for (const char *rest = address + strspn(address, "/"); *rest != '\0';
         rest += strspn(rest, "/")) {
        const AddressPart name = {rest, strcspn(rest, "/")};
        if (!find_child(scene, cursor, name)) {
            return false;
        }
        rest += name.length;
    }
    return true;
}

void tree_address_of(TreeCursor cursor, char address[ADDRESS_SIZE])
{
    address_of((Target){cursor.node->row, cursor.index}, address);
    size_t length = 0;
    for (size_t part = 0; part < cursor.node->depth; part++) {
        length += 1 + strcspn(address + length + 1, "/");
    }
    address[larger(length, 1)] = '\0';
}
