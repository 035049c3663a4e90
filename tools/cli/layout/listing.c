#include "tools/cli/layout/listing.h"

#include <jansson.h>

#include "base/text.h"
#include "dsp/room/air.h"

enum {
    JSON_DIGITS = 12
};

/* Adding zero turns -0 into 0. */
static json_t *coordinates_json(const VenueSpeaker *speaker, CoordinateForm form)
{
    const Position position = position_in_form(&speaker->position, form);
    const double *values = position.coordinates;
    return json_pack("[fff]", values[0] + 0.0, values[1] + 0.0, values[2] + 0.0);
}

static json_t *speaker_json(const VenueSpeaker *speaker)
{
    json_t *xyz = coordinates_json(speaker, FORM_CARTESIAN);
    json_t *aed = coordinates_json(speaker, FORM_POLAR);
    if (!speaker_is_real(speaker)) {
        return json_pack("{s:o, s:o}", "xyz", xyz, "aed", aed);
    }
    const double *trims = speaker->trims;
    return json_pack("{s:i, s:o, s:o, s:b, s:s, s:s, s:f, s:f, s:f, s:b, s:b, s:b, s:s}", "out",
                     (int)speaker->output, "xyz", xyz, "aed", aed, "sub", speaker->is_sub != 0,
                     "name", speaker->name, "port", speaker->port, "gain", trims[TRIM_GAIN],
                     "delay", trims[TRIM_DELAY], "highpass", speaker->high_pass_hz, "mute",
                     trims[TRIM_MUTE] != 0, "solo", trims[TRIM_SOLO] != 0, "enable",
                     speaker->is_enabled != 0, "fir", speaker->fir);
}

bool listing_print_json(const Scene *scene, Error *error)
{
    const Venue *venue = &scene->rig_config.venue;
    json_t *real = json_array();
    json_t *imaginary = json_array();
    bool is_complete = true;
    for (size_t i = 0; i < MAX_OUTPUTS && is_complete; i++) {
        const VenueSpeaker *speaker = &venue->speakers[i];
        is_complete =
            !speaker->exists || json_array_append_new(speaker_is_real(speaker) ? real : imaginary,
                                                      speaker_json(speaker)) == 0;
    }
    json_t *root = json_pack("{s:o, s:o, s:b, s:f, s:b}", "speakers", real, "imaginary", imaginary,
                             "align", scene->params.align != 0, "crossover", scene->crossover_hz,
                             "decoder", venue->decoder_file[0] != '\0');
    is_complete = is_complete && json_dumpf(root, stdout, JSON_REAL_PRECISION(JSON_DIGITS)) == 0;
    json_decref(root);
    putchar('\n');
    return is_complete || FAIL(error, "cannot write the layout");
}

/* Prints two decimals, with no minus sign before a number that rounds to zero. */
static void print_number(double number, int width)
{
    printf(" %*.2f", width, round(100 * number) / 100 + 0.0);
}

static void print_coordinates(const VenueSpeaker *speaker, CoordinateForm form, int width)
{
    const Position position = position_in_form(&speaker->position, form);
    for (size_t i = 0; i < 3; i++) {
        print_number(position.coordinates[i], width);
    }
}

static void print_text(const char *before, const char *text)
{
    char printable[4 * TEXT_SIZE];
    text_escape(printable, sizeof printable, text, "");
    if (text[0] != '\0') {
        printf("  %s%s", before, printable);
    }
}

static void print_notes(const VenueSpeaker *speaker)
{
    const double *trims = speaker->trims;
    print_text("", speaker->name);
    print_text("", speaker->is_sub != 0 ? "sub" : "");
    print_text("", speaker->is_enabled == 0 ? "disabled" : "");
    print_text("", trims[TRIM_MUTE] != 0 ? "muted" : "");
    print_text("", trims[TRIM_SOLO] != 0 ? "soloed" : "");
    if (trims[TRIM_GAIN] != 0) {
        printf("  gain %+.3g dB", trims[TRIM_GAIN]);
    }
    if (trims[TRIM_DELAY] != 0) {
        printf("  delay %.4g ms", 1000 * trims[TRIM_DELAY]);
    }
    if (speaker->high_pass_hz != 0) {
        printf("  high-pass %g Hz", speaker->high_pass_hz);
    }
    print_text("fir ", speaker->fir);
    print_text("to ", speaker->port);
}

static void print_alignment(const Scene *scene, const Layout *layout, const Loudspeaker *speaker)
{
    const Compensation compensation =
        scene->params.align != 0 ? layout_compensation(layout, speaker) : (Compensation){0, 1};
    print_number(1000 * compensation.metres / air_speed_of_sound(scene->params.space.climate), 8);
    print_number(decibels_of(compensation.gain), 8);
}

void listing_print_table(const Scene *scene, const Layout *layout)
{
    printf("%7s %4s %9s %9s %9s %7s %7s %7s %8s %8s\n", "speaker", "out", "azimuth", "elevation",
           "distance", "x", "y", "z", "align ms", "align dB");
    const Loudspeaker *next = layout->speakers;
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const VenueSpeaker *speaker = &scene->rig_config.venue.speakers[i];
        if (!speaker->exists) {
            continue;
        }
        char output[NUMBER_TEXT_SIZE];
        text_from_number(output, speaker->output);
        printf("%7zu %4s", i + 1, speaker_is_real(speaker) ? output : "-");
        print_coordinates(speaker, FORM_POLAR, 9);
        print_coordinates(speaker, FORM_CARTESIAN, 7);
        if (speaker_is_real(speaker)) {
            print_alignment(scene, layout, next++);
        } else {
            printf(" %8s %8s  imaginary", "-", "-");
        }
        print_notes(speaker);
        putchar('\n');
    }
}
