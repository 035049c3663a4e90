/* This is a stateless, counter-based generator of pseudo-random numbers. The same seed and count
 * give the same number on any machine, and from whatever point a piece is started. */
#pragma once

#include <stdint.h>

#include "base/os/realtime.h"

/* Scrambles the bits with the finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
REALTIME static inline uint64_t random_mix(uint64_t bits)
{
    bits += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
}

/* Returns the random number at index `count` in the seed's sequence. The numbers are uniformly
 * distributed from 0 up to, but not including, 1. */
REALTIME static inline double random_uniform(uint64_t seed, uint64_t count)
{
    return (double)(random_mix(random_mix(seed) + count) >> 11U) * 0x1p-53;
}
