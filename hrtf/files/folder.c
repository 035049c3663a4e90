#include "hrtf/files/folder.h"

#include <arpa/inet.h>
#include <errno.h>
#include <float.h>
#include <limits.h>
#include <stdio.h>

#include "base/text.h"
#include "hrtf/files/catalogue.h"
#include "soundfile/response_file.h"

enum {
    /* PKU's files are the largest. */
    LARGEST_RAW_FILE = sizeof(double) * EAR_COUNT * 1024
};

/* A .dat file has no header, so its format must be known in advance. */
static const struct {
    size_t channel_count;
    size_t frames;
    unsigned sample_rate;
    size_t sample_bytes;
} shapes[] = {
    [NAMING_MIT_COMPACT] = {EAR_COUNT, 128, 44100, sizeof(int16_t)},
    [NAMING_MIT_FULL] = {1, 512, 44100, sizeof(int16_t)},
    [NAMING_PKU] = {EAR_COUNT, 1024, 65536, sizeof(double)},
};

/* MIT's samples are big-endian and interleaved. PKU's are little-endian, and all samples of one ear
 * come before those of the other. */
static float raw_sample(const unsigned char *bytes, Naming naming, size_t channel, size_t frame)
{
    if (naming != NAMING_PKU) {
        uint16_t word = 0;
        memcpy(&word, bytes + sizeof word * (frame * shapes[naming].channel_count + channel),
               sizeof word);
        return (float)(int16_t)ntohs(word) / -(float)INT16_MIN;
    }
    uint64_t word = 0;
    const unsigned char *first = bytes + sizeof word * (channel * shapes[naming].frames + frame);
    for (size_t i = 0; i < sizeof word; i++) {
        word |= (uint64_t)first[i] << (CHAR_BIT * i);
    }
    double sample = 0;
    memcpy(&sample, &word, sizeof sample);
    return fabs(sample) < (double)FLT_MAX ? (float)sample : NAN;
}

