/* Reads the JSON layouts and Ambisonic decoders of the IEM Plug-in Suite and SPARTA. Their azimuth
 * is positive to the left. */
#include <jansson.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "config/formats/layout/draft.h"
#include "config/formats/yaml/file_limits.h"

/* Returns the object's member with that name, ignoring case, or NULL. */
static json_t *find_member(json_t *object, const char *name)
{
    for (void *item = json_object_iter(object); item != NULL;
         item = json_object_iter_next(object, item)) {
        if (strcasecmp(json_object_iter_key(item), name) == 0) {
            return json_object_iter_value(item);
        }
    }
    return NULL;
}

static json_t *find_either_member(json_t *object, const char *name, const char *other_name)
{
    return find_member(object, name) != NULL ? find_member(object, name)
                                             : find_member(object, other_name);
}

static bool read_number(LayoutDraft *draft, const char *what, const json_t *value, double *number)
{
    *number = json_number_value(value);
    if (value == NULL || json_is_string(value)) {
        return draft_read_number(draft, what, json_string_value(value), number);
    }
    return json_is_number(value) || FAIL(draft->error, "expected a number for %s", what);
}

static bool read_field(LayoutDraft *draft, json_t *object, const char *name, double *number)
{
    return read_number(draft, name, find_member(object, name), number);
}

/* The list is read in two passes, with the imaginary loudspeakers last. An imaginary loudspeaker's
 * channel means nothing, and may be the same as the channel of a real one. */
static bool read_speaker(LayoutDraft *draft, json_t *speaker, bool is_imaginary_pass)
{
    const json_t *imaginary = find_member(speaker, "IsImaginary");
    if (!json_is_boolean(imaginary)) {
        return FAIL(draft->error, "expected true or false for IsImaginary");
    }
    if (json_is_true(imaginary) != is_imaginary_pass) {
        return true;
    }
    Polar position;
    double channel = 0;
    double gain = 0;
    if (!read_field(draft, speaker, "Azimuth", &position.azimuth_deg) ||
        !read_field(draft, speaker, "Elevation", &position.elevation_deg) ||
        !read_field(draft, speaker, "Radius", &position.distance) ||
        !read_field(draft, speaker, "Channel", &channel) ||
        !read_field(draft, speaker, "Gain", &gain)) {
        return false;
    }
    if (gain != 1 && !is_imaginary_pass) {
        draft_warn(draft, "the Gain of channel %g is not a trim in IEM's plug-ins, and is left out",
                   channel);
    }
    position.azimuth_deg = -position.azimuth_deg;
    return (is_imaginary_pass ? draft_add_next(draft) && draft_set(draft, "imaginary", 1)
                              : draft_add_speaker(draft, channel)) &&
           draft_set_aed(draft, position);
}

static bool read_speakers(LayoutDraft *draft, const json_t *list, bool is_imaginary_pass)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (!read_speaker(draft, json_array_get(list, i), is_imaginary_pass)) {
            return FAIL_AT(draft->error, "loudspeaker %zu of the list", i + 1);
        }
    }
    return true;
}

static bool is_word(const json_t *value, const char *word)
{
    return json_is_string(value) && strcasecmp(json_string_value(value), word) == 0;
}

static bool read_weights(LayoutDraft *draft, json_t *decoder)
{
    const json_t *name = find_member(decoder, "Weights");
    DecoderWeighting *weights = &draft->decoder->weights;
    if (name == NULL || is_word(name, "none") ||
        json_is_true(find_member(decoder, "WeightsAlreadyApplied"))) {
        *weights = WEIGHTS_BASIC;
        return true;
    }
    *weights = is_word(name, "maxrE") ? WEIGHTS_MAX_RE : WEIGHTS_IN_PHASE;
    return is_word(name, "maxrE") || is_word(name, "inPhase") ||
           FAIL(draft->error, "expected maxrE, inPhase or none for Weights");
}

static bool read_row(LayoutDraft *draft, const json_t *row, size_t index, bool is_n3d)
{
    const size_t count = harmonic_count(draft->decoder->order);
    if (json_array_size(row) != count) {
        return FAIL(draft->error, "it has %zu numbers; expected %zu", json_array_size(row), count);
    }
    for (size_t k = 0; k < count; k++) {
        double gain = 0;
        if (!read_number(draft, "a gain", json_array_get(row, k), &gain) ||
            !draft_store_gain(draft, UPPER_BAND, index, k, gain,
                              is_n3d ? harmonic_scale(k, false) : 1)) {
            return false;
        }
    }
    return true;
}

