/* The algorithmic reverbs: a feedback delay network (FDN), and the classic comb and allpass reverbs
 * of Schroeder, Moorer and Chowning. */
#pragma once

#include "dsp/core/format.h"
#include "dsp/reverb/tank.h"
#include "dsp/reverb/type.h"

/* Creates the tank for `fdn`, `schroeder`, `moorer` or `jcrev`. Returns NULL when out of memory. */
Tank *algorithmic_create(const EngineFormat *format, ReverbType type, size_t return_count);
