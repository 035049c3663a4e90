/* Caches the HRIR measurements that were last loaded and the HRTF sets that were prepared from
 * them. A rig that is rebuilt for another reason then does not wait for them again. Only the worker
 * uses the cache. */
#pragma once

#include "config/scene/rig_config.h"
#include "hrtf/prepare.h"

/* A zeroed struct is an empty cache. */
typedef struct {
    BinauralConfig binaural;
    Measurements measurements;
    HrtfSet *for_ears;
    HrtfSet *for_speakers;
} HrtfCache;

void hrtf_cache_release(HrtfCache *hrtf_cache);

/* Returns the HRTF set for headphones. The cache owns the set, which is valid until the next call
 * of either function. On failure it returns NULL, and the error names the setting at fault. */
HrtfSet *hrtf_cache_for_ears(HrtfCache *hrtf_cache, const BinauralConfig *binaural,
                             const EngineFormat *format, Error *error);

/* Works like hrtf_cache_for_ears(), but returns the set for crosstalk cancellation. Sound that
 * plays into a real room must not have the colouration of the measuring equipment or of another
 * room, so this set is always equalised and dry. `measurements` receives the measurements that the
 * set was made from. */
HrtfSet *hrtf_cache_for_speakers(HrtfCache *hrtf_cache, const BinauralConfig *binaural,
                                 const EngineFormat *format, Measurements *measurements,
                                 Error *error);
