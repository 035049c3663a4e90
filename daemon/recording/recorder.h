/* Records audio to sound files, for /record/start and /record/stop. Each bus can have one running
 * recording at a time. */
#pragma once

#include "daemon/recording/recording.h"
#include "engine/control/session.h"

enum {
    /* This includes the recordings that are being finished. */
    MAX_RECORDINGS = 2 * CAPTURE_BUS_COUNT
};

/* To initialise this struct, fill in the first two fields and zero the rest. */
typedef struct {
    Session *session;
    const char *folder;
    Recording *recordings[MAX_RECORDINGS];
    size_t count;
    uint32_t last_identity;
} Recorder;

/* Finishes the files. Call this only after the audio thread has stopped. */
void recorder_release(Recorder *recorder);

/* Returns the name by which /record/start knows the bus. */
const char *recorder_bus_name(CaptureBus bus);

/* These take the /record/start and /record/stop messages. If `sender` is NULL, they only check the
 * message. A new recording of a bus follows the old recording with no gap. */
bool recorder_start(Recorder *recorder, const Message *message, const Peer *sender, Error *error);
bool recorder_stop(Recorder *recorder, const Message *message, const Peer *sender, Error *error);

/* Reports failures, and frees the finished recordings. Returns the seconds until it should be
 * called again. */
double recorder_poll(Recorder *recorder, Replies *replies);

/* Returns NULL if the bus is not being recorded. */
const Recording *recorder_running(const Recorder *recorder, CaptureBus bus);
size_t recorder_running_count(const Recorder *recorder);
