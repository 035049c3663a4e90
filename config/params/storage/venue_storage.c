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

static void set_layout(Scene *scene, void *field, const Setting *setting)
{
    Venue *venue = field;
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
    storage_get_text(((const Venue *)field)->name, parameter, value);
}

const Storage as_layout = {storage_load_layout, set_layout, get_layout};

static void set_trim(Scene *scene, void *field, const Setting *setting)
{
    const Parameter *row = setting->target.parameter;
    Change change = storage_change_for(scene, setting);
    change.trim = (TrimChange){
        .param = {(uint32_t)row->param, row->ramp, (float)setting->value.numbers[0], .stamp = 0},
        .identity = scene->rig_config.venue.speakers[setting->target.index].identity,
        .old_value = (float)*(double *)field,
    };
    *(double *)field = setting->value.numbers[0];
    outbox_post(scene->outbox, &change);
}

const Storage as_trim = {.set = set_trim, .get = storage_get_numbers};

static void set_crossover(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    Change change = storage_change_for(scene, setting);
    change.crossover_hz = (float)setting->value.numbers[0];
    outbox_post(scene->outbox, &change);
}

const Storage as_crossover = {.set = set_crossover, .get = storage_get_numbers};

static bool check_port(Setting *setting, Error *error)
{
    const char *port = setting->value.text;
    if (strlen(port) >= PORT_SIZE) {
        return FAIL(error, "the port's name is too long; expected under %d bytes", PORT_SIZE);
    }
    return port[0] == '\0' || strchr(port, ':') != NULL ||
           FAIL(error, "'%.60s' is no JACK port; expected one like system:playback_3", port);
}

static void set_port(Scene *scene, void *field, const Setting *setting)
{
    text_copy(field, PORT_SIZE, setting->value.text);
    scene->port_changes++;
}

const Storage as_port = {check_port, set_port, storage_get_text};

static void set_fir(Scene *scene, void *field, const Setting *setting)
{
    (void)scene;
    text_copy(field, TEXT_SIZE, setting->value.text);
}

const Storage as_fir = {storage_find_file_if_named, set_fir, storage_get_text};

static void set_ambisonic(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    scene->rig_config.ambisonic.origin = setting->context->origin;
}

const Storage as_ambisonic = {.set = set_ambisonic, .get = storage_get_numbers};

static void set_decoder_file(Scene *scene, void *field, const Setting *setting)
{
    text_copy(field, TEXT_SIZE, setting->value.text);
    scene->rig_config.venue.decoder_origin = setting->context->origin;
    scene->rig_config.venue_changes++;
}

const Storage as_decoder_file = {storage_find_file_if_named, set_decoder_file, storage_get_text};
