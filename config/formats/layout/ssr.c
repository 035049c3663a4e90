/* Reads the reproduction setups of the SoundScape Renderer (SSR). They have x to the front, y to
 * the left and anticlockwise angles, and the outputs are in the order of the file. Heights are
 * ignored, as in SSR. Orientations are not needed, because dsp/wfs/array.h derives them from the
 * outline of the array. */
#include <strings.h>

#include "config/formats/layout/xml.h"

typedef struct {
    LayoutDraft *draft;
    double next_output;
} Reader;

static bool read_position(LayoutDraft *draft, const XmlNode *parent, Vector *position)
{
    const XmlNode *node = node_child(parent, "position");
    double front = 0;
    double left = 0;
    const bool is_read =
        node_number(draft, node, "x", &front) && node_number(draft, node, "y", &left);
    *position = (Vector){0 - left, front, 0};
    return is_read || FAIL_AT(draft->error, "<position>");
}

static bool add_speaker(Reader *reader, Vector position)
{
    return draft_add_speaker(reader->draft, reader->next_output++) &&
           draft_set_xyz(reader->draft, position);
}

static bool read_single(Reader *reader, const XmlNode *node)
{
    LayoutDraft *draft = reader->draft;
    const char *model = node_attribute(node, "model");
    const bool is_sub = model != NULL && strcasecmp(model, "subwoofer") == 0;
    if (model != NULL && !is_sub && strcasecmp(model, "normal") != 0) {
        return FAIL(draft->error, "model is '%.60s'; expected normal or subwoofer", model);
    }
    double weight = 1;
    Vector position;
    return node_optional_number(draft, node, "weight", &weight) &&
           (weight >= 0 || FAIL(draft->error, "weight is %g; expected 0 or more", weight)) &&
           read_position(draft, node, &position) && add_speaker(reader, position) &&
           draft_set(draft, "sub", is_sub) && draft_set(draft, "gain", decibels_of(weight)) &&
           node_copy(draft, node, "delay", "delay");
}

static bool read_count(LayoutDraft *draft, const XmlNode *node, double *count)
{
    return node_number(draft, node, "number", count) &&
           (is_speaker_number(*count) ||
            FAIL(draft->error, "number is %g; expected 1 to %d", *count, MAX_OUTPUTS));
}

/* Finds the array's <second> or <last> element, and how many steps it is from <first>. */
static bool find_other(LayoutDraft *draft, const XmlNode *array, double count,
                       const XmlNode **other, double *steps)
{
    const XmlNode *second = node_child(array, "second");
    const XmlNode *last = node_child(array, "last");
    *other = second != NULL ? second : last;
    *steps = second != NULL ? 1 : fmax(1, count - 1);
    return second == NULL || last == NULL ||
           FAIL(draft->error, "expected <second> or <last>, not both");
}

static bool read_linear_array(Reader *reader, const XmlNode *array)
{
    LayoutDraft *draft = reader->draft;
    const XmlNode *other = NULL;
    double count = 0;
    double steps = 0;
    Vector first;
    Vector other_position;
    bool is_read = read_count(draft, array, &count) &&
                   find_other(draft, array, count, &other, &steps) &&
                   (other != NULL || FAIL(draft->error, "expected <second> or <last>")) &&
                   read_position(draft, node_child(array, "first"), &first) &&
                   read_position(draft, other, &other_position);
    for (int i = 0; is_read && i < (int)count; i++) {
        is_read = add_speaker(
            reader,
            vector_add(first, vector_scale(vector_subtract(other_position, first), i / steps)));
    }
    return is_read;
}

static bool read_circular_array(Reader *reader, const XmlNode *array)
{
    LayoutDraft *draft = reader->draft;
    const XmlNode *centre_node = node_child(array, "center");
    const XmlNode *other = NULL;
    double count = 0;
    double steps = 0;
    double angle_deg = 0;
    Vector first;
    Vector centre = {0};
    bool is_read =
        read_count(draft, array, &count) && find_other(draft, array, count, &other, &steps) &&
        (other == NULL || node_number(draft, node_child(other, "angle"), "azimuth", &angle_deg)) &&
        (centre_node == NULL || read_position(draft, centre_node, &centre)) &&
        read_position(draft, node_child(array, "first"), &first);
    for (int i = 0; is_read && i < (int)count; i++) {
        const double offset_deg = other != NULL ? i * angle_deg / steps : i * 360 / count;
        const Rotation rotation = rotation_from_angles((Angles){.yaw_deg = -offset_deg});
        is_read = add_speaker(
            reader, vector_add(centre, rotation_apply(rotation, vector_subtract(first, centre))));
    }
    return is_read;
}

static bool read_element(Reader *reader, const XmlNode *node)
{
    reader->draft->origin.line = node->line;
    if (node_is(node, "loudspeaker")) {
        return read_single(reader, node);
    }
    if (node_is(node, "linear_array")) {
        return read_linear_array(reader, node);
    }
    if (node_is(node, "circular_array")) {
        return read_circular_array(reader, node);
    }
    if (!node_is(node, "skip")) {
        return FAIL(
            reader->draft->error,
            "<%.60s> is not known; expected loudspeaker, linear_array, circular_array or skip",
            node->name);
    }
    double count = 1;
    const bool is_read =
        node_attribute(node, "number") == NULL || read_count(reader->draft, node, &count);
    reader->next_output += count;
    return is_read;
}

bool ssr_read(LayoutDraft *draft, const XmlNode *root)
{
    const XmlNode *setup = node_child(root, "reproduction_setup");
    if (setup == NULL) {
        return FAIL(draft->error,
                    "it has no <reproduction_setup>; expected SSR's loudspeakers, not a scene");
    }
    Reader reader = {draft, 1};
    bool is_read = true;
    for (const XmlNode *node = setup->first_child; node != NULL && is_read; node = node->next) {
        is_read = read_element(&reader, node);
    }
    return is_read;
}
