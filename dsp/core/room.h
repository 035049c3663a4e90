/* Describes a rectangular (shoebox) room. The models that use it are in dsp/room/. */
#pragma once

#include "dsp/core/bands.h"
#include "dsp/core/geometry.h"

enum {
    /* This is the highest order of reflections. */
    MAX_REFLECTION_ORDER = 3
};

/* Opposite walls are next to each other in this list, and the four side walls come first. */
typedef enum {
    WALL_LEFT,
    WALL_RIGHT,
    WALL_FRONT,
    WALL_BACK,
    WALL_FLOOR,
    WALL_CEILING,
    WALL_COUNT,
} Wall;

typedef struct {
    double temperature_celsius;
    double humidity_percent;
} Climate;

typedef struct {
    Vector size;
    Vector centre;
    Bands absorption[WALL_COUNT]; /* This is the fraction of the energy that each wall absorbs. */
    Climate climate;
} Room;