static bool read_raw(ImpulseResponse *file, const char *file_path, Naming naming, Error *error)
{
    FILE *stream = fopen(file_path, "rbe");
    if (stream == NULL) {
        return FAIL(error, "cannot open it: %s", strerror(errno));
    }
    unsigned char bytes[LARGEST_RAW_FILE + 1];
    const size_t size = fread(bytes, 1, sizeof bytes, stream);
    fclose(stream);
    const size_t channel_count = shapes[naming].channel_count;
    file->frames = shapes[naming].frames;
    file->sample_rate = shapes[naming].sample_rate;
    const size_t expected = channel_count * file->frames * shapes[naming].sample_bytes;
    if (size != expected) {
        return FAIL(error, "it is %s; expected %zu bytes",
                    size < expected ? "cut short" : "too long", expected);
    }
    if (!bus_allocate(&file->channels, channel_count, file->frames)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    for (size_t i = 0; i < channel_count * file->frames; i++) {
        file->channels.samples[i] = raw_sample(bytes, naming, i / file->frames, i % file->frames);
        if (!isfinite(file->channels.samples[i])) {
            return FAIL(error, "it holds NaN or infinity; expected an impulse response");
        }
    }
    return true;
}

/* Call free(file->channels.samples) whether this succeeds or not. */
static bool read_file(ImpulseResponse *file, const char *file_path, Naming naming, Error *error)
{
    *file = (ImpulseResponse){0};
    const bool is_read =
        text_has_ending(file_path, ".dat")
            ? read_raw(file, file_path, naming, error) || FAIL_AT(error, "%s", file_path)
            : response_read_unscaled(file, file_path, 0, LONGEST_MEASUREMENT_SECONDS, error);
    return is_read && (file->channels.channel_count == shapes[naming].channel_count ||
                       FAIL(error, "%s: it has %zu channels; expected %zu", file_path,
                            file->channels.channel_count, shapes[naming].channel_count));
}

static bool is_same_position(const CatalogueEntry *first, const CatalogueEntry *second)
{
    return first->position.azimuth_deg == second->position.azimuth_deg &&
           first->position.elevation_deg == second->position.elevation_deg &&
           first->position.distance == second->position.distance;
}

/* Returns the index after the last file that has the same position as the file `first`. */
static size_t end_of_position(const Catalogue *catalogue, size_t first)
{
    size_t end = first + 1;
    while (end < catalogue->count &&
           is_same_position(&catalogue->files[first], &catalogue->files[end])) {
        end++;
    }
    return end;
}

static bool is_mirrored(const Catalogue *catalogue, const CatalogueEntry *file)
{
    const Vector direction = vector_direction(vector_from_polar(file->position));
    return catalogue->naming == NAMING_MIT_COMPACT && fabs(direction.x) > NEGLIGIBLE;
}

/* Takes the length and the sample rate of all measurements from the first file. */
static bool allocate_measurements(Measurements *measurements, const Catalogue *catalogue,
                                  const char *folder, Error *error)
{
    size_t count = 0;
    for (size_t i = 0; i < catalogue->count; i = end_of_position(catalogue, i)) {
        count += is_mirrored(catalogue, &catalogue->files[i]) ? 2 : 1;
    }
    ImpulseResponse first;
    const bool is_allocated =
        read_file(&first, catalogue->files[0].file_path, catalogue->naming, error) &&
        (measurements_allocate(measurements, count, first.frames, first.sample_rate, error) ||
         FAIL_AT(error, "%s", folder));
    free(first.channels.samples);
    return is_allocated;
}

static bool load_file(Measurements *measurements, size_t index, const CatalogueEntry *entry,
                      Naming naming, Error *error)
{
    ImpulseResponse file;
    const bool is_read =
        read_file(&file, entry->file_path, naming, error) &&
        ((file.frames == measurements->response_frames &&
          file.sample_rate == measurements->sample_rate) ||
         FAIL(error, "%s: it has %zu frames at %u Hz; expected %zu at %g, as the first file has",
              entry->file_path, file.frames, file.sample_rate, measurements->response_frames,
              measurements->sample_rate));
    for (size_t i = 0; is_read && i < file.channels.channel_count; i++) {
        memcpy(measurements_slot(measurements, index, entry->is_right_ear ? RIGHT_EAR : i),
               bus_channel(&file.channels, i), file.frames * sizeof(float));
    }
    free(file.channels.samples);
    return is_read;
}

/* Loads the measurement at one position. `first` and `last` are the first and the last file for
 * that position. There may be more than one file for each ear. */
static bool load_position(Measurements *measurements, size_t index, const CatalogueEntry *first,
                          const CatalogueEntry *last, Naming naming, Error *error)
{
    const Polar position = first->position;
    measurements->all[index].direction =
        vector_from_polar((Polar){position.azimuth_deg, position.elevation_deg, 1});
    measurements->all[index].distance = position.distance;
    if (naming == NAMING_MIT_FULL && first->is_right_ear == last->is_right_ear) {
        return FAIL(error, "%s: the other ear's file is missing", first->file_path);
    }
    return load_file(measurements, index, first, naming, error) &&
           (naming != NAMING_MIT_FULL || load_file(measurements, index, last, naming, error));
}

static Measurement mirror_of(Measurement measurement)
{
    const float *left = measurement.responses[RIGHT_EAR];
    measurement.responses[RIGHT_EAR] = measurement.responses[LEFT_EAR];
    measurement.responses[LEFT_EAR] = left;
    measurement.direction.x = -measurement.direction.x;
    return measurement;
}

/* Other programs that read the PKU set disagree about which way its azimuth runs. The data decides
 * here, because the nearer ear hears the sound first. */
static void fix_azimuth_sign(Measurements *measurements)
{
    double correlation = 0;
    for (size_t i = 0; i < measurements->count; i++) {
        const Measurement *measurement = &measurements->all[i];
        const double left_later = (double)measurement_onset(measurements, measurement, LEFT_EAR) -
                                  (double)measurement_onset(measurements, measurement, RIGHT_EAR);
        correlation += measurement->direction.x * left_later;
    }
    for (size_t i = 0; i < measurements->count && correlation < 0; i++) {
        measurements->all[i].direction.x *= -1;
    }
}

static bool load_all(Measurements *measurements, const Catalogue *catalogue, Error *error)
{
    size_t index = 0;
    for (size_t i = 0; i < catalogue->count; i = end_of_position(catalogue, i)) {
        const CatalogueEntry *first = &catalogue->files[i];
        const CatalogueEntry *last = &catalogue->files[end_of_position(catalogue, i) - 1];
        if (!load_position(measurements, index++, first, last, catalogue->naming, error)) {
            return false;
        }
        if (is_mirrored(catalogue, first)) {
            measurements->all[index] = mirror_of(measurements->all[index - 1]);
            index++;
        }
    }
    if (catalogue->naming == NAMING_PKU) {
        fix_azimuth_sign(measurements);
    }
    measurements->format = naming_description(catalogue->naming);
    return true;
}

bool folder_read(Measurements *measurements, const char *folder, Error *error)
{
    Catalogue catalogue;
    const bool is_read = catalogue_list(&catalogue, folder, error) &&
                         allocate_measurements(measurements, &catalogue, folder, error) &&
                         load_all(measurements, &catalogue, error);
    catalogue_release(&catalogue);
    return is_read;
}
