/* Reads the value of any row of the parameter table that has one. It can be a parameter of the
 * scene, telemetry from the audio thread, or something that only the daemon knows, such as a
 * meter. */
#pragma once

#include "config/params/settings.h"
#include "daemon/jack/host.h"
#include "daemon/recording/recorder.h"

typedef struct {
    const Session *session;
    const JackHost *host;
    const Recorder *recorder;
    const Rejections *rejections;
    /* The first index is a PortKind. Taking a peak from the engine resets it, so all readers share
     * these copies. */
    float peaks[PORT_KIND_COUNT][MAX_SOURCES];
} Readings;

/* After this call, the meters give the highest samples between the previous call and this one. */
void readings_take_peaks(Readings *readings);

/* Works like settings_read(), for any readable row. */
bool readings_read(const Readings *readings, Target target, Value *value, Message *answer,
                   Error *error);
