/* Random numbers with no state: the same seed and count give the same number, on any machine and
 * wherever a piece is started from. */
#pragma once

#include <stdint.h>

#include "base/realtime.h"

/* The finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
REALTIME static inline uint64_t random_mix(uint64_t bits)
{
    bits += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
}

/* Draw number `count` of a seed: evenly spread from 0 up to, but never at, 1. */
REALTIME static inline double random_uniform(uint64_t seed, uint64_t count)
{
    return (double)(random_mix(random_mix(seed) + count) >> 11U) * 0x1p-53;
}
