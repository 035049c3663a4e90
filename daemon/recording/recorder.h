/* /record/start and /record/stop: a recording of each bus at a time. */
#pragma once

#include "daemon/recording/recording.h"
#include "engine/control/session.h"

enum {
    /* With those that are being finished. */
    MAX_RECORDINGS = 2 * CAPTURE_BUS_COUNT
};

/* All zeros but for the first two records nothing. */
typedef struct {
    Session *session;
    const char *folder;
    Recording *recordings[MAX_RECORDINGS];
    size_t count;
    uint32_t last_identity;
} Recorder;

/* Only once the audio thread has stopped. Finishes the files. */
void recorder_release(Recorder *recorder);

/* As /record/start takes it. */
const char *recorder_bus_name(CaptureBus bus);

/* Both take the message of their address. With no sender, they only check it. A new recording of a
 * bus takes over from the old one with no gap. */
bool recorder_start(Recorder *recorder, const Message *message, const Peer *sender, Error *error);
bool recorder_stop(Recorder *recorder, const Message *message, const Peer *sender, Error *error);

/* Reports failures, and frees what has been finished. Returns the seconds until it should be called
 * again. */
double recorder_poll(Recorder *recorder, Replies *replies);

/* NULL if that bus is not being recorded. */
const Recording *recorder_running(const Recorder *recorder, CaptureBus bus);
size_t recorder_running_count(const Recorder *recorder);
