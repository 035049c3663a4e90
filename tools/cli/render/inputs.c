#include "tools/cli/render/inputs.h"

#include "base/file_path.h"

enum {
    DEFAULT_SAMPLE_RATE = 48000
};

/* Opens one input file, or returns NULL on failure. The first file sets the sample rate, unless the
 * user has given a rate. */
static SoundReader *open_reader(SoundInfo *all, const char *file_path, const char *output,
                                Error *error)
{
    if (files_are_same(file_path, output)) {
        error_set(error, "%s: the output would replace this input", file_path);
        return NULL;
    }
    SoundReader *reader = sound_reader_open(file_path, all->sample_rate, error);
    if (reader != NULL) {
        all->sample_rate = sound_reader_info(reader).sample_rate;
        all->seconds = fmax(all->seconds, sound_reader_info(reader).seconds);
    }
    return reader;
}

static size_t channels_of(const SoundReader *reader)
{
    return reader != NULL ? sound_reader_info(reader).channel_count : 0;
}

bool input_files_open(InputFiles *files, const RenderOptions *options, Error *error)
{
    files->info.sample_rate = options->sample_rate;
    for (size_t i = 0; i < options->input_count; i++) {
        SoundReader *reader = open_reader(&files->info, options->inputs[i], options->output, error);
        if (reader == NULL) {
            return false;
        }
        files->readers[files->reader_count++] = reader;
        files->info.channel_count += channels_of(reader);
        if (files->info.channel_count > MAX_SOURCES) {
            return FAIL(error, "the inputs have more than %d channels", MAX_SOURCES);
        }
    }
    if (options->ambisonic_input == NULL) {
        return true;
    }
    files->ambisonic_reader =
        open_reader(&files->info, options->ambisonic_input, options->output, error);
    return files->ambisonic_reader != NULL;
}

void input_files_use_silence(InputFiles *files, double seconds)
{
    SoundInfo *info = &files->info;
    info->sample_rate = info->sample_rate != 0 ? info->sample_rate : DEFAULT_SAMPLE_RATE;
    info->seconds = seconds;
    files->silent_frames = (size_t)ceil(seconds * info->sample_rate);
}

void input_files_close(InputFiles *files)
{
    for (size_t i = 0; i < MAX_SOURCES; i++) {
        sound_reader_close(files->readers[i]);
        free(files->sources[i]);
    }
    sound_reader_close(files->ambisonic_reader);
    for (size_t i = 0; i < MAX_HARMONICS; i++) {
        free(files->harmonics[i]);
    }
}

bool input_files_allocate(InputFiles *files, size_t block_frames)
{
    bool has_memory = true;
    files->block_frames = block_frames;
    for (size_t i = 0; i < files->info.channel_count && has_memory; i++) {
        files->sources[i] = ALLOCATE(float, block_frames);
        has_memory = files->sources[i] != NULL;
    }
    for (size_t i = 0; i < channels_of(files->ambisonic_reader) && has_memory; i++) {
        files->harmonics[files->ambisonic.slots[i]] = ALLOCATE(float, block_frames);
        has_memory = files->harmonics[files->ambisonic.slots[i]] != NULL;
    }
    return has_memory;
}

static bool read_harmonics(InputFiles *files, size_t *sound_frames, Error *error)
{
    float *channels[MAX_HARMONICS];
    for (size_t i = 0; i < channels_of(files->ambisonic_reader); i++) {
        channels[i] = files->harmonics[files->ambisonic.slots[i]];
    }
    return sound_reader_read(files->ambisonic_reader, channels, files->block_frames, sound_frames,
                             error);
}

bool input_files_read(InputFiles *files, size_t *sound_frames, Error *error)
{
    *sound_frames = smaller(files->silent_frames, files->block_frames);
    files->silent_frames -= *sound_frames;
    float **channels = files->sources;
    bool is_read = files->ambisonic_reader == NULL || read_harmonics(files, sound_frames, error);
    for (size_t i = 0; i < files->reader_count && is_read; i++) {
        size_t frames = 0;
        is_read =
            sound_reader_read(files->readers[i], channels, files->block_frames, &frames, error);
        *sound_frames = larger(frames, *sound_frames);
        channels += channels_of(files->readers[i]);
    }
    return is_read;
}
