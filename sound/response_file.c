#include "sound/response_file.h"

#include "dsp/reverb/convolution.h"
#include "sound/reader.h"

static bool make_room(Response *response, SoundInfo info, Error *error)
{
    if (info.seconds > MAX_RESPONSE_SECONDS) {
        return FAIL(error, "it is too long, at %.6g s; expected a response of up to %d s",
                    info.seconds, MAX_RESPONSE_SECONDS);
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

static bool read_all(Response *response, SoundReader *reader, Error *error)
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

/* The level does not matter, since the reverb sets its own; but it must leave room for sums. */
static bool normalise(Response *response, const SoundReader *reader, Error *error)
{
    float *samples = response->channels.samples;
    const size_t count = response->channels.channel_count * response->channels.stride;
    bool is_finite = !sound_reader_dropped_samples(reader);
    for (size_t i = 0; i < count && is_finite; i++) {
        is_finite = isfinite(samples[i]);
    }
    if (!is_finite) {
        return FAIL(error, "it holds NaN or infinity; expected an impulse response");
    }
    const float peak = scalar_kernels.peak(samples, count);
    if (!isnormal(peak)) {
        return FAIL(error, "it holds only silence; expected an impulse response");
    }
    for (size_t i = 0; i < count; i++) {
        samples[i] /= peak;
    }
    return true;
}

bool response_read(Response *response, const char *path, ResponseFormat format,
                   unsigned sample_rate, Error *error)
{
    *response = (Response){.format = format};
    SoundReader *reader = sound_reader_open(path, sample_rate, error);
    if (reader == NULL) {
        return false;
    }
    if (format == RESPONSE_AUTO && sound_reader_is_b_format(reader)) {
        response->format = RESPONSE_FUMA;
    }
    const bool is_read =
        (make_room(response, sound_reader_info(reader), error) || FAIL_AT(error, "%s", path)) &&
        read_all(response, reader, error) &&
        (normalise(response, reader, error) || FAIL_AT(error, "%s", path));
    sound_reader_close(reader);
    if (!is_read) {
        free(response->channels.samples);
        *response = (Response){0};
    }
    return is_read;
}
