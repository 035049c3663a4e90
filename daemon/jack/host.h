/* Gives the control thread its interface to the JACK client. The host continues to exist when a
 * server stops and another starts. */
#pragma once

#include "daemon/jack/client.h"
#include "daemon/jack/ports.h"
#include "engine/control/session.h"

typedef struct JackHost JackHost;

/* While the host is not joined, the sample rate and the period are those of the last server. */
typedef struct {
    bool is_joined;
    unsigned sample_rate;
    unsigned period;
    unsigned xruns;
    float load_percent;
} JackStatus;

/* Returns NULL on failure. */
JackHost *jack_host_create(const JackOptions *options, Error *error);
void jack_host_destroy(JackHost *host);

/* Sets the session on which the functions below work. The first jack_host_join() may come before
 * this call. */
void jack_host_set_session(JackHost *host, const Session *session);

/* ---- Joining and leaving a server ---- */

bool jack_host_may_join(const JackHost *host);

/* The server's sample rate is known only after this has succeeded. */
JoinResult jack_host_join(JackHost *host, Error *error);
bool jack_host_is_joined(const JackHost *host);

/* Returns false until the first start. Until then the show waits at its first sample, and no thread
 * runs the engine. */
bool jack_host_has_begun(const JackHost *host);

/* Registers the ports, connects them, and attaches the engine. Call this after joining. On failure
 * the host is no longer joined. */
bool jack_host_start(JackHost *host, Error *error);

/* Logs that the daemon is ready, or that it is waiting for the server. Scripts such as tools/run
 * read this line. */
void jack_host_log_state(const JackHost *host);

/* If this returns true, call jack_host_leave(). The fallback clock then runs the engine until the
 * next start. */
bool jack_host_has_lost_server(const JackHost *host);
void jack_host_leave(JackHost *host);

/* Fades the sound out. Returns once the silence has reached the sound card. */
void jack_host_fade_out(const JackHost *host);

/* After this call no thread runs the engine, and the ports are silent. `host` may be NULL. */
void jack_host_detach_engine(JackHost *host);

/* Makes the audio thread run the engine, and fades the sound in if it was faded out. Returns after
 * the first cycle. */
void jack_host_attach_engine(JackHost *host);

/* ---- Ports ---- */

/* Adds the ports that a new rig needs, and connects the outputs as the rig configuration says. */
bool jack_host_provide_ports(JackHost *host, const RigConfig *rig_config, size_t output_count,
                             Error *error);

/* Returns a descriptor for poll(). When it is readable, call jack_host_clear_event(). */
int jack_host_descriptor(const JackHost *host);
void jack_host_clear_event(JackHost *host);

/* Keeps the port connections up to date. Call this only while the host is joined. Returns the
 * seconds until more work is due. */
double jack_host_poll(JackHost *host);

/* Returns true if a requested port connection is possible but has not been made yet. */
bool jack_host_is_patching(const JackHost *host);

bool jack_host_is_connected(const JackHost *host, PortKind kind, size_t index);

/* ---- Time ---- */

JackStatus jack_host_status(const JackHost *host);
unsigned jack_host_sample_rate(const JackHost *host);
unsigned jack_host_period(const JackHost *host);

/* Returns the engine's frame for the present instant. See frame_clock.h. */
uint64_t jack_host_frame_now(const JackHost *host);
