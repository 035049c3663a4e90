/* The control thread uses these functions to turn the telemetry into readings and to update the
 * scene from it. */
#pragma once

#include "config/params/settings.h"
#include "engine/telemetry/telemetry.h"

enum {
    ARRIVAL_COUNT = 1 + WALL_COUNT
};

/* Holds the distance and delay of a source's direct sound (index 0) and of its reflection in each
 * wall, as they would be heard if the source stayed where it is. Without Doppler, the direct sound
 * has no delay. */
typedef struct {
    Vector position;
    double metres[ARRIVAL_COUNT];
    double seconds[ARRIVAL_COUNT];
} Arrivals;

Arrivals telemetry_arrivals(const Telemetry *telemetry, size_t source);

/* Works like settings_read(), but for a reading that comes from the audio thread. */
void telemetry_read(const Telemetry *telemetry, Target target, Value *value, Message *answer);

/* Updates the scene's trajectories and spins to their progress, so that the scene can be queried,
 * saved or compared. It uses the progress at the last mark if `uses_mark` is true, and otherwise
 * the current progress. Returns false if nothing had moved. */
bool telemetry_update_scene(const Telemetry *telemetry, bool uses_mark, Scene *scene);
