/* Where a reverb is played. */
#pragma once

#include "dsp/core/layout.h"

typedef struct {
    Vector direction;
    uint32_t output;
} Return;

/* The returns of a reverb: the two ears, or each loudspeaker that is not a subwoofer. A disabled
 * one keeps its return, so that the tail rings on when an amplifier fails. */
typedef struct {
    Return speakers[MAX_OUTPUTS];
    size_t count;
    size_t output_count;
    bool is_headphones;
    Slice played; /* of the returns; a convolution leaves the others silent */
} ReturnLayout;

void return_layout_init(ReturnLayout *returns, const Layout *layout, bool is_headphones);

/* Leaves out the returns that those outputs do not need. */
void return_layout_restrict(ReturnLayout *returns, const Layout *layout, Slice outputs);
