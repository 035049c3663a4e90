/* Reads the files that a rig configuration names for loudspeakers and headphones: FIR correction
 * filters, the Ambisonic decoder and the headphone equaliser. A worker thread does the reading. */
#pragma once

#include "config/scene/rig_config.h"
#include "dsp/convolution/correction.h"

typedef struct {
    Fir firs[MAX_OUTPUTS]; /* The index is that of the loudspeaker in the venue. */
    Fir equalisers[EAR_COUNT];
    StoredDecoder *decoder;
    HoaBusSetup hoa_bus; /* This setup points to `decoder`. */
} RigFiles;

/* With a sample rate of 0, the files are only checked. Call rig_files_release() whatever the
 * result. */
bool rig_files_read(RigFiles *files, const RigConfig *rig_config, unsigned sample_rate,
                    Error *error);
void rig_files_release(RigFiles *files);
