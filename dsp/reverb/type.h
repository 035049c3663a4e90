/* The types of reverb, and the limits of the decay time (T60) and the predelay. */
#pragma once

typedef enum {
    REVERB_OFF,
    REVERB_FDN,
    REVERB_CONVOLUTION,
    REVERB_SCHROEDER,
    REVERB_MOORER,
    REVERB_JCREV,
} ReverbType;

#define SHORTEST_T60_SECONDS 0.1
#define LONGEST_T60_SECONDS 60.0
#define LONGEST_PREDELAY_SECONDS 1.0
