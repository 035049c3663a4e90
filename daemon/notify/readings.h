/* The value of any row that has one: a parameter of the scene, what the audio thread finds, or what
 * only the daemon knows, such as a meter. */
#pragma once

#include "config/params/settings.h"
#include "daemon/jack/host.h"
#include "daemon/recording/recorder.h"

typedef struct {
    const Session *session;
    const JackHost *host;
    const Recorder *recorder;
    const Rejections *rejections;
    /* By PortKind. Taking a peak resets it, so all who ask share these. */
    float peaks[PORT_KIND_COUNT][MAX_SOURCES];
} Readings;

/* The meters then read the highest samples between the last call and this one. */
void readings_take_peaks(Readings *readings);

/* As settings_read(), for any readable row. */
bool readings_read(const Readings *readings, Target target, Value *value, Message *answer,
                   Error *error);
