#include "config/formats/layout/layouts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "config/formats/layout/import.h"

static const double min_size = 0.01;
static const double max_size = 1000;

/* Marks the subwoofer in a list of azimuths. */
#define SUB 999
/* This is the elevation of a cube's corners in degrees: atan(1 / sqrt 2). */
#define CUBE 35.264389682754654

enum {
    MAX_FIXED_SPEAKERS = 12,
    MAX_FIELDS = 3,
};

typedef struct {
    const char *name;
    size_t count;
    double azimuths_deg[MAX_FIXED_SPEAKERS];
    double elevations_deg[MAX_FIXED_SPEAKERS];
} FixedLayout;

static const FixedLayout fixed_layouts[] = {
    {HEADPHONES_NAME, 2, {-90, 90}, {0}},
    {"stereo", 2, {-30, 30}, {0}},
    {"quad", 4, {-45, 45, -135, 135}, {0}},
    {"octagon", 8, {-22.5, 22.5, -67.5, 67.5, -112.5, 112.5, -157.5, 157.5}, {0}},
    {"diamond", 8, {-45, 45, 0, 180, -90, 90, -135, 135}, {0}},
    {"5.1", 6, {-30, 30, 0, SUB, -110, 110}, {0}},
    {"7.1", 8, {-30, 30, 0, SUB, -135, 135, -90, 90}, {0}},
    {"7.1.4",
     12,
     {-30, 30, 0, SUB, -135, 135, -90, 90, -45, 45, -135, 135},
     {0, 0, 0, 0, 0, 0, 0, 0, 45, 45, 45, 45}},
    {"cube",
     8,
     {-45, 45, -135, 135, -45, 45, -135, 135},
     {-CUBE, -CUBE, -CUBE, -CUBE, CUBE, CUBE, CUBE, CUBE}},
};

static void place_speaker(Venue *venue, size_t index, Position position)
{
    VenueSpeaker *speaker = venue_speaker(venue, index);
    speaker->position = position;
    speaker->is_placed = true;
}

static void place_fixed(Venue *venue, const FixedLayout *layout)
{
    venue->is_headphones = strcmp(layout->name, HEADPHONES_NAME) == 0;
    for (size_t i = 0; i < layout->count; i++) {
        const bool is_sub = layout->azimuths_deg[i] == SUB;
        const double azimuth_deg = is_sub ? 0 : layout->azimuths_deg[i];
        place_speaker(venue, i,
                      (Position){.coordinates = {azimuth_deg, layout->elevations_deg[i],
                                                 DEFAULT_SPEAKER_DISTANCE}});
        venue->speakers[i].is_sub = is_sub ? 1 : 0;
    }
}

/* Reads ":N:SIZE..." into `fields`. A field that is not given keeps its value. */
static bool read_fields(const char *text, double *fields, size_t least, size_t most)
{
    size_t count = 0;
    while (*text == ':' && count < most) {
        char *end = NULL;
        const double field = strtod(text + 1, &end);
        const bool fits = count == 0 ? field >= 1 && field <= MAX_OUTPUTS && field == floor(field)
                                     : field >= min_size && field <= max_size;
        if (!fits) {
            return false;
        }
        fields[count++] = field;
        text = end;
    }
    return *text == '\0' && count >= least;
}

static bool fail_with_syntax(const char *syntax, Error *error)
{
    return FAIL(error, "expected %s, with N from 1 to %d and sizes from %g to %g m", syntax,
                MAX_OUTPUTS, min_size, max_size);
}

static bool place_ring(Venue *venue, const char *text, Error *error)
{
    double fields[MAX_FIELDS] = {0, DEFAULT_SPEAKER_DISTANCE};
    if (!read_fields(text, fields, 1, 2)) {
        return fail_with_syntax("ring:N[:RADIUS]", error);
    }
    for (size_t i = 0; i < (size_t)fields[0]; i++) {
        const double azimuth_deg = wrap_degrees(360 * (double)i / fields[0]);
        place_speaker(venue, i, (Position){.coordinates = {azimuth_deg, 0, fields[1]}});
    }
    return true;
}

static bool place_line(Venue *venue, const char *text, Error *error)
{
    double fields[MAX_FIELDS] = {0, 0, DEFAULT_SPEAKER_DISTANCE};
    if (!read_fields(text, fields, 2, 3)) {
        return fail_with_syntax("line:N:SPACING[:DISTANCE]", error);
    }
    if ((fields[0] - 1) / 2 * fields[1] > MAX_DISTANCE) {
        return FAIL(error, "the line would end more than %d m from the centre", MAX_DISTANCE);
    }
    for (size_t i = 0; i < (size_t)fields[0]; i++) {
        const double x = ((double)i - (fields[0] - 1) / 2) * fields[1];
        place_speaker(venue, i,
                      (Position){.form = FORM_CARTESIAN, .coordinates = {x, fields[2], 0}});
    }
    return true;
}

static bool fail_as_unknown(const char *name, Error *error)
{
    const char *nearest = fixed_layouts[0].name;
    for (size_t i = 1; i < COUNT_OF(fixed_layouts); i++) {
        if (text_distance(name, fixed_layouts[i].name) < text_distance(name, nearest)) {
            nearest = fixed_layouts[i].name;
        }
    }
    error_set(error, "there is no layout '%s'", name);
    if (2 * text_distance(name, nearest) <= strlen(nearest)) {
        error_append(error, " (did you mean %s?)", nearest);
    }
    error_append(error, "; expected a layout file or one of " LAYOUT_NAMES);
    return false;
}

/* A name looks like a file if it has a folder, or an extension that begins with a letter. So "5.1"
 * does not look like a file. */
static bool looks_like_file(const char *name)
{
    const char *ending = strrchr(name, '.');
    return strchr(name, '/') != NULL || (ending != NULL && isalpha((unsigned char)ending[1]));
}

static bool load_file(Venue *venue, const char *name, const MessageContext *context, Error *error)
{
    char file_path[TEXT_SIZE];
    if (!context_find_file(context, name, FIND_FILE, file_path, error)) {
        return looks_like_file(name) ? false : fail_as_unknown(name, error);
    }
    if (context->provenance == FROM_LAYOUT_FILE) {
        return FAIL(error, "a layout file cannot name another layout file");
    }
    if (!import_layout(venue, file_path, error)) {
        return false;
    }
    text_copy(venue->name, sizeof venue->name, file_path);
    venue->is_edited = false;
    return true;
}

static bool is_kind(const char *name, const char *kind)
{
    const size_t length = strlen(kind);
    return strncmp(name, kind, length) == 0 && (name[length] == ':' || name[length] == '\0');
}

static bool load_any(Venue *venue, const char *name, const MessageContext *context, Error *error)
{
    venue_clear(venue, name);
    text_lower(venue->name);
    if (strcmp(venue->name, CUSTOM_NAME) == 0) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(fixed_layouts); i++) {
        if (strcmp(venue->name, fixed_layouts[i].name) == 0) {
            place_fixed(venue, &fixed_layouts[i]);
            return true;
        }
    }
    if (is_kind(venue->name, "ring")) {
        return place_ring(venue, name + strlen("ring"), error);
    }
    if (is_kind(venue->name, "line")) {
        return place_line(venue, name + strlen("line"), error);
    }
    return load_file(venue, name, context, error);
}

bool layout_load(Venue *venue, const char *name, const MessageContext *context, Error *error)
{
    if (!load_any(venue, name, context, error)) {
        return false;
    }
    venue_set_origin(venue, context->origin);
    return true;
}
