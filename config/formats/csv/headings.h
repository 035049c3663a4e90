/* Recognises the column headings of a CSV table of loudspeakers or keyframes, and their units. */
#pragma once

#include "config/formats/csv/table.h"

typedef enum {
    COLUMN_AZIMUTH,
    COLUMN_ELEVATION,
    COLUMN_DISTANCE,
    COLUMN_X,
    COLUMN_Y,
    COLUMN_Z,
    COLUMN_GAIN,
    COLUMN_DELAY,
    COLUMN_HIGH_PASS,
    COLUMN_TIME,
    LAST_NUMERIC_COLUMN = COLUMN_TIME,
    COLUMN_NAME,
    COLUMN_PORT,
    COLUMN_FIR,
    COLUMN_SUB,
    COLUMN_IMAGINARY,
    COLUMN_MUTE,
    COLUMN_TYPE,
    COLUMN_OUTPUT,
    COLUMN_NUMBER, /* This column, such as "speaker" or "id", may also hold a label. */
    COLUMN_COUNT,
    COLUMN_UNKNOWN = COLUMN_COUNT,
} CsvColumn;

typedef struct {
    CsvColumn column;
    /* This converts from the heading's unit to ours. It is 0 if the heading has an unknown word.
     * Such a word might be a unit or a direction of rotation, so it must not be ignored. */
    double factor;
} Heading;

Heading heading_read(const char *cell);

/* Returns the factor, as in Heading, for a unit that stands alone, such as "mm" or "(dB)". */
double heading_unit(CsvColumn column, const char *unit);
