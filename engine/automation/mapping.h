/* A follower or a coordinate drives a coordinate, the room's size or an insert. */
#pragma once

#include "engine/automation/scaling.h"

/* All zeros drives nothing. */
typedef struct {
    MappingInput input_kind;
    MappingOutput output_kind;
    Smoother smoother; /* of the way across the output's range */
    double value;
    double weight;             /* it takes over gradually, and lets go so */
    double azimuth_offset_deg; /* from the azimuth that it is given to its own, with no jump at half
                                  a turn */
} Mapping;

/* What a mapping can follow. */
typedef struct {
    const SignalFeatures *features;
    Threshold threshold;
    Vector position;
    double tick_seconds;
    bool is_first; /* the engine's first tick, in which nothing fades in */
} MappingInputs;

/* What it can drive. */
typedef struct {
    Vector *point;
    Vector *room_size;
    double *room_scale;
    RackSettings *rack;
} MappingOutputs;

/* Call once a tick. A pitch or a tonalness that cannot be heard keeps its last value. */
REALTIME void mapping_advance(Mapping *mapping, const MappingParams *params,
                              const MappingInputs *inputs);

REALTIME void mapping_drive(Mapping *mapping, MappingOutputs outputs);

REALTIME static inline bool mapping_moves_source(const Mapping *mapping)
{
    return mapping->output_kind >= MAPPING_OUTPUT_AZIMUTH &&
           mapping->output_kind <= MAPPING_OUTPUT_Z;
}
