#include "config/rig_files.h"

#include "sound/response_file.h"

bool rig_files_read(RigFiles *files, const Plan *plan, unsigned sample_rate, Error *error)
{
    *files = (RigFiles){0};
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const Speaker *speaker = &plan->venue.speakers[i];
        if (speaker->fir[0] != '\0' &&
            !fir_read(&files->firs[i], speaker->fir, sample_rate, error)) {
            error_prefix(error, "the fir of speaker %zu", i + 1);
            return fail_from(&speaker->origin, error);
        }
    }
    return true;
}

void rig_files_release(RigFiles *files)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        free(files->firs[i].taps);
    }
}
