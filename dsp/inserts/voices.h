/* Finds the source that plays a voice of the harmoniser or the fragmenter. */
#pragma once

#include "dsp/inserts/insert.h"

/* Returns the source, numbered from 1, that `setting` names. If there is no such source, it returns
 * the source that has the insert. */
REALTIME static inline uint32_t voice_source(double setting, const InsertUpdate *update,
                                             const EngineFormat *format)
{
    const bool exists = setting >= 1 && setting <= (double)format->source_count;
    return exists ? (uint32_t)setting : update->source;
}
