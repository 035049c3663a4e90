#include "soundfile/response_file.h"

#include "dsp/core/decibels.h"
#include "dsp/kernels/dispatch.h"
#include "dsp/reverb/convolution.h"
#include "soundfile/fir_resample.h"
#include "soundfile/reader.h"

static bool allocate_response(ImpulseResponse *response, SoundInfo info, int longest_seconds,
                              Error *error)
{
    if (info.seconds > longest_seconds) {
        return FAIL(error, "it is too long, at %.6g s; expected a response of up to %d s",
                    info.seconds, longest_seconds);
    }
    const size_t frames = (size_t)ceil(info.seconds * info.sample_rate);
    const double mebibytes =
        (double)frames * (double)(info.channel_count * sizeof(float)) / MEBIBYTE;
    if (mebibytes > MAX_CONVOLUTION_MEBIBYTES) {
        return FAIL(error, "its %zu channels would take %.0f MiB; the limit is %d",
                    info.channel_count, mebibytes, MAX_CONVOLUTION_MEBIBYTES);
    }
    response->sample_rate = info.sample_rate;
    return bus_allocate(&response->channels, info.channel_count, frames) ||
           FAIL(error, OUT_OF_MEMORY);
}

static bool read_all(ImpulseResponse *response, SoundReader *reader, Error *error)
{
    const Bus *bus = &response->channels;
    for (size_t count = 1; count > 0 && response->frames < bus->stride; response->frames += count) {
        float *channels[MAX_FILE_CHANNELS];
        for (size_t i = 0; i < bus->channel_count; i++) {
            channels[i] = bus_channel(bus, i) + response->frames;
        }
        const size_t wanted = smaller(bus->stride - response->frames, MAX_PERIOD);
        if (!sound_reader_read(reader, channels, wanted, &count, error)) {
            return false;
        }
    }
    return true;
}

static float peak_of(const ImpulseResponse *response)
{
    const Bus *bus = &response->channels;
    return scalar_kernels.peak(bus->samples, bus->channel_count * bus->stride);
}

static bool check_samples(const ImpulseResponse *response, const SoundReader *reader, Error *error)
{
    const Bus *bus = &response->channels;
    bool is_finite = !sound_reader_dropped_samples(reader);
    for (size_t i = 0; i < bus->channel_count * bus->stride && is_finite; i++) {
        is_finite = isfinite(bus->samples[i]);
    }
    if (!is_finite) {
        return FAIL(error, "it holds NaN or infinity; expected an impulse response");
    }
    return isnormal(peak_of(response)) ||
           FAIL(error, "it holds only silence; expected an impulse response");
}

static void divide(ImpulseResponse *response, float divisor)
{
    const Bus *bus = &response->channels;
    for (size_t i = 0; i < bus->channel_count * bus->stride; i++) {
        bus->samples[i] /= divisor;
    }
}

bool response_read_unscaled(ImpulseResponse *response, const char *file_path, unsigned sample_rate,
                            int longest_seconds, Error *error)
{
    SoundReader *reader = sound_reader_open(file_path, sample_rate, error);
    if (reader == NULL) {
        return false;
    }
    if (response->format == RESPONSE_AUTO && sound_reader_is_b_format(reader)) {
        response->format = RESPONSE_FUMA;
    }
    const bool is_read =
        (allocate_response(response, sound_reader_info(reader), longest_seconds, error) ||
         FAIL_AT(error, "%s", file_path)) &&
        read_all(response, reader, error) &&
        (check_samples(response, reader, error) || FAIL_AT(error, "%s", file_path));
    sound_reader_close(reader);
    if (!is_read) {
        free(response->channels.samples);
        *response = (ImpulseResponse){0};
    }
    return is_read;
}

bool response_read(ImpulseResponse *response, const char *file_path, ResponseFormat format,
                   unsigned sample_rate, Error *error)
{
    *response = (ImpulseResponse){.format = format};
    if (!response_read_unscaled(response, file_path, sample_rate, MAX_RESPONSE_SECONDS, error)) {
        return false;
    }
    /* The reverb sets its own level. The peak is normalised only so that sums cannot overflow. */
    divide(response, peak_of(response));
    return true;
}

static bool check_gain(const float *taps, size_t count, Error *error)
{
    double energy = 0;
    for (size_t i = 0; i < count; i++) {
        energy += pow((double)taps[i], 2);
    }
    const double gain_db = decibels_of(sqrt(energy));
    return gain_db <= MAX_FIR_GAIN_DB ||
           FAIL(error, "it has a gain of %.0f dB; expected a filter of up to %d dB", gain_db,
                MAX_FIR_GAIN_DB);
}

static bool copy_fir(Fir *fir, const ImpulseResponse *response, size_t channel,
                     unsigned sample_rate, Error *error)
{
    const float *taps = bus_channel(&response->channels, channel);
    return check_gain(taps, response->frames, error) &&
           fir_copy_at_rate(fir, taps, response->frames, response->sample_rate,
                            sample_rate != 0 ? sample_rate : response->sample_rate, error);
}

bool fir_read(Fir *firs, size_t count, const char *file_path, unsigned sample_rate, Error *error)
{
    ImpulseResponse response = {0};
    memset(firs, 0, count * sizeof(Fir));
    if (!response_read_unscaled(&response, file_path, 0, MAX_FIR_SECONDS, error)) {
        return false;
    }
    const size_t channel_count = response.channels.channel_count;
    bool is_read =
        channel_count <= count || FAIL(error, "it has %zu channels; expected a mono%s filter",
                                       channel_count, count > 1 ? " or stereo" : "");
    for (size_t i = 0; i < count && is_read; i++) {
        is_read = copy_fir(&firs[i], &response, i % channel_count, sample_rate, error);
    }
    free(response.channels.samples);
    return is_read || FAIL_AT(error, "%s", file_path);
}
