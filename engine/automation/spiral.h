/* The pitch-register spiral (Cetta 2007) positions a source by its sound. A note's pitch class
 * gives the azimuth, its pitch height gives the elevation, and its level gives the distance. */
#pragma once

#include "engine/automation/scaling.h"

/* A zeroed struct has not heard a note yet. */
typedef struct {
    bool has_note;
    Smoother azimuth_deg, elevation_deg, distance;
} Spiral;

/* Returns the source's position. Call this once a tick while the spiral is active. The source stays
 * at `point` until the first note. Between notes it stays at the last note's position. */
REALTIME Vector spiral_advance(Spiral *spiral, const PitchSpiralParams *params,
                               const SignalFeatures *features, Vector point, double tick_seconds);
