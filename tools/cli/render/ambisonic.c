#include "tools/cli/render/ambisonic.h"

#include <string.h>

#include "base/log.h"
#include "tools/cli/sound_writer.h"

static const char fuma_names[] = "WXYZRSTUVKLMNOPQ";
/* The number of channels in an .amb file shows which of these sets of FuMa channels it holds. */
static const char *const fuma_sets[] = {"WXY",       "WXYZ",        "WXYUV",
                                        "WXYZUV",    "WXYUVPQ",     "WXYZUVPQ",
                                        "WXYZRSTUV", "WXYZRSTUVPQ", fuma_names};

static bool map_fuma(AmbisonicInput *input, size_t count, Error *error)
{
    for (size_t set = 0; set < COUNT_OF(fuma_sets); set++) {
        if (strlen(fuma_sets[set]) == count) {
            for (size_t i = 0; i < count; i++) {
                input->slots[i] = (size_t)(strchr(fuma_names, fuma_sets[set][i]) - fuma_names);
            }
            input->channel_count = input->slots[count - 1] + 1;
            return true;
        }
    }
    return FAIL(error, "it has %zu channels; expected FuMa's 3 to 9, 11 or 16", count);
}

static bool map_ambix(AmbisonicInput *input, size_t count, Error *error)
{
    if (!harmonics_are_complete(count) || count > MAX_HARMONICS) {
        return FAIL(error,
                    "it has %zu channels; expected AmbiX's 4, 9, 16 ... %d, for orders 1 to %d, or "
                    "/ambisonic/format fuma",
                    count, MAX_HARMONICS, MAX_AMBISONIC_ORDER);
    }
    for (size_t i = 0; i < count; i++) {
        input->slots[i] = i;
    }
    input->channel_count = count;
    return true;
}

static bool fit_to_input(Scene *scene, const SoundReader *reader, AmbisonicInput *input,
                         Error *error)
{
    AmbisonicConfig *config = &scene->rig_config.ambisonic;
    const size_t count = sound_reader_info(reader).channel_count;
    config->has_fuma_input = sound_reader_is_b_format(reader);
    if (config->has_fuma_input || config->format == FORMAT_FUMA ? !map_fuma(input, count, error)
                                                                : !map_ambix(input, count, error)) {
        return false;
    }
    if (!scene->is_set_by_user[LAYOUT_DEFAULT_ORDER]) {
        config->order = harmonic_order(input->channel_count - 1);
        scene->is_set_by_user[LAYOUT_DEFAULT_ORDER] = true;
    }
    return true;
}

/* Replaces the default layout with a cube. The reverb comes from the directions of the
 * loudspeakers, and a piece that is saved as an Ambisonic file needs reverb from all around. */
static bool surround_with_reverb(Scene *scene, Error *error)
{
    const Venue *venue = &scene->rig_config.venue;
    const bool is_default = venue->origin.file == NULL && venue->origin.option == NULL &&
                            !venue->is_edited && venue->decoder_file[0] == '\0';
    return !is_default || setup_apply(scene, "/layout cube", error);
}

bool render_open_bus(Scene *scene, const RenderOptions *options, const SoundReader *reader,
                     AmbisonicInput *input, Error *error)
{
    AmbisonicConfig *config = &scene->rig_config.ambisonic;
    config->is_open = reader != NULL || options->bus == BUS_AMBISONIC;
    if (sound_writer_marks_fuma(options->output) &&
        (options->bus != BUS_AMBISONIC || config->format != FORMAT_FUMA)) {
        return FAIL(error,
                    "%s: an .amb file is FuMa; add --bus ambisonic --set '/ambisonic/format fuma'",
                    options->output);
    }
    if (reader != NULL && !fit_to_input(scene, reader, input, error)) {
        return FAIL_AT(error, "%s", options->ambisonic_input);
    }
    return options->bus != BUS_AMBISONIC || surround_with_reverb(scene, error);
}

void render_warn_if_not_on_bus(const Session *session, size_t count)
{
    for (size_t source = 0; source < count; source++) {
        if (!session->capacity.rig_capacity.is_used_by[source][METHOD_AMBISONIC]) {
            log_line("warning: source %zu is not on the Ambisonic bus; --set '/source/*/method "
                     "ambisonic' puts all of them there",
                     source + 1);
            return;
        }
    }
}
