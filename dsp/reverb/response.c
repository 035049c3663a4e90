#include "dsp/reverb/response.h"

#include "dsp/ambisonics/harmonics.h"
#include "dsp/core/ears.h"
#include "dsp/filters/allpass.h"

/* When several returns share a channel, each gets its own allpass filters to decorrelate it
 * (Kendall 1995). */
static const double shortest_allpass_seconds = 0.0007;
static const double longest_allpass_seconds = 0.006;
static const float allpass_gain = 0.6F;
static const double allpass_tail_seconds = 0.2;
/* A loudspeaker counts as neither left nor right if its sideways offset is less than this fraction
 * of its distance. */
static const double centre_tolerance = 0.05;

enum {
    ALLPASS_COUNT = 6,
    FIRST_ORDER_CHANNELS = 4,
};

typedef enum {
    MAPPING_BY_OUTPUT,
    MAPPING_IN_TURN,
    MAPPING_BY_SIDE,
    MAPPING_B_FORMAT,
    MAPPING_UNKNOWN,
} ChannelMapping;

static ChannelMapping mapping_of(const ImpulseResponse *response, const ReturnLayout *return_layout)
{
    const size_t count = response->channels.channel_count;
    if (response->format == RESPONSE_AMBIX || response->format == RESPONSE_FUMA) {
        return count >= FIRST_ORDER_CHANNELS ? MAPPING_B_FORMAT : MAPPING_UNKNOWN;
    }
    if (count == return_layout->output_count) {
        return MAPPING_BY_OUTPUT;
    }
    if (count == 1 || count == return_layout->count || response->format == RESPONSE_SPEAKERS) {
        return MAPPING_IN_TURN;
    }
    if (count == 2) {
        return MAPPING_BY_SIDE;
    }
    if (harmonics_are_complete(count)) {
        return MAPPING_B_FORMAT;
    }
    /* Headphones accept any number of channels, so that a show made for any hall can be tried on
     * them. */
    return return_layout->is_headphones ? MAPPING_IN_TURN : MAPPING_UNKNOWN;
}

bool response_fits(const ImpulseResponse *response, const ReturnLayout *return_layout, Error *error)
{
    const size_t count = response->channels.channel_count;
    if (mapping_of(response, return_layout) != MAPPING_UNKNOWN) {
        return true;
    }
    if (response->format != RESPONSE_AUTO) {
        return FAIL(error, "B-format has 4 channels or more, and this has %zu; see /reverb/format",
                    count);
    }
    return FAIL(error,
                "it has %zu channels; expected 1, 2, one for each loudspeaker (%zu) or B-format; "
                "'/reverb/format speakers' deals them out in turn",
                count, return_layout->count);
}

bool response_is_binaural(const ImpulseResponse *response, const ReturnLayout *return_layout)
{
    return return_layout->is_headphones && mapping_of(response, return_layout) == MAPPING_BY_OUTPUT;
}

static bool needs_decorrelation(const ImpulseResponse *response, const ReturnLayout *return_layout)
{
    if (mapping_of(response, return_layout) == MAPPING_B_FORMAT) {
        return return_layout->count > 2;
    }
    return return_layout->count > response->channels.channel_count;
}

size_t response_return_frames(const ImpulseResponse *response, const ReturnLayout *return_layout)
{
    const size_t tail_frames = (size_t)(allpass_tail_seconds * response->sample_rate);
    return response->frames + (needs_decorrelation(response, return_layout) ? tail_frames : 0);
}

/* Returns a channel's weight for a virtual first-order microphone with the max-rE pattern. In a
 * diffuse field, two such microphones that face in opposite directions are uncorrelated. */
static double b_format_weight(ResponseFormat format, Vector direction, size_t channel)
{
    const Vector axis = vector_scale(direction, sqrt(3));
    const double ambix[FIRST_ORDER_CHANNELS] = {1, -axis.x, axis.z, axis.y};
    const double fuma[FIRST_ORDER_CHANNELS] = {M_SQRT2, axis.y, -axis.x, axis.z};
    if (channel >= FIRST_ORDER_CHANNELS) {
        return 0;
    }
    return format == RESPONSE_FUMA ? fuma[channel] : ambix[channel];
}

static double weight_of(const ImpulseResponse *response, const ReturnLayout *return_layout,
                        size_t return_index, size_t channel)
{
    const Return *speaker = &return_layout->speakers[return_index];
    const Vector direction = speaker->direction;
    const size_t cycle = smaller(response->channels.channel_count, return_layout->count);
    switch (mapping_of(response, return_layout)) {
    case MAPPING_BY_OUTPUT:
        return channel == speaker->output ? 1 : 0;
    case MAPPING_IN_TURN:
        return channel % cycle == return_index % cycle ? 1 : 0;
    case MAPPING_BY_SIDE:
        if (fabs(direction.x) < centre_tolerance) {
            return M_SQRT1_2;
        }
        return (direction.x > 0) == (channel == RIGHT_EAR) ? 1 : 0;
    default:
        return b_format_weight(response->format, direction, channel);
    }
}

static bool decorrelate(float *samples, size_t frames, size_t return_index, unsigned sample_rate)
{
    unsigned short seed[3] = {1995, 0, 0};
    for (size_t skipped = 0; skipped < 2 * (size_t)ALLPASS_COUNT * (return_index + 1); skipped++) {
        erand48(seed);
    }
    for (size_t i = 0; i < ALLPASS_COUNT; i++) {
        const double fraction = ((double)i + erand48(seed)) / ALLPASS_COUNT;
        const double seconds = shortest_allpass_seconds +
                               fraction * (longest_allpass_seconds - shortest_allpass_seconds);
        Allpass allpass;
        if (!allpass_allocate(&allpass, (size_t)(seconds * sample_rate))) {
            return false;
        }
        allpass_run(&allpass, samples, frames, erand48(seed) < 0.5 ? -allpass_gain : allpass_gain,
                    0);
        free(allpass.memory);
    }
    return true;
}

bool response_make_return(const ImpulseResponse *response, const ReturnLayout *return_layout,
                          size_t return_index, float *samples)
{
    const size_t frames = response_return_frames(response, return_layout);
    memset(samples, 0, frames * sizeof(float));
    for (size_t channel = 0; channel < response->channels.channel_count; channel++) {
        const float weight = (float)weight_of(response, return_layout, return_index, channel);
        const float *own = bus_channel(&response->channels, channel);
        for (size_t i = 0; weight != 0 && i < response->frames; i++) {
            samples[i] += weight * own[i];
        }
    }
    return !needs_decorrelation(response, return_layout) ||
           decorrelate(samples, frames, return_index, response->sample_rate);
}
