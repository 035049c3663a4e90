/* Defines the storage of the layout, its loudspeakers and its Ambisonic decoder. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "config/formats/layout/layouts.h"
#include "config/params/layout_defaults.h"
#include "config/params/storage/storages.h"

bool storage_load_layout(Setting *setting, Error *error)
{
    setting->venue = ALLOCATE(Venue, 1);
    if (setting->venue == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    return layout_load(setting->venue, setting->value.text, setting->context, error);
}

static void set_layout(Scene *scene, const Setting *setting)
{
    Venue *venue = setting->field;
    *venue = *setting->venue;
    scene->last_identity++;
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        venue->speakers[i].identity = venue->speakers[i].exists ? scene->last_identity : 0;
    }
    scene->rig_config.venue_changes++;
    layout_defaults_apply(scene);
}

static void get_layout(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    text_copy(value->text, sizeof value->text, ((const Venue *)field)->name);
}

const Storage as_layout = {.check = storage_load_layout, .set = set_layout, .get = get_layout};

static void set_trim(Scene *scene, const Setting *setting)
{
    const Parameter *row = setting->target.parameter;
    Change change = storage_change_for(scene, setting);
    change.trim = (TrimChange){
        .param = {(uint32_t)row->param, row->ramp, (float)setting->value.numbers[0], .stamp = 0},
        .identity = scene->rig_config.venue.speakers[setting->target.index].identity,
        .old_value = (float)*(double *)setting->field,
    };
    *(double *)setting->field = setting->value.numbers[0];
    outbox_post(scene->outbox, &change);
}

const Storage as_trim = {.set = set_trim};

static void post_crossover(Scene *scene, const Setting *setting)
{
    Change change = storage_change_for(scene, setting);
    change.crossover_hz = (float)setting->value.numbers[0];
    outbox_post(scene->outbox, &change);
}

const Storage as_crossover = {.after_set = post_crossover};

static bool check_port(Setting *setting, Error *error)
{
    const char *port = setting->value.text;
    if (strlen(port) >= PORT_SIZE) {
        return FAIL(error, "the port's name is too long; expected under %d bytes", PORT_SIZE);
    }
    return port[0] == '\0' || strchr(port, ':') != NULL ||
           FAIL(error, "'%.60s' is no JACK port; expected one like system:playback_3", port);
}

static void count_port_change(Scene *scene, const Setting *setting)
{
    (void)setting;
    scene->port_changes++;
}

const Storage as_port = {.check = check_port, .after_set = count_port_change};

static void note_ambisonic_origin(Scene *scene, const Setting *setting)
{
    scene->rig_config.ambisonic.origin = setting->context->origin;
}

const Storage as_ambisonic = {.after_set = note_ambisonic_origin};

static void note_decoder_file(Scene *scene, const Setting *setting)
{
    scene->rig_config.venue.decoder_origin = setting->context->origin;
    scene->rig_config.venue_changes++;
}

const Storage as_decoder_file = {.check = storage_find_file_if_named,
                                 .after_set = note_decoder_file};
