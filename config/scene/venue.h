/* The loudspeakers as the user has described them, and the one check that they all pass. */
#pragma once

#include "config/scene/context.h"
#include "config/scene/position.h"
#include "dsp/core/layout.h"

#define HEADPHONES_NAME "headphones"
/* The layout that has no loudspeakers until they are placed one by one. */
#define CUSTOM_NAME "custom"

/* In metres, where a layout gives only directions. */
#define DEFAULT_SPEAKER_DISTANCE 2.0

enum {
    MAX_NAME_CHARACTERS = 128,
    NAME_SIZE = 4 * MAX_NAME_CHARACTERS + 1,
    /* As JACK2 has it. */
    PORT_SIZE = 320,
};

typedef struct {
    bool exists;
    bool is_placed;
    uint32_t identity;
    Position position;
    double output;
    double is_sub;
    double is_imaginary;
    double is_enabled;
    double high_pass_hz;
    double trims[TRIM_COUNT];
    Origin origin; /* of its last setting */
    char name[NAME_SIZE];
    char port[PORT_SIZE];
    char fir[TEXT_SIZE];
} Speaker;

/* The parameters that a layout may have a value for. See advice.h. */
typedef enum {
    LAYOUT_DEFAULT_NONE,
    LAYOUT_DEFAULT_ALIGN,
    LAYOUT_DEFAULT_CROSSOVER,
    LAYOUT_DEFAULT_ORDER,
    LAYOUT_DEFAULT_COUNT,
} LayoutDefault;

typedef struct {
    char name[TEXT_SIZE];
    bool is_headphones;
    bool is_edited; /* the name no longer tells where the loudspeakers are */
    Speaker speakers[MAX_OUTPUTS];
    char decoder_file[TEXT_SIZE]; /* empty for none */
    Origin decoder_origin;
    double layout_default[LAYOUT_DEFAULT_COUNT]; /* NaN where it has none */
    Origin origin;
} Venue;

/* Leaves no loudspeakers. */
void venue_clear(Venue *venue, const char *name);
/* Of the whole, and of each of its parts. */
void venue_set_origin(Venue *venue, Origin origin);
/* Brings the loudspeaker into being if need be, on the output of its own number. */
Speaker *venue_speaker(Venue *venue, size_t index);

static inline bool speaker_is_real(const Speaker *speaker)
{
    return speaker->exists && speaker->is_imaginary == 0;
}

/* The highest output number. */
size_t venue_output_count(const Venue *venue);

/* The one check that every layout passes, wherever it came from. */
bool venue_to_layout(const Venue *venue, Layout *layout, Error *error);

/* Whether they have one name and the same numbers, so that setting values makes one the other. */
bool venue_has_same_speakers(const Venue *first, const Venue *second);
/* Whether the same reverb would be built for both. */
bool venue_has_same_places(const Venue *first, const Venue *second);
/* Copies the trims of the loudspeakers that are the same ones in both. */
void venue_copy_trims(Venue *to, const Venue *from);
