#include "engine/telemetry/telemetry.h"

#include <stdlib.h>

REALTIME static void tell_vector(SharedVector *shared, Vector vector)
{
    REPORT(shared->x, vector.x);
    REPORT(shared->y, vector.y);
    REPORT(shared->z, vector.z);
}

REALTIME void telemetry_report_source(Telemetry *telemetry, size_t source, const Emitter *emitter,
                                      Vector own_position)
{
    struct SourceTelemetry *told = &telemetry->sources[source];
    tell_vector(&told->position, emitter->position);
    tell_vector(&told->own_position, own_position);
    REPORT(told->has_doppler, emitter->has_doppler);
}

REALTIME void telemetry_report_features(Telemetry *telemetry, size_t source,
                                        const SignalFeatures *features)
{
    struct SourceTelemetry *told = &telemetry->sources[source];
    REPORT(told->pitch_hz, features->is_pitched ? features->pitch_hz : 0);
    REPORT(told->level_db, features->level_db);
    REPORT(told->tonalness, features->tonalness);
    REPORT(told->is_animated, true);
}

/* The stamp is written last and read first, so the rest is never older than it says. */
REALTIME void telemetry_report_progress(Telemetry *telemetry, size_t object_index,
                                        const ObjectProgress *progress)
{
    struct ProgressTelemetry *told = &telemetry->progress[object_index];
    REPORT(told->plays, progress->plays);
    REPORT(told->trajectory_seconds, progress->trajectory_seconds);
    REPORT(told->pass_seconds, progress->pass_seconds);
    REPORT(told->swell_phase_deg, progress->swell_phase_deg);
    for (size_t axis = 0; axis < 3; axis++) {
        REPORT(told->angles_deg[axis], progress->angles_deg[axis]);
    }
    atomic_store_explicit(&told->stamp, progress->stamp, memory_order_release);
}

ObjectProgress telemetry_progress(const Telemetry *telemetry, size_t object_index)
{
    const struct ProgressTelemetry *told = &telemetry->progress[object_index];
    const uint32_t stamp = told->stamp;
    return (ObjectProgress){stamp,
                            told->plays,
                            told->trajectory_seconds,
                            told->pass_seconds,
                            {told->angles_deg[0], told->angles_deg[1], told->angles_deg[2]},
                            told->swell_phase_deg};
}

REALTIME void telemetry_report_room(Telemetry *telemetry, const TickState *tick_state,
                                    Vector own_size)
{
    tell_vector(&telemetry->own_room_size, own_size);
    tell_vector(&telemetry->listener, tick_state->listener);
    tell_vector(&telemetry->room_size, tick_state->room.size);
    tell_vector(&telemetry->room_centre, tick_state->room.centre);
    REPORT(telemetry->temperature_celsius, tick_state->room.climate.temperature_celsius);
}

Vector telemetry_vector(const SharedVector *shared)
{
    return (Vector){shared->x, shared->y, shared->z};
}

/* The control thread only ever empties the list, so a second try cannot fail. */
REALTIME void telemetry_retire(Telemetry *telemetry, Keyframes *keyframes)
{
    if (keyframes == NULL) {
        return;
    }
    Keyframes *first = telemetry->retired_keyframes;
    do {
        keyframes->next_retired = first;
    } while (!atomic_compare_exchange_strong(&telemetry->retired_keyframes, &first, keyframes));
}

void telemetry_free_keyframes(Telemetry *telemetry)
{
    for (Keyframes *keyframes = atomic_exchange(&telemetry->retired_keyframes, NULL);
         keyframes != NULL;) {
        Keyframes *next = keyframes->next_retired;
        free(keyframes);
        keyframes = next;
    }
}
