/* Why something is silent, in words. */
#pragma once

#include "tools/cli/watch/daemon_state.h"

typedef struct {
    Label text; /* all that apply, with commas between; empty if nothing is in the way */
    /* Nothing comes in, which is as it should be for whatever is not in use. */
    bool is_idle;
} Reasons;

/* What the reasons of all rows depend on. */
typedef struct {
    const DaemonState *state;
    bool has_soloed_source;
    bool has_soloed_speaker;
    bool has_connected_output;
} MixSummary;

MixSummary mix_summary_of(const DaemonState *state);

/* Each index is from 0. */
Reasons reasons_for_source(const MixSummary *summary, size_t index);
Reasons reasons_for_output(const MixSummary *summary, size_t index);
Reasons reasons_for_phones(const MixSummary *summary, size_t index);

/* The output, from 1, that the source plays from by `direct`; 0 if it does not. */
size_t direct_output_of(const DaemonState *state, size_t source_index);
