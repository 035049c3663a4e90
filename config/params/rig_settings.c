#include "config/params/rig_settings.h"

#include <string.h>

#include "config/params/parameters.h"
#include "config/scene/scene.h"

/* A section is a run of bytes in the scene. */
typedef struct {
    size_t offset, size;
} Section;

#define SECTION(name) ((Section){offsetof(Scene, name), sizeof(((Scene *)0)->name)})

static bool is_in(const Parameter *row, Section section)
{
    return row->scope == SCOPE_SCENE && parameter_is_in_scene(row) &&
           row->offset >= section.offset && row->offset < section.offset + section.size;
}

static bool is_same(const Parameter *row, const void *first, const void *second)
{
    if (row->type == TYPE_TEXT) {
        return ((const NamedFile *)first)->stamp == ((const NamedFile *)second)->stamp;
    }
    return memcmp(first, second, row->size) == 0;
}

void rig_settings_undo(RigConfig *rig_config, const RigConfig *failed, const RigConfig *good)
{
    if (rig_config->venue_changes == failed->venue_changes) {
        rig_config->venue = good->venue;
        rig_config->venue_changes = good->venue_changes;
    }
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        if (!is_in(row, SECTION(rig_config)) || is_in(row, SECTION(rig_config.venue))) {
            continue;
        }
        const size_t offset = row->offset - offsetof(Scene, rig_config);
        char *field = (char *)rig_config + offset;
        if (is_same(row, field, (const char *)failed + offset)) {
            memcpy(field, (const char *)good + offset, row->size);
        }
    }
}

/* `first` and `second` each point to a copy of the section. */
static bool have_same(Section section, const void *first, const void *second)
{
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        const size_t offset = row->offset - section.offset;
        if (is_in(row, section) &&
            !is_same(row, (const char *)first + offset, (const char *)second + offset)) {
            return false;
        }
    }
    return true;
}

bool rig_settings_have_same_hrtf(const BinauralConfig *first, const BinauralConfig *second)
{
    return have_same(SECTION(rig_config.binaural), first, second);
}

bool rig_settings_have_same_rig(const RigConfig *first, const RigConfig *second)
{
    /* The monitor's mode has no effect if the layout is headphones. */
    HeadphonesConfig headphones[] = {first->headphones, second->headphones};
    headphones[0].mode = rig_config_monitor_mode(first);
    headphones[1].mode = rig_config_monitor_mode(second);
    return have_same(SECTION(rig_config.headphones), &headphones[0], &headphones[1]) &&
           have_same(SECTION(rig_config.ambisonic), &first->ambisonic, &second->ambisonic) &&
           rig_settings_have_same_hrtf(&first->binaural, &second->binaural);
}
