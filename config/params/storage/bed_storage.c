/* Defines the storage of /bed, which plays the channels of a layout through a run of sources. A bed
 * only sets the parameters of those sources. */
#include <strings.h>

#include "base/text.h"
#include "config/params/settings.h"
#include "config/params/storage/storages.h"

/* These beds are stereo pairs. Each has a parameter that tells a source which side of the pair it
 * is. */
static const struct {
    const char *name;
    const char *address;
} pair_beds[] = {{"binaural", "/source/N/ear"}, {"upmix", "/source/N/upmix"}};

static const char *const sides[] = {"left", "right"};

static bool is_pair_bed(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(pair_beds); i++) {
        if (strcasecmp(name, pair_beds[i].name) == 0) {
            return true;
        }
    }
    return false;
}

static bool load_channels(Setting *setting, Error *error)
{
    if (!is_pair_bed(setting->value.text)) {
        return storage_load_layout(setting, error);
    }
    Setting stereo = *setting;
    text_copy(stereo.value.text, sizeof stereo.value.text, "stereo");
    const bool is_loaded = storage_load_layout(&stereo, error);
    setting->venue = stereo.venue;
    if (is_loaded) {
        text_copy(setting->venue->name, sizeof setting->venue->name, setting->value.text);
        text_lower(setting->venue->name);
    }
    return is_loaded;
}

/* This differs from the layout's output count, which on headphones is always two whatever the
 * loudspeakers are. */
static size_t channel_count_of(const Layout *layout)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++) {
        count = larger(count, layout->speakers[i].output + 1);
    }
    return count;
}

static bool check_bed(Setting *setting, Error *error)
{
    Layout layout;
    if (!load_channels(setting, error)) {
        error_append(error, "; a bed may also be binaural or upmix");
        return false;
    }
    if (!venue_to_layout(setting->venue, &layout, error)) {
        return false;
    }
    const size_t channel_count = channel_count_of(&layout);
    const size_t last = (size_t)setting->value.numbers[0] - 1 + channel_count;
    return last <= setting->scene->source_count ||
           FAIL(error, "its %zu channels would end at source %zu, and there are %zu sources",
                channel_count, last, setting->scene->source_count);
}

static void apply_to_source(Scene *scene, const Setting *bed, size_t source, const Message *message)
{
    Error ignored;
    settings_apply_to(scene, (Target){parameter_named(message->address), source}, message,
                      bed->context, &ignored);
}

/* The source is put at its own radius, where it has its full level and is not widened. */
static void set_up_channel(Scene *scene, const Setting *bed, const VenueSpeaker *speaker)
{
    const size_t channel = (size_t)speaker->output - 1;
    const size_t source = (size_t)bed->value.numbers[0] - 1 + channel;
    const Position polar = position_in_form(&speaker->position, FORM_POLAR);
    const Message position = {
        "/source/N/aed",
        {number_argument(ARGUMENT_DOUBLE, polar.coordinates[0]),
         number_argument(ARGUMENT_DOUBLE, polar.coordinates[1]),
         number_argument(ARGUMENT_DOUBLE, scene->sources[source].params.radius)},
        3};
    apply_to_source(scene, bed, source, &position);
    apply_to_source(
        scene, bed, source,
        &(Message){"/source/N/lfe", {number_argument(ARGUMENT_DOUBLE, speaker->is_sub)}, 1});
    for (size_t i = 0; i < COUNT_OF(pair_beds); i++) {
        const bool is_match = strcasecmp(bed->venue->name, pair_beds[i].name) == 0;
        const Argument side = text_argument(is_match ? sides[channel] : "none");
        apply_to_source(scene, bed, source, &(Message){pair_beds[i].address, {side}, 1});
    }
}

static void set_bed(Scene *scene, const Setting *setting)
{
    Bed *bed = setting->field;
    bed->first_source = setting->value.numbers[0];
    text_copy(bed->layout, sizeof bed->layout, setting->venue->name);
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        if (speaker_is_real(&setting->venue->speakers[i])) {
            set_up_channel(scene, setting, &setting->venue->speakers[i]);
        }
    }
}

static void get_bed(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    const Bed *bed = field;
    value->numbers[0] = bed->first_source;
    text_copy(value->text, sizeof value->text, bed->layout);
}

const Storage as_bed = {.check = check_bed, .set = set_bed, .get = get_bed};
