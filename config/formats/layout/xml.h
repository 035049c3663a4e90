/* Parses an XML layout file into a tree. Names are compared without regard to case, and the text
 * between tags is dropped. */
#pragma once

#include "config/formats/layout/draft.h"

typedef struct XmlNode XmlNode;

struct XmlNode {
    const char *name;
    size_t line;
    const XmlNode *first_child;
    const XmlNode *next;
    const char **attributes; /* Names and values alternate, and NULL ends the list. */
};

bool node_is(const XmlNode *node, const char *name);
/* Both functions return NULL if nothing has that name, or if `node` is NULL. */
const XmlNode *node_child(const XmlNode *node, const char *name);
const char *node_attribute(const XmlNode *node, const char *name);

/* The next three functions read an attribute. They also set the draft's line to the node's line,
 * for error messages. */
bool node_number(LayoutDraft *draft, const XmlNode *node, const char *name, double *number);
/* Leaves `number` unchanged if there is no such attribute, or if `node` is NULL. */
bool node_optional_number(LayoutDraft *draft, const XmlNode *node, const char *name,
                          double *number);
/* Sets the draft's parameter `setting` from the attribute, if the node has that attribute. */
bool node_copy(LayoutDraft *draft, const XmlNode *node, const char *name, const char *setting);

/* These read the XML formats. Each is given the root element. */
bool spatgris_read_legacy(LayoutDraft *draft, const XmlNode *root);
bool spatgris_read(LayoutDraft *draft, const XmlNode *root);
bool ssr_read(LayoutDraft *draft, const XmlNode *root);
bool tascar_read(LayoutDraft *draft, const XmlNode *root);
