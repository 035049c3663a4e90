/* The files that a plan's loudspeakers and headphones name. A worker reads them. */
#pragma once

#include "config/scene/rig_config.h"
#include "dsp/convolution/correction.h"

typedef struct {
    Fir firs[MAX_OUTPUTS]; /* by loudspeaker number */
    Fir equalisers[EAR_COUNT];
    StoredDecoder *decoder;
    HoaBusSetup hoa_bus; /* with that decoder */
} RigFiles;

/* A rate of 0 only checks them. rig_files_release() is safe whatever the result. */
bool rig_files_read(RigFiles *files, const RigConfig *rig_config, unsigned sample_rate,
                    Error *error);
void rig_files_release(RigFiles *files);
