/* What the headings of a table of loudspeakers or keyframes mean. */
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
    COLUMN_NUMBER, /* or a label: "speaker", "id" */
    COLUMN_COUNT,
    COLUMN_UNKNOWN = COLUMN_COUNT,
} Column;

typedef struct {
    Column column;
    /* From the heading's unit to ours. 0 if it has a word that is not understood, which might be a
     * unit or a sense of rotation, and so must not be passed over. */
    double factor;
} Heading;

Heading heading_read(const char *cell);

/* The same factor for a unit by itself, as "mm" or "(dB)". */
double heading_unit(Column column, const char *unit);
