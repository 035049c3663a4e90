/* The copy that `recinto watch` keeps of a running daemon's state. Its text is stored as it came
 * from the network, without escaping. */
#pragma once

#include "base/bounds.h"
#include "config/scene/position.h"
#include "tools/cli/watch/meter.h"

enum {
    /* This is more than a row can show. */
    LABEL_SIZE = 256,
    PHONES_COUNT = 2,
    KEPT_REJECTIONS = 5,
};

typedef char Label[LABEL_SIZE];

/* Holds the controls that sources, loudspeakers and the master share. The master has no solo. */
typedef struct {
    double gain_db;
    bool is_muted;
    bool is_soloed;
} StripState;

typedef struct {
    Label name;
    Label method;
    Label ear;
    Position position;
    /* This is true once the daemon has sent a /now position. That position is then shown instead of
     * the position that was last set. */
    bool has_live_position;
    size_t input; /* This counts from 1. 0 means the source's own input. */
    StripState strip;
    double radius;
    double rolloff;
    size_t direct_output; /* This counts from 1. 0 means the source's own number. */
    bool is_lfe;
    bool is_parked;
    Label file; /* This is the file name without its folder. */
    double file_seconds;
    bool is_playing;
    Meter meter;
} SourceState;

typedef struct {
    /* No message reports that a loudspeaker has been removed, but the next dump leaves it out. */
    bool exists;
    bool is_in_dump;
    Label name;
    size_t output; /* This counts from 1. */
    StripState strip;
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
    /* The daemon plays this range of outputs, counted from 1. An older daemon leaves both at 0. */
    size_t first_output, last_output;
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
} RejectionText;

typedef struct {
    double now; /* This is in seconds on the monotonic clock. */
    Status status;
    StripState master;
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
    RejectionText rejections[KEPT_REJECTIONS]; /* The oldest comes first, and no two are equal. */
    size_t rejection_count;
} DaemonState;

void daemon_state_clear(DaemonState *state);

/* Call the first when asking for a dump, and the second when a complete dump has arrived. */
void daemon_state_begin_dump(DaemonState *state);
void daemon_state_end_dump(DaemonState *state);

void daemon_state_add_rejection(DaemonState *state, const RejectionText *rejection);

/* Returns the loudspeaker on `output`, which counts from 0, or NULL if there is none. */
const SpeakerState *daemon_state_speaker_on(const DaemonState *state, size_t output);

bool daemon_state_is_for_headphones(const DaemonState *state);
/* Returns true if the headphone outputs play in addition to loudspeakers. */
bool daemon_state_has_monitor(const DaemonState *state);
/* Returns true if the headphone outputs play at all. */
bool daemon_state_has_phones(const DaemonState *state);

bool source_is_for_one_ear(const SourceState *source);
