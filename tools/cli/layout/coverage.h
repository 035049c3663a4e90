/* Maps the level, direction error and width of a source in each direction, for VBAP and for
 * Ambisonics. The maps are for a listener at the centre (the sweet spot), and use Gerzon's energy
 * vector. */
#pragma once

#include "dsp/ambisonics/design.h"

enum {
    CELL_DEG = 3,
    MAP_ROWS = 180 / CELL_DEG,    /* The rows start at the top. */
    MAP_COLUMNS = 360 / CELL_DEG, /* The columns start behind the listener, on the left. */
};

typedef enum {
    MEASURE_LEVEL, /* This is in dB. */
    MEASURE_ERROR, /* This is in degrees. On a flat rig, only the azimuth counts. */
    /* This is twice the angle whose cosine is the length of the energy vector, in degrees. */
    MEASURE_WIDTH,
    MEASURE_COUNT,
} Measure;

typedef struct {
    double maps[MEASURE_COUNT][MAP_ROWS][MAP_COLUMNS];
} Maps;

typedef struct {
    Maps vbap, ambisonic;
    DecoderKind decoder_kind;
} Coverage;

bool coverage_compute(Coverage *coverage, const Layout *layout, const DecoderChoice *decoder,
                      Error *error);
