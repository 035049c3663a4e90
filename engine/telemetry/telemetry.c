#include "engine/telemetry/telemetry.h"

#include <stdlib.h>

REALTIME static void report_vector(SharedVector *shared, Vector vector)
{
    REPORT(shared->x, vector.x);
    REPORT(shared->y, vector.y);
    REPORT(shared->z, vector.z);
}

REALTIME void telemetry_report_source(Telemetry *telemetry, size_t source, const Emitter *emitter,
                                      Vector own_position)
{
    struct SourceTelemetry *shared = &telemetry->sources[source];
    report_vector(&shared->position, emitter->position);
    report_vector(&shared->own_position, own_position);
    REPORT(shared->has_doppler, emitter->params.doppler != 0);
}

REALTIME void telemetry_report_features(Telemetry *telemetry, size_t source,
                                        const SignalFeatures *features)
{
    struct SourceTelemetry *shared = &telemetry->sources[source];
    REPORT(shared->pitch_hz, features->is_pitched ? features->pitch_hz : 0);
    REPORT(shared->level_db, features->level_db);
    REPORT(shared->tonalness, features->tonalness);
    REPORT(shared->is_animated, true);
}

/* The stamp is written last and read first, so the other fields are never older than the stamp
 * says. */
REALTIME void telemetry_report_progress(Telemetry *telemetry, size_t object_index,
                                        const ObjectProgress *progress)
{
    struct ProgressTelemetry *shared = &telemetry->progress[object_index];
    REPORT(shared->plays, progress->plays);
    REPORT(shared->trajectory_seconds, progress->trajectory_seconds);
    REPORT(shared->pass_seconds, progress->pass_seconds);
    REPORT(shared->swell_phase_deg, progress->swell_phase_deg);
    for (size_t axis = 0; axis < 3; axis++) {
        REPORT(shared->angles_deg[axis], progress->angles_deg[axis]);
    }
    atomic_store_explicit(&shared->stamp, progress->stamp, memory_order_release);
}

ObjectProgress telemetry_progress(const Telemetry *telemetry, size_t object_index)
{
    const struct ProgressTelemetry *shared = &telemetry->progress[object_index];
    const uint32_t stamp = shared->stamp;
    return (ObjectProgress){stamp,
                            shared->plays,
                            shared->trajectory_seconds,
                            shared->pass_seconds,
                            {shared->angles_deg[0], shared->angles_deg[1], shared->angles_deg[2]},
                            shared->swell_phase_deg};
}

REALTIME void telemetry_report_room(Telemetry *telemetry, const TickState *tick_state,
                                    Vector own_size)
{
    report_vector(&telemetry->own_room_size, own_size);
    report_vector(&telemetry->listener, tick_state->listener);
    report_vector(&telemetry->room_size, tick_state->room.size);
    report_vector(&telemetry->room_centre, tick_state->room.centre);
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
