/* Imports loudspeaker layouts: Recinto's YAML, IEM, SpatGRIS, SSR, AmbDec, TASCAR, Pd and CSV. The
 * format is recognised from the file's content. */
#pragma once

#include "config/scene/venue.h"
#include "dsp/ambisonics/design.h"

/* An error names the file, and also the line if the format has lines. A warning is logged for data
 * in the file that Recinto does not use. */
bool import_layout(Venue *venue, const char *file_path, Error *error);

/* Reads only the Ambisonic decoder of an AmbDec or IEM file. Returns NULL on failure. Release the
 * result with free(). */
StoredDecoder *import_decoder(const char *file_path, Error *error);
