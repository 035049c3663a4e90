/* Reads the speaker setups of SpatGRIS. Their axes and angles are the same as ours. Their distances
 * are not in metres, so the layout turns /speakers/align off by default. A direct output is read as
 * a subwoofer. */
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "config/formats/layout/xml.h"

#define VERSION_3_PREFIX "SPEAKER_"

static const double legacy_cube_mode = 1;

static bool read_legacy_position(LayoutDraft *draft, const XmlNode *speaker, bool is_cube)
{
    Polar position;
    /* "Zenith" holds the elevation in dome mode, and the height in cube mode. */
    if (!node_number(draft, speaker, "Azimuth", &position.azimuth_deg) ||
        !node_number(draft, speaker, "Zenith", &position.elevation_deg) ||
        !node_number(draft, speaker, "Radius", &position.distance)) {
        return false;
    }
    Vector in_cube = vector_from_polar((Polar){position.azimuth_deg, 0, position.distance});
    in_cube.z = position.elevation_deg / 90;
    return is_cube ? draft_set_xyz(draft, in_cube) : draft_set_aed(draft, position);
}

typedef struct {
    const XmlNode *all[MAX_OUTPUTS];
    size_t count;
    double highest_patch;
} LegacySpeakers;

static bool list_legacy(LayoutDraft *draft, const XmlNode *parent, LegacySpeakers *speakers)
{
    for (const XmlNode *node = parent->first_child; node != NULL; node = node->next) {
        double patch = 0;
        if (node_is(node, "Speaker")) {
            if (!node_number(draft, node, "OutputPatch", &patch)) {
                return false;
            }
            if (speakers->count == MAX_OUTPUTS) {
                return FAIL(draft->error, "more than %d loudspeakers", MAX_OUTPUTS);
            }
            speakers->all[speakers->count++] = node;
            speakers->highest_patch = fmax(speakers->highest_patch, patch);
        } else if (!list_legacy(draft, node, speakers)) {
            return false;
        }
    }
    return true;
}

bool spatgris_read_legacy(LayoutDraft *draft, const XmlNode *root)
{
    LegacySpeakers speakers = {0};
    double mode = 0;
    bool is_read =
        node_optional_number(draft, root, "SpatMode", &mode) && list_legacy(draft, root, &speakers);
    for (size_t i = 0; i < speakers.count && is_read; i++) {
        const XmlNode *speaker = speakers.all[i];
        double patch = 0;
        node_number(draft, speaker, "OutputPatch", &patch);
        if (draft_has_speaker(draft, patch)) {
            draft_warn(draft, "output %g is given twice; as in SpatGRIS, this one becomes %g",
                       patch, speakers.highest_patch + 1);
            patch = ++speakers.highest_patch;
        }
        is_read = draft_add_speaker(draft, patch) &&
                  read_legacy_position(draft, speaker, mode == legacy_cube_mode) &&
                  node_copy(draft, speaker, "Gain", "gain") &&
                  node_copy(draft, speaker, "HighPassCutoff", "highpass") &&
                  node_copy(draft, speaker, "DirectOut", "sub");
    }
    return is_read && draft_set(draft, "/speakers/align", 0);
}

/* Reads the settings that versions 3 and 4 have in common. */
static bool read_trims(LayoutDraft *draft, const XmlNode *speaker, const char *state_name)
{
    const char *state = node_attribute(speaker, state_name);
    draft->origin.line = speaker->line;
    if (state != NULL && strcasecmp(state, "normal") != 0) {
        const bool is_muted = strcasecmp(state, "muted") == 0;
        if (!is_muted && strcasecmp(state, "solo") != 0) {
            return FAIL(draft->error, "%s is '%.60s'; expected normal, muted or solo", state_name,
                        state);
        }
        draft_set(draft, is_muted ? "mute" : "solo", 1);
    }
    return node_copy(draft, speaker, "GAIN", "gain") &&
           node_copy(draft, speaker, "DIRECT_OUT_ONLY", "sub");
}

