#include "config/formats/layout/xml.h"

#include <expat.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "config/formats/yaml/file_limits.h"

enum {
    MAX_NODES = 20000
};

static const struct {
    const char *root;
    bool (*read)(LayoutDraft *draft, const XmlNode *root);
} readers[] = {
    {"SpeakerSetup", spatgris_read_legacy},
    {"SPEAKER_SETUP", spatgris_read},
    {"asdf", ssr_read},
    {"layout", tascar_read},
};

typedef struct {
    LayoutDraft *draft;
    XML_Parser parser;
    size_t skipped_lines;
    XmlNode *nodes; /* The first node is the root. */
    size_t count;
    /* For each depth, this points to the link that will hold the next node. */
    const XmlNode **links[MAX_FILE_DEPTH + 1];
    size_t depth;
    bool was_stopped;
} Tree;

bool node_is(const XmlNode *node, const char *name)
{
    return strcasecmp(node->name, name) == 0;
}

const XmlNode *node_child(const XmlNode *node, const char *name)
{
    const XmlNode *child = node != NULL ? node->first_child : NULL;
    while (child != NULL && !node_is(child, name)) {
        child = child->next;
    }
    return child;
}

const char *node_attribute(const XmlNode *node, const char *name)
{
    for (size_t i = 0; node != NULL && node->attributes[i] != NULL; i += 2) {
        if (strcasecmp(node->attributes[i], name) == 0) {
            return node->attributes[i + 1];
        }
    }
    return NULL;
}

bool node_number(LayoutDraft *draft, const XmlNode *node, const char *name, double *number)
{
    draft->origin.line = node != NULL ? node->line : draft->origin.line;
    return draft_read_number(draft, name, node_attribute(node, name), number);
}

bool node_optional_number(LayoutDraft *draft, const XmlNode *node, const char *name, double *number)
{
    return node_attribute(node, name) == NULL || node_number(draft, node, name, number);
}

bool node_copy(LayoutDraft *draft, const XmlNode *node, const char *name, const char *setting)
{
    const char *text = node_attribute(node, name);
    draft->origin.line = text != NULL ? node->line : draft->origin.line;
    return text == NULL || draft_set_text(draft, setting, text);
}

static void stop(Tree *tree)
{
    tree->was_stopped = true;
    XML_StopParser(tree->parser, XML_FALSE);
}

/* Copies the node's name and attributes into one allocation, which `attributes` points to. Returns
 * false when out of memory. */
static bool copy_texts(XmlNode *node, const char *name, const char **attributes)
{
    size_t count = 0;
    size_t bytes = strlen(name) + 1;
    for (; attributes[count] != NULL; count++) {
        bytes += strlen(attributes[count]) + 1;
    }
    node->attributes = calloc(1, (count + 1) * sizeof(char *) + bytes);
    if (node->attributes == NULL) {
        return false;
    }
    char *text = (char *)(node->attributes + count + 1);
    for (size_t i = 0; i < count; i++) {
        node->attributes[i] = text;
        text = stpcpy(text, attributes[i]) + 1;
    }
    node->name = memcpy(text, name, strlen(name) + 1);
    return true;
}

static void open_element(void *data, const char *name, const char **attributes)
{
    Tree *tree = data;
    if (tree->depth == MAX_FILE_DEPTH || tree->count == MAX_NODES) {
        error_set(tree->draft->error, "nested more than %d deep, or more than %d elements",
                  MAX_FILE_DEPTH, MAX_NODES);
        stop(tree);
        return;
    }
    XmlNode *node = &tree->nodes[tree->count++];
    node->line = tree->skipped_lines + XML_GetCurrentLineNumber(tree->parser);
    if (tree->depth > 0) {
        *tree->links[tree->depth] = node;
    }
    tree->links[tree->depth++] = &node->next;
    tree->links[tree->depth] = &node->first_child;
    if (!copy_texts(node, name, attributes)) {
        error_set(tree->draft->error, OUT_OF_MEMORY);
        stop(tree);
    }
}

static void close_element(void *data, const char *name)
{
    (void)name;
    ((Tree *)data)->depth--;
}

/* Refuses a DOCTYPE with definitions. Entities can expand a small file into a huge one, or include
 * another file. */
static void refuse_definitions(void *data, const char *name, const char *system_id,
                               const char *public_id, int has_internal_subset)
{
    (void)name;
    (void)system_id;
    (void)public_id;
    Tree *tree = data;
    if (has_internal_subset != 0) {
        error_set(tree->draft->error, "a DOCTYPE with entities or other definitions is not read");
        stop(tree);
    }
}

static bool parse(Tree *tree, const char *text)
{
    const size_t blanks = strspn(text, " \t\n");
    tree->skipped_lines = text_line_at(text, blanks) - 1;
    XML_SetUserData(tree->parser, tree);
    XML_SetElementHandler(tree->parser, open_element, close_element);
    XML_SetStartDoctypeDeclHandler(tree->parser, refuse_definitions);
    if (XML_Parse(tree->parser, text + blanks, (int)strlen(text + blanks), XML_TRUE) ==
        XML_STATUS_OK) {
        return true;
    }
    tree->draft->origin.line = tree->skipped_lines + XML_GetCurrentLineNumber(tree->parser);
    return !tree->was_stopped && FAIL(tree->draft->error, "not valid XML: %s",
                                      XML_ErrorString(XML_GetErrorCode(tree->parser)));
}

static bool read_root(LayoutDraft *draft, const XmlNode *root)
{
    draft->origin.line = root->line;
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        if (node_is(root, readers[i].root)) {
            return readers[i].read(draft, root);
        }
    }
    return FAIL(draft->error,
                "<%.60s> is not a layout; expected SpatGRIS's <SPEAKER_SETUP> or <SpeakerSetup>, "
                "SSR's <asdf> or TASCAR's <layout>",
                root->name);
}

static bool read_xml(LayoutDraft *draft, char *text)
{
    /* The text is already UTF-8, whatever encoding it declares. */
    Tree tree = {draft, XML_ParserCreate("UTF-8"), .nodes = calloc(MAX_NODES, sizeof(XmlNode))};
    error_set(draft->error, OUT_OF_MEMORY);
    const bool is_read = tree.parser != NULL && tree.nodes != NULL && parse(&tree, text) &&
                         read_root(draft, tree.nodes);
    for (size_t i = 0; i < tree.count; i++) {
        free((void *)tree.nodes[i].attributes);
    }
    free(tree.nodes);
    XML_ParserFree(tree.parser);
    return is_read;
}

/* A YAML show may begin with the merge key <<, which is not XML. */
static bool recognises(const char *text)
{
    text += strspn(text, " \t\n");
    return text[0] == '<' && text[1] != '<';
}

const LayoutFormat xml_format = {recognises, read_xml};