static bool read_rows(LayoutDraft *draft, const json_t *matrix, const json_t *routing, bool is_n3d)
{
    bool is_taken[MAX_OUTPUTS] = {0};
    for (size_t i = 0; i < json_array_size(matrix); i++) {
        const double channel =
            routing != NULL ? json_number_value(json_array_get(routing, i)) : (double)i + 1;
        if (!is_speaker_number(channel) || is_taken[(size_t)channel - 1]) {
            return FAIL(draft->error,
                        "expected a channel of its own, 1 to %d, for row %zu in Routing",
                        MAX_OUTPUTS, i + 1);
        }
        is_taken[(size_t)channel - 1] = true;
        if (!read_row(draft, json_array_get(matrix, i), (size_t)channel - 1, is_n3d)) {
            return FAIL_AT(draft->error, "row %zu of Matrix", i + 1);
        }
    }
    return true;
}

static bool read_decoder(LayoutDraft *draft, json_t *decoder)
{
    const json_t *matrix = find_member(decoder, "Matrix");
    const json_t *scaling = find_member(decoder, "ExpectedInputNormalization");
    const size_t count = json_array_size(json_array_get(matrix, 0));
    if (!harmonics_are_complete(count) || count > MAX_HARMONICS) {
        return FAIL(draft->error,
                    "a row of Matrix has %zu numbers; expected 4, 9, 16 ... %d, for orders 1 to %d",
                    count, MAX_HARMONICS, MAX_AMBISONIC_ORDER);
    }
    if (!is_word(scaling, "n3d") && !is_word(scaling, "sn3d")) {
        return FAIL(draft->error, "expected n3d or sn3d for ExpectedInputNormalization");
    }
    draft->decoder->order = harmonic_order(count - 1);
    return read_weights(draft, decoder) &&
           read_rows(draft, matrix, find_member(decoder, "Routing"), is_word(scaling, "n3d"));
}

static bool read_sub(LayoutDraft *draft, json_t *decoder)
{
    const double channel = json_number_value(find_member(decoder, "SubwooferChannel"));
    if (channel < 1 || draft->highest_number == 0) {
        return true;
    }
    if (draft_has_speaker(draft, channel)) {
        draft_warn(draft, "SubwooferChannel %g is a loudspeaker's channel, and is left out",
                   channel);
        return true;
    }
    return draft_add_speaker(draft, channel) && draft_set(draft, "sub", 1);
}

/* Returns the closing quote of a JSON string, or the last character if the string is not closed. */
static const char *end_of_string(const char *quote)
{
    const char *at = quote + 1;
    while (*at != '"' && *at != '\0') {
        at += at[0] == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return *at == '"' ? at : at - 1;
}

/* jansson does not limit the number of items. For a file of empty items it allocates eighty times
 * the file's size. */
static bool check_limits(LayoutDraft *draft, const char *text)
{
    long depth = 0;
    size_t items = 0;
    for (const char *at = text; *at != '\0'; at = (*at == '"' ? end_of_string(at) : at) + 1) {
        const bool opens = *at == '[' || *at == '{';
        const bool closes = *at == ']' || *at == '}';
        depth += (opens ? 1 : 0) - (closes ? 1 : 0);
        items += opens || *at == ',' || *at == ':' ? 1 : 0;
        if (depth > MAX_FILE_DEPTH || items > MAX_FILE_ITEMS) {
            draft->origin.line = text_line_at(text, (size_t)(at - text));
            return FAIL(draft->error, "nested more than %d deep, or more than %d items",
                        MAX_FILE_DEPTH, MAX_FILE_ITEMS);
        }
    }
    return true;
}

static bool read_json(LayoutDraft *draft, char *text)
{
    if (!check_limits(draft, text)) {
        return false;
    }
    json_error_t problem;
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &problem);
    if (root == NULL) {
        draft->origin.line = (size_t)fmax(0, problem.line);
        return FAIL(draft->error, "not valid JSON: %s", problem.text);
    }
    json_t *layout = find_either_member(root, "LoudspeakerLayout", "GenericLayout");
    json_t *decoder = find_member(root, "Decoder");
    const json_t *list = find_either_member(layout, "Loudspeakers", "Elements");
    const bool is_read = read_speakers(draft, list, false) && read_sub(draft, decoder) &&
                         read_speakers(draft, list, true) &&
                         (decoder == NULL || read_decoder(draft, decoder));
    json_decref(root);
    return is_read;
}

/* A show can also be written as JSON. It has a "decoder" key too, but no matrix. */
static bool recognises(const char *text)
{
    return text[strspn(text, " \t\n")] == '{' &&
           (text_contains(text, "\"LoudspeakerLayout\"") ||
            text_contains(text, "\"GenericLayout\"") || text_contains(text, "\"Matrix\""));
}

const LayoutFormat iem_format = {recognises, read_json};
