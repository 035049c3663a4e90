/* Reads TASCAR's layouts. Their azimuth is positive to the left, and the subwoofers' outputs come
 * last. */
#include "config/formats/layout/xml.h"

static bool has_text(const XmlNode *node, const char *name)
{
    const char *text = node_attribute(node, name);
    return text != NULL && text[0] != '\0';
}

static bool read_speaker(LayoutDraft *draft, const XmlNode *node)
{
    Polar position = {.distance = 1};
    draft->origin.line = node->line;
    if (!node_optional_number(draft, node, "az", &position.azimuth_deg) ||
        !node_optional_number(draft, node, "el", &position.elevation_deg) ||
        !node_optional_number(draft, node, "r", &position.distance)) {
        return false;
    }
    if (has_text(node, "eqgain") || has_text(node, "compB")) {
        draft_warn(draft, "its equaliser is left out; /speaker/N/fir takes one as a sound file");
    }
    position.azimuth_deg = -position.azimuth_deg;
    return draft_add_next(draft) && draft_set_aed(draft, position) &&
           draft_set(draft, "sub", node_is(node, "sub")) &&
           node_copy(draft, node, "label", "name") && node_copy(draft, node, "connect", "port") &&
           node_copy(draft, node, "gain", "gain") && node_copy(draft, node, "delay", "delay");
}

static bool read_all(LayoutDraft *draft, const XmlNode *root, const char *name)
{
    bool is_read = true;
    for (const XmlNode *node = root->first_child; node != NULL && is_read; node = node->next) {
        is_read = !node_is(node, name) || read_speaker(draft, node);
    }
    return is_read;
}

bool tascar_read(LayoutDraft *draft, const XmlNode *root)
{
    return node_copy(draft, root, "fcsub", "/speakers/crossover") &&
           read_all(draft, root, "speaker") && read_all(draft, root, "sub");
}
