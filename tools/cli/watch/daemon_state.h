/* What is known of a running daemon. Its text is as it came from the network. */
#pragma once

#include "base/bounds.h"
#include "config/scene/position.h"
#include "tools/cli/watch/meter.h"

enum {
    /* More than a row has room for. */
    LABEL_SIZE = 256,
    PHONES_COUNT = 2,
    KEPT_REJECTIONS = 5,
};

typedef char Label[LABEL_SIZE];

/* What sources, loudspeakers and the master all have, or nearly. */
typedef struct {
    double gain_db;
    bool is_muted;
    bool is_soloed;
} Strip;

typedef struct {
    Label name;
    Label method;
    Label ear;
    Position position;
    bool has_live_position; /* so that is shown, and not the one last set */
    size_t input;           /* from 1; 0 is its own */
    Strip strip;
    double radius;
    double rolloff;
    size_t direct_output; /* from 1; 0 is the source's own number */
    bool is_lfe;
    bool is_parked;
    Label file; /* without its folder */
    double file_seconds;
    bool is_playing;
    Meter meter;
} SourceState;

typedef struct {
    /* Nothing says when a loudspeaker has gone, but the next dump leaves it out. */
    bool exists;
    bool is_in_dump;
    Label name;
    size_t output; /* from 1 */
    Strip strip;
    bool is_enabled;
    bool is_imaginary;
    bool is_testing;
} SpeakerState;

typedef struct {
    Label layout;
    Label score;
    Label jack;
    size_t source_count;
    size_t output_count;
    size_t first_output, last_output; /* that it plays, from 1; an older daemon leaves them 0 */
    double rate;
    double period;
    double seconds;
    double load;
    double xruns;
    double rejoins;
    double lost;
    double refused;
    double late;
    double underruns;
    double gaps;
    double dropouts;
    double rejected;
    double recordings;
    bool is_loading;
} Status;

typedef struct {
    Label address;
    Label reason;
    Label sender;
} Rejection;

typedef struct {
    double now; /* on the monotonic clock */
    Status status;
    Strip master;
    bool is_dimmed;
    bool has_limiter;
    double limiting_db;
    size_t cue;
    Vector listener;
    Label phones_mode;
    double phones_gain_db;

    SourceState sources[MAX_SOURCES];
    SpeakerState speakers[MAX_OUTPUTS];
    Meter outputs[MAX_OUTPUTS];
    Meter phones[PHONES_COUNT];
    Rejection rejections[KEPT_REJECTIONS]; /* oldest first, and no two alike */
    size_t rejection_count;
} DaemonState;

void daemon_state_clear(DaemonState *state);

/* Call on asking for a dump, and when a whole one has come. */
void daemon_state_begin_dump(DaemonState *state);
void daemon_state_end_dump(DaemonState *state);

void daemon_state_add_rejection(DaemonState *state, const Rejection *rejection);

/* The loudspeaker on that output, counted from 0; NULL if there is none. */
const SpeakerState *daemon_state_speaker_on(const DaemonState *state, size_t output);

bool daemon_state_is_for_headphones(const DaemonState *state);
/* Whether the phones play beside loudspeakers. */
bool daemon_state_has_monitor(const DaemonState *state);
/* Whether they play at all. */
bool daemon_state_has_phones(const DaemonState *state);

bool source_is_for_one_ear(const SourceState *source);
