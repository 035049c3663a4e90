/* What a listener at the centre gets of a source in each direction, by the energy vector. */
#pragma once

#include "dsp/ambisonics/design.h"

enum {
    CELL_DEG = 3,
    MAP_ROWS = 180 / CELL_DEG,    /* from the top */
    MAP_COLUMNS = 360 / CELL_DEG, /* from behind on the left */
};

typedef enum {
    MEASURE_LEVEL, /* dB */
    MEASURE_ERROR, /* degrees; on a flat rig, of azimuth alone */
    MEASURE_WIDTH, /* degrees: twice the angle whose cosine is the vector's length */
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
