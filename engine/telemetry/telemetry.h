/* Telemetry is what the audio thread reports about the scene as it sounds. It is lock-free: each
 * number is atomic, but two numbers may come from different ticks, one tick apart. */
#pragma once

#include <stdatomic.h>

#include "config/scene/keyframes.h"
#include "config/scene/object_params.h"
#include "dsp/analysis/features.h"
#include "dsp/core/tick_state.h"

/* Holds the parameters of an animated object that advance by themselves. */
typedef struct {
    uint32_t stamp; /* Identifies the last setting that these values include. */
    bool plays;
    double trajectory_seconds, pass_seconds;
    double angles_deg[3];
    double swell_phase_deg;
} ObjectProgress;

typedef struct {
    _Atomic double x, y, z;
} SharedVector;

/* A zeroed struct has reported nothing yet. */
typedef struct {
    struct SourceTelemetry {
        SharedVector position;
        SharedVector own_position; /* The source's messages or its trajectory have put it here. */
        _Atomic double params[SOURCE_PARAM_COUNT];
        _Atomic double pitch_hz, level_db, tonalness;
        atomic_bool is_animated, has_doppler;
    } sources[MAX_SOURCES];

    struct ProgressTelemetry {
        _Atomic uint32_t stamp;
        atomic_bool plays;
        _Atomic double trajectory_seconds, pass_seconds, angles_deg[3], swell_phase_deg;
    } progress[MAX_OBJECTS];

    /* This is the progress at the last CHANGE_MARK. Read it only after the receipt for that batch
     * has arrived. */
    ObjectProgress marked_progress[MAX_OBJECTS];

    SharedVector listener, room_size, own_room_size, room_centre;
    _Atomic double params[SCENE_PARAM_COUNT];
    struct TrimTelemetry {
        _Atomic double lag_db;     /* The trim's gain is this far from its target. */
        _Atomic uint32_t identity; /* Identifies the loudspeaker that the trim belongs to. */
    } trims[MAX_OUTPUTS];
    _Atomic(Keyframes *) retired_keyframes;
} Telemetry;

/* ---- The audio thread ---- */

#define REPORT(field, value) atomic_store_explicit(&(field), (value), memory_order_relaxed)

REALTIME void telemetry_report_source(Telemetry *telemetry, size_t source, const Emitter *emitter,
                                      Vector own_position);
REALTIME void telemetry_report_features(Telemetry *telemetry, size_t source,
                                        const SignalFeatures *features);
REALTIME void telemetry_report_progress(Telemetry *telemetry, size_t object_index,
                                        const ObjectProgress *progress);
REALTIME void telemetry_report_room(Telemetry *telemetry, const TickState *tick_state,
                                    Vector own_size);

/* Passes old keyframes to the control thread, which frees them. `keyframes` may be NULL. */
REALTIME void telemetry_retire(Telemetry *telemetry, Keyframes *keyframes);

/* ---- The control thread ---- */

Vector telemetry_vector(const SharedVector *shared);
ObjectProgress telemetry_progress(const Telemetry *telemetry, size_t object_index);
void telemetry_free_keyframes(Telemetry *telemetry);
