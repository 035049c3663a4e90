/* The venue holds the loudspeakers as the user has described them. This file also validates a venue
 * and converts it to a Layout. */
#pragma once

#include "config/scene/context.h"
#include "config/scene/position.h"
#include "dsp/core/layout.h"

#define HEADPHONES_NAME "headphones"
/* This names the layout that has no loudspeakers until they are added one by one. */
#define CUSTOM_NAME "custom"

/* This distance, in metres, is used when a layout gives only directions. */
#define DEFAULT_SPEAKER_DISTANCE 2.0

enum {
    MAX_NAME_CHARACTERS = 128,
    NAME_SIZE = 4 * MAX_NAME_CHARACTERS + 1,
    /* This is the size of a port name in JACK2. */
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
    Origin origin; /* Tells where the loudspeaker's last setting came from. */
    char name[NAME_SIZE];
    char port[PORT_SIZE];
    char fir[TEXT_SIZE];
} VenueSpeaker;

/* A layout may supply a default for these parameters. See config/params/layout_defaults.h. */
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
    bool is_edited; /* If this is true, the name alone does not describe the loudspeakers. */
    VenueSpeaker speakers[MAX_OUTPUTS];
    char decoder_file[TEXT_SIZE]; /* This is empty if there is no decoder file. */
    Origin decoder_origin;
    /* An entry is NaN if the layout has no default for that parameter. */
    double layout_default[LAYOUT_DEFAULT_COUNT];
    Origin origin;
} Venue;

/* Removes all loudspeakers and gives the venue a new name. */
void venue_clear(Venue *venue, const char *name);
/* Sets the origin of the venue, of its decoder and of each loudspeaker. */
void venue_set_origin(Venue *venue, Origin origin);
/* Returns the loudspeaker at `index`. If it does not exist, it is created on the output that has
 * its own number. */
VenueSpeaker *venue_speaker(Venue *venue, size_t index);

static inline bool speaker_is_real(const VenueSpeaker *speaker)
{
    return speaker->exists && speaker->is_imaginary == 0;
}

/* Returns the highest output number, or 2 on headphones. */
size_t venue_output_count(const Venue *venue);

/* Validates the venue and converts it. Every layout passes through this check, wherever it came
 * from. */
bool venue_to_layout(const Venue *venue, Layout *layout, Error *error);

/* Returns true if the venues have the same name and the same loudspeaker numbers. One can then be
 * turned into the other by setting parameters. */
bool venue_has_same_speakers(const Venue *first, const Venue *second);
/* Returns true if the same reverb would be built for both venues. */
bool venue_has_same_positions(const Venue *first, const Venue *second);
/* Copies the trims of each loudspeaker that has the same identity in both venues. */
void venue_copy_trims(Venue *to, const Venue *from);
