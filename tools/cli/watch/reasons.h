/* Why something is silent, in words. */
#pragma once

#include "tools/cli/watch/mirror.h"

typedef struct {
    Label text; /* all that apply, with commas between; empty if nothing is in the way */
    /* Nothing comes in, which is as it should be for whatever is not in use. */
    bool is_idle;
} Reasons;

/* What the reasons of all rows depend on. */
typedef struct {
    const Mirror *mirror;
    bool has_soloed_source;
    bool has_soloed_speaker;
    bool has_connected_output;
} Survey;

Survey survey_of(const Mirror *mirror);

/* Each index is from 0. */
Reasons reasons_for_source(const Survey *survey, size_t index);
Reasons reasons_for_output(const Survey *survey, size_t index);
Reasons reasons_for_phones(const Survey *survey, size_t index);

/* The output, from 1, that the source plays from by `direct`; 0 if it does not. */
size_t direct_output_of(const Mirror *mirror, size_t source_index);
