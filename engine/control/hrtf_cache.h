/* The set that was last loaded, and the heads that have been made of it. They are kept, so that a
 * rig which is built for another reason does not wait for them again. Only the worker uses this. */
#pragma once

#include "config/scene/rig_config.h"
#include "hrtf/prepare.h"

/* All zeros is none. */
typedef struct {
    BinauralConfig binaural;
    Measurements measurements;
    HrtfSet *for_ears;
    HrtfSet *for_speakers;
} HrtfCache;

void hrtf_cache_release(HrtfCache *hrtf_cache);

/* These two lend a head until the next call. NULL on failure, which names the setting at fault. */
HrtfSet *hrtf_cache_for_ears(HrtfCache *hrtf_cache, const BinauralConfig *binaural,
                             const Format *format, Error *error);

/* What plays into a real room must not have the colour of the measuring rig, nor another room, so
 * this one is always equalised and dry. `measurements` are those that it was made of. */
HrtfSet *hrtf_cache_for_speakers(HrtfCache *hrtf_cache, const BinauralConfig *binaural,
                                 const Format *format, Measurements *measurements, Error *error);
