/* The return layout lists the outputs that a reverb plays on, and their directions. */
#pragma once

#include "dsp/core/layout.h"

typedef struct {
    Vector direction;
    uint32_t output;
} Return;

/* The returns of a reverb are the two ears, or all loudspeakers except the subwoofers. A disabled
 * loudspeaker keeps its return, so that the reverb tail continues when an amplifier fails. */
typedef struct {
    Return speakers[MAX_OUTPUTS];
    size_t count;
    size_t output_count;
    bool is_headphones;
    /* Only these returns are played. A convolution reverb leaves the others silent. */
    Slice played;
} ReturnLayout;

void return_layout_init(ReturnLayout *returns, const Layout *layout, bool is_headphones);

/* Narrows `played` by dropping, from both ends, the returns that `outputs` do not need. */
void return_layout_restrict(ReturnLayout *returns, const Layout *layout, Slice outputs);