static bool read_version_3(LayoutDraft *draft, const XmlNode *speaker)
{
    const XmlNode *node = node_child(speaker, "POSITION");
    double number = 0;
    Vector position;
    return draft_read_number(draft, "the number in the tag",
                             speaker->name + strlen(VERSION_3_PREFIX), &number) &&
           draft_add_speaker(draft, number) && node_number(draft, node, "X", &position.x) &&
           node_number(draft, node, "Y", &position.y) &&
           node_number(draft, node, "Z", &position.z) && draft_set_xyz(draft, position) &&
           read_trims(draft, speaker, "STATE") &&
           node_copy(draft, node_child(speaker, "HIGHPASS"), "FREQ", "highpass");
}

static bool read_point(LayoutDraft *draft, const XmlNode *node, Vector *point)
{
    const char *saved = node_attribute(node, "CARTESIAN_POSITION");
    char text[TEXT_SIZE];
    text_copy(text, sizeof text, saved != NULL ? saved : "");
    char *rest = NULL;
    double *coordinates[] = {&point->x, &point->y, &point->z};
    for (size_t i = 0; i < COUNT_OF(coordinates); i++) {
        if (!draft_read_number(draft, "a coordinate of CARTESIAN_POSITION",
                               strtok_r(i == 0 ? text : NULL, "(), ", &rest), coordinates[i])) {
            return false;
        }
    }
    return strtok_r(NULL, "(), ", &rest) == NULL ||
           FAIL(draft->error, "CARTESIAN_POSITION is '%.60s'; expected (x, y, z)", saved);
}

static bool read_version_4(LayoutDraft *draft, const XmlNode *speaker, Vector group)
{
    double number = 0;
    Vector position;
    return node_number(draft, speaker, "SPEAKER_PATCH_ID", &number) &&
           draft_add_speaker(draft, number) && read_point(draft, speaker, &position) &&
           draft_set_xyz(draft, vector_add(group, position)) &&
           read_trims(draft, speaker, "IO_STATE") &&
           node_copy(draft, speaker, "HIGHPASS_FREQ", "highpass");
}

/* Refuses a rotated group. We are unsure by 180 degrees how SpatGRIS rotates a group, so its
 * loudspeakers could end up in the wrong positions. */
static bool check_not_rotated(LayoutDraft *draft, const XmlNode *group)
{
    static const char *const angles[] = {"YAW", "PITCH", "ROLL"};
    for (size_t i = 0; i < COUNT_OF(angles); i++) {
        double angle_deg = 0;
        if (!node_optional_number(draft, group, angles[i], &angle_deg)) {
            return false;
        }
        if (angle_deg != 0) {
            return FAIL(draft->error,
                        "the group has a %s of %g, and turned groups are not read; set it to 0 and "
                        "move the loudspeakers themselves",
                        angles[i], angle_deg);
        }
    }
    return true;
}

/* A loudspeaker's position is relative to its own group. The groups that enclose that group do not
 * move it. */
static bool read_children(LayoutDraft *draft, const XmlNode *parent, Vector group)
{
    bool is_read = true;
    for (const XmlNode *node = parent->first_child; node != NULL && is_read; node = node->next) {
        draft->origin.line = node->line;
        if (node_is(node, "SPEAKER_GROUP")) {
            Vector origin;
            is_read = check_not_rotated(draft, node) && read_point(draft, node, &origin) &&
                      read_children(draft, node, origin);
        } else if (node_is(node, "SPEAKER")) {
            is_read = read_version_4(draft, node, group);
        } else if (strncasecmp(node->name, VERSION_3_PREFIX, strlen(VERSION_3_PREFIX)) == 0) {
            is_read = read_version_3(draft, node);
        } else {
            draft_warn(draft, "<%.60s> is left out", node->name);
        }
    }
    return is_read;
}

bool spatgris_read(LayoutDraft *draft, const XmlNode *root)
{
    return read_children(draft, root, (Vector){0}) && draft_set(draft, "/speakers/align", 0);
}
