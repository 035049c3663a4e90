/* Explains in words why a source or an output is silent. */
#pragma once

#include "tools/cli/watch/daemon_state.h"

typedef struct {
    /* This lists all reasons that apply, separated by commas. It is empty if there are none. */
    Label text;
    /* This is true if no signal comes in, which is normal for a source or output that is not in
     * use. */
    bool is_idle;
} Reasons;

/* Holds the facts about the whole mix that the reasons of every row depend on. */
typedef struct {
    const DaemonState *state;
    bool has_soloed_source;
    bool has_soloed_speaker;
    bool has_connected_output;
} MixSummary;

MixSummary mix_summary_of(const DaemonState *state);

/* Each index counts from 0. */
Reasons reasons_for_source(const MixSummary *summary, size_t index);
Reasons reasons_for_output(const MixSummary *summary, size_t index);
Reasons reasons_for_phones(const MixSummary *summary, size_t index);

/* Returns the output, counted from 1, that the source plays from with the method `direct`. Returns
 * 0 if the source does not play that way. */
size_t direct_output_of(const DaemonState *state, size_t source_index);
