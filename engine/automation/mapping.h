/* A mapping is a modulation route. Its input is a follower's pitch, level or tonalness, or a
 * coordinate. Its output is a coordinate, the room's size or a parameter of an insert. */
#pragma once

#include "engine/automation/scaling.h"

/* A zeroed struct drives nothing. */
typedef struct {
    MappingInput input_kind;
    MappingOutput output_kind;
    Smoother smoother; /* Smooths the fraction of the output's range. */
    double value;
    double weight; /* This goes between 0 and 1, so that the mapping fades in and out. */
    /* This is the angle from the incoming azimuth to the mapping's own azimuth. It is unwrapped, so
     * it does not jump at half a turn. */
    double azimuth_offset_deg;
} Mapping;

/* Holds the values that a mapping can follow. */
typedef struct {
    const SignalFeatures *features;
    Threshold threshold;
    Vector position;
    double tick_seconds;
    bool is_first; /* This is true in the engine's first tick, in which nothing fades in. */
} MappingInputs;

/* Points to the values that a mapping can drive. */
typedef struct {
    Vector *point;
    Vector *room_size;
    double *room_scale;
    RackSettings *rack;
} MappingOutputs;

/* Call this once a tick. While no pitch or tonalness can be measured, the input keeps its last
 * value. */
REALTIME void mapping_advance(Mapping *mapping, const MappingParams *params,
                              const MappingInputs *inputs);

REALTIME void mapping_drive(Mapping *mapping, MappingOutputs outputs);

REALTIME static inline bool mapping_moves_source(const Mapping *mapping)
{
    return mapping->output_kind >= MAPPING_OUTPUT_AZIMUTH &&
           mapping->output_kind <= MAPPING_OUTPUT_Z;
}
