#pragma once

#include "dsp/inserts/insert.h"

/* The source, from 1, that plays a voice with this setting: the one it names if there is such a
 * source, and otherwise the one with the insert. */
REALTIME static inline uint32_t voice_source(double setting, const InsertUpdate *update,
                                             const Format *format)
{
    const bool exists = setting >= 1 && setting <= (double)format->source_count;
    return exists ? (uint32_t)setting : update->source;
}
