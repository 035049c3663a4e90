/* The pitch-register spiral (Cetta 2007): a note's pitch class gives the azimuth, its height the
 * elevation, and its level the distance. */
#pragma once

#include "engine/automation/scaling.h"

/* All zeros has heard no note. */
typedef struct {
    bool has_note;
    Smoother azimuth_deg, elevation_deg, distance;
} Spiral;

/* Call once a tick while it is active. Until its first note the source stays at `point`, and
 * between notes at the last. */
REALTIME Vector spiral_advance(Spiral *spiral, const RegisterParams *params,
                               const SignalFeatures *features, Vector point, double tick_seconds);
