/* What the audio thread tells of the scene as it sounds. Each number is whole, but two of them may
 * be a tick apart. */
#pragma once

#include <stdatomic.h>

#include "config/scene/keyframes.h"
#include "dsp/analysis/features.h"
#include "dsp/core/tick_state.h"

/* The dials of a performer that run on by themselves. */
typedef struct {
    uint32_t stamp; /* of the last setting that they take account of */
    bool plays;
    double trajectory_seconds, pass_seconds;
    double angles_deg[3];
    double swell_phase_deg;
} ObjectProgress;

typedef struct {
    _Atomic double x, y, z;
} SharedVector;

/* All zeros has told nothing. */
typedef struct {
    struct SourceTelemetry {
        SharedVector position;
        SharedVector own_position; /* where its messages or its path have put it */
        _Atomic double gain_db, send_db;
        _Atomic double pitch_hz, level_db, tonalness;
        atomic_bool is_animated, has_doppler;
    } sources[MAX_SOURCES];

    struct ProgressTelemetry {
        _Atomic uint32_t stamp;
        atomic_bool plays;
        _Atomic double trajectory_seconds, pass_seconds, angles_deg[3], swell_phase_deg;
    } progress[MAX_OBJECTS];

    /* As they were at the last CONTROL_MARK. To be read once its batch's receipt has come. */
    ObjectProgress marked_progress[MAX_OBJECTS];

    SharedVector listener, room_size, own_room_size, room_centre;
    _Atomic double temperature_celsius;
    _Atomic double master_gain_db, headphones_gain_db, reverb_gain_db;
    struct TrimTelemetry {
        _Atomic double lag_db;     /* how far it is from its target */
        _Atomic uint32_t identity; /* of the loudspeaker that this is about */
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

/* Gives up a track, which may be NULL. */
REALTIME void telemetry_retire(Telemetry *telemetry, Keyframes *keyframes);

/* ---- The control thread ---- */

Vector telemetry_vector(const SharedVector *shared);
ObjectProgress telemetry_progress(const Telemetry *telemetry, size_t object_index);
void telemetry_free_keyframes(Telemetry *telemetry);
