/* Layout files, ours and other systems'. They are told apart by what they hold. */
#pragma once

#include "config/scene/venue.h"
#include "dsp/ambisonics/design.h"

/* Errors name the file, and the line if the format has lines. What a file holds and Recinto does
 * not use is logged. */
bool import_layout(Venue *venue, const char *file_path, Error *error);

/* Takes only the decoder of an AmbDec or IEM file. Release with free(). NULL on failure. */
StoredDecoder *import_decoder(const char *file_path, Error *error);
