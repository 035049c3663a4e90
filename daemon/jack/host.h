/* The JACK client, as the control thread sees it. It outlasts any one server. */
#pragma once

#include "daemon/jack/client.h"
#include "daemon/jack/ports.h"
#include "engine/control/session.h"

typedef struct JackHost JackHost;

/* While it is not joined, the rate and the period are the last server's. */
typedef struct {
    bool is_joined;
    unsigned sample_rate;
    unsigned period;
    unsigned xruns;
    float load_percent;
} JackStatus;

/* NULL on failure. */
JackHost *jack_host_create(const JackOptions *options, Error *error);
void jack_host_destroy(JackHost *host);

/* Names the session that all of the following are about, but for the first join. */
void jack_host_set_session(JackHost *host, const Session *session);

/* ---- Coming and going ---- */

bool jack_host_may_join(const JackHost *host);

/* Only then is the server's sample rate known. */
JoinResult jack_host_join(JackHost *host, Error *error);
bool jack_host_is_joined(const JackHost *host);

/* Until its first start, the show waits at its first sample, and no thread runs the engine. */
bool jack_host_has_begun(const JackHost *host);

/* Once joined: makes the ports and their connections, and lends the engine. On failure it is no
 * longer joined. */
bool jack_host_start(JackHost *host, Error *error);

/* Logs that it is ready, or else that it is waiting. Scripts such as tools/run read this. */
void jack_host_log_state(const JackHost *host);

/* If so, call jack_host_leave(), which has a stand-in run the engine until the next start. */
bool jack_host_has_lost_server(const JackHost *host);
void jack_host_leave(JackHost *host);

/* Returns once the sound card has had the silence. */
void jack_host_fade_out(const JackHost *host);

/* After a recall no thread runs the engine, and the ports are silent. `host` may be NULL. */
void jack_host_detach_engine(JackHost *host);

/* Has the audio thread run it, and fade it in if it was faded out. Returns after its first cycle.
 */
void jack_host_attach_engine(JackHost *host);

/* ---- Ports ---- */

/* Adds the ports that a new rig needs, and connects the outputs as its plan says. */
bool jack_host_provide_ports(JackHost *host, const RigConfig *rig_config, size_t output_count,
                             Error *error);

/* For poll(): when it is readable, call jack_host_clear_event(). */
int jack_host_descriptor(const JackHost *host);
void jack_host_clear_event(JackHost *host);

/* While joined: keeps the connections up to date. Returns the seconds until more is due. */
double jack_host_poll(JackHost *host);

/* Whether a connection that has been asked for, and could be made, is still to be. */
bool jack_host_is_patching(const JackHost *host);

bool jack_host_is_connected(const JackHost *host, PortKind kind, size_t index);

/* ---- Time ---- */

JackStatus jack_host_status(const JackHost *host);
unsigned jack_host_sample_rate(const JackHost *host);
unsigned jack_host_period(const JackHost *host);

/* The engine's frame that belongs to this instant, as in frame_clock.h. */
uint64_t jack_host_frame_now(const JackHost *host);
