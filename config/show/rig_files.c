#include "config/show/rig_files.h"

#include "config/formats/layout/import.h"
#include "dsp/kernels/dispatch.h"
#include "hrtf/equaliser/equaliser.h"
#include "soundfile/response_file.h"

static bool read_firs(RigFiles *files, const Venue *venue, unsigned sample_rate, Error *error)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const VenueSpeaker *speaker = &venue->speakers[i];
        if (speaker->fir[0] != '\0' &&
            !fir_read(&files->firs[i], 1, speaker->fir, sample_rate, error)) {
            error_prefix(error, "the fir of speaker %zu", i + 1);
            return fail_from(&speaker->origin, error);
        }
    }
    return true;
}

/* Checks that each loudspeaker which the decoder uses exists. A row that has only the W channel
 * belongs to a subwoofer. It needs no loudspeaker, because bass management replaces it. */
static bool check_rows(const StoredDecoder *decoder, const Venue *venue, Error *error)
{
    for (size_t i = 0; i < MAX_OUTPUTS && !venue->is_headphones; i++) {
        const bool has_direction =
            scalar_kernels.peak(decoder->rows[UPPER_BAND][i] + 1, MAX_HARMONICS - 1) > 0;
        if (has_direction && !speaker_is_real(&venue->speakers[i])) {
            return FAIL(error,
                        "%s: the decoder plays from speaker %zu, which the layout does not have",
                        venue->decoder_file, i + 1);
        }
    }
    return true;
}

static bool read_decoder(RigFiles *files, const Venue *venue, Error *error)
{
    if (venue->decoder_file[0] == '\0') {
        return true;
    }
    files->decoder = import_decoder(venue->decoder_file, error);
    files->hoa_bus.decoder.stored = files->decoder;
    return (files->decoder != NULL && check_rows(files->decoder, venue, error)) ||
           fail_from(&venue->decoder_origin, error);
}

static bool read_equaliser(RigFiles *files, const NamedFile *file, unsigned sample_rate,
                           Error *error)
{
    return file->name[0] == '\0' ||
           equaliser_read(files->equalisers, file->name, sample_rate, error) ||
           fail_from(&file->origin, error);
}

bool rig_files_read(RigFiles *files, const RigConfig *rig_config, unsigned sample_rate,
                    Error *error)
{
    *files = (RigFiles){0};
    return rig_config_to_hoa_bus_setup(rig_config, &files->hoa_bus, error) &&
           read_firs(files, &rig_config->venue, sample_rate, error) &&
           read_decoder(files, &rig_config->venue, error) &&
           read_equaliser(files, &rig_config->headphones.equaliser, sample_rate, error);
}

void rig_files_release(RigFiles *files)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        free(files->firs[i].taps);
    }
    free(files->equalisers[LEFT_EAR].taps);
    free(files->equalisers[RIGHT_EAR].taps);
    free(files->decoder);
}
