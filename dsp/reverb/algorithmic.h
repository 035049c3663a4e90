#pragma once

#include "dsp/core/format.h"
#include "dsp/reverb/tank.h"
#include "dsp/reverb/type.h"

/* The tank of `fdn`, `schroeder`, `moorer` or `jcrev`. NULL when out of memory. */
Tank *algorithmic_create(const Format *format, ReverbType type, size_t return_count);
