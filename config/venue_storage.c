/* The storage of the layout, its loudspeakers and its decoder, and of beds. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "config/advice.h"
#include "config/layouts.h"
#include "config/settings.h"
#include "config/storage.h"

static bool check_layout(Setting *setting, Error *error)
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
    scene->plan.venue_changes++;
    advice_take(scene);
}

static void get_layout(const void *field, const Parameter *parameter, Value *value)
{
    storage_get_text(((const Venue *)field)->name, parameter, value);
}

const Storage as_layout = {check_layout, set_layout, get_layout};

static void set_trim(Scene *scene, void *field, const Setting *setting)
{
    Change change = storage_change_for(scene, setting);
    change.identity = scene->plan.venue.speakers[setting->target.index].identity;
    change.values[0] = (float)setting->value.numbers[0];
    change.values[1] = (float)*(double *)field;
    *(double *)field = setting->value.numbers[0];
    outbox_post(&scene->outbox, &change);
}

const Storage as_trim = {.set = set_trim, .get = storage_get_number};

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
    (void)scene;
    text_copy(field, PORT_SIZE, setting->value.text);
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
    scene->plan.ambisonic.origin = setting->context->origin;
}

const Storage as_ambisonic = {.set = set_ambisonic, .get = storage_get_number};

static void set_decoder_file(Scene *scene, void *field, const Setting *setting)
{
    text_copy(field, TEXT_SIZE, setting->value.text);
    scene->plan.venue.decoder_origin = setting->context->origin;
    scene->plan.venue_changes++;
}

const Storage as_decoder_file = {storage_find_file_if_named, set_decoder_file, storage_get_text};

static bool check_bed(Setting *setting, Error *error)
{
    Layout layout;
    if (!check_layout(setting, error) || !venue_to_layout(setting->venue, &layout, error)) {
        return false;
    }
    const size_t last = (size_t)setting->value.numbers[0] - 1 + layout.output_count;
    return last <= setting->scene->source_count ||
           FAIL(error, "its %zu channels would end at source %zu, and there are %zu sources",
                layout.output_count, last, setting->scene->source_count);
}

/* At its radius a source has its full level, and no width. */
static void place_channel(Scene *scene, size_t source, const Speaker *speaker,
                          const Context *context)
{
    const Position place = position_in_form(&speaker->position, FORM_POLAR);
    const Message position = {
        .arguments = {number_argument(ARGUMENT_DOUBLE, place.coordinates[0]),
                      number_argument(ARGUMENT_DOUBLE, place.coordinates[1]),
                      number_argument(ARGUMENT_DOUBLE, scene->sources[source].radius)},
        .count = 3};
    const Message lfe = {.arguments = {number_argument(ARGUMENT_DOUBLE, speaker->is_sub)},
                         .count = 1};
    Error never;
    settings_apply_to(scene, (Target){parameter_named("/source/N/aed"), source}, &position, context,
                      &never);
    settings_apply_to(scene, (Target){parameter_named("/source/N/lfe"), source}, &lfe, context,
                      &never);
}

static void set_bed(Scene *scene, void *field, const Setting *setting)
{
    Bed *bed = field;
    bed->first_source = setting->value.numbers[0];
    text_copy(bed->layout, sizeof bed->layout, setting->venue->name);
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const Speaker *speaker = &setting->venue->speakers[i];
        if (speaker_is_real(speaker)) {
            const size_t source = (size_t)(bed->first_source - 1 + speaker->output - 1);
            place_channel(scene, source, speaker, setting->context);
        }
    }
}

static void get_bed(const void *field, const Parameter *parameter, Value *value)
{
    const Bed *bed = field;
    value->numbers[0] = bed->first_source;
    storage_get_text(bed->layout, parameter, value);
}

const Storage as_bed = {check_bed, set_bed, get_bed};
