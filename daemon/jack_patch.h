/* Connects each output to the port that its loudspeaker names, or else to the sound card's channel
 * of its number, counted from the first that is played. Connections that someone else has made are
 * left alone. */
#pragma once

#include <jack/jack.h>

#include "base/slice.h"
#include "config/venue.h"

/* All zeros has connected nothing. */
typedef struct {
    size_t output_count;
    char destinations[MAX_OUTPUTS][PORT_SIZE]; /* empty where none could be connected */
} Patch;

/* Brings those outputs up to date, whose ports begin with the first's. What cannot be connected is
 * logged. */
void patch_update(Patch *patch, jack_client_t *client, jack_port_t *const *outputs, Slice played,
                  const Venue *venue);
