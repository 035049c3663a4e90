/* An XML layout as a tree. Names are compared in either case, and text between tags is dropped. */
#pragma once

#include "config/formats/layout/draft.h"

typedef struct Node Node;

struct Node {
    const char *name;
    size_t line;
    const Node *first_child;
    const Node *next;
    const char **attributes; /* names and values in turn, then NULL */
};

bool node_is(const Node *node, const char *name);
/* Both return NULL if there is none, or no node. */
const Node *node_child(const Node *node, const char *name);
const char *node_attribute(const Node *node, const char *name);

/* These make the node's line the draft's. */
bool node_number(LayoutDraft *draft, const Node *node, const char *name, double *number);
/* Leaves `number` as it is if there is no such attribute, or no node. */
bool node_optional_number(LayoutDraft *draft, const Node *node, const char *name, double *number);
/* Gives the attribute, if there is one, to the draft's parameter `setting`. */
bool node_copy(LayoutDraft *draft, const Node *node, const char *name, const char *setting);

/* The readers, each of which is given the root. */
bool spatgris_read_legacy(LayoutDraft *draft, const Node *root);
bool spatgris_read(LayoutDraft *draft, const Node *root);
bool ssr_read(LayoutDraft *draft, const Node *root);
bool tascar_read(LayoutDraft *draft, const Node *root);
