/* What the control thread makes of the telemetry. */
#pragma once

#include "config/params/settings.h"
#include "engine/telemetry/telemetry.h"

enum {
    ARRIVAL_COUNT = 1 + WALL_COUNT
};

/* The direct sound of a source, and its reflection in each wall, as they would be heard if it
 * stayed where it is. Without Doppler the direct sound takes no time. */
typedef struct {
    Vector position;
    double metres[ARRIVAL_COUNT];
    double seconds[ARRIVAL_COUNT];
} Arrivals;

Arrivals telemetry_arrivals(const Telemetry *telemetry, size_t source);

/* As settings_read(), for a reading of what the audio thread finds. */
void telemetry_read(const Telemetry *telemetry, Target target, Value *value, Message *answer);

/* Brings the scene's paths and spins to where they have run on to, now or at the last mark, so that
 * it can be asked, saved or compared. False if none had moved. */
bool telemetry_catch_up(const Telemetry *telemetry, bool uses_mark, Scene *scene);
