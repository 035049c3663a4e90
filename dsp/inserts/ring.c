/* The `ring` insert is a ring modulator, which multiplies the input by a carrier. The carrier is a
 * cosine that starts at its peak, so at 0 Hz the input passes unchanged. */
#include "dsp/core/geometry.h"
#include "dsp/inserts/glide.h"
#include "dsp/inserts/insert.h"

/* This is a fraction of the sample rate. */
#define HIGHEST_CARRIER 0.45

typedef struct {
    Insert insert;
    EngineFormat format;
    double frequency_hz;
    /* This is in cycles per tick. It is smoothed, because a jump would put a corner in the
     * waveform. */
    Fader speed;
    double phase; /* This is the phase in cycles at the start of the tick. */
} Ring;

static Insert *create(const EngineFormat *format)
{
    Ring *ring = ALLOCATE(Ring, 1);
    if (ring == NULL) {
        return NULL;
    }
    ring->insert.type = &ring_insert;
    ring->format = *format;
    return &ring->insert;
}

static void destroy(Insert *insert)
{
    free(insert);
}

/* Returns the integral of the speed from the start of the tick, in cycles. */
REALTIME static inline float turns_at(Curve speed, float time)
{
    const Curve mean = {speed.constant, speed.linear / 2, speed.quadratic / 3};
    return time * curve_at(mean, time);
}

/* Returns cos(2 pi turns) to within 1e-6, for turns of 0 or more. The function has no branch, so
 * the compiler can vectorise it. */
REALTIME static inline float cosine_of(float turns)
{
    const float fraction = turns - (float)(int)turns;
    const float angle = (float)(2 * M_PI) * (fabsf(fraction - 0.5F) - 0.25F);
    const float square = angle * angle;
    /* This evaluates the Taylor series of the sine, starting from its last term. */
    float sum = 1 - square * (1.0F / (10 * 11));
    sum = 1 - sum * square * (1.0F / (8 * 9));
    sum = 1 - sum * square * (1.0F / (6 * 7));
    sum = 1 - sum * square * (1.0F / (4 * 5));
    sum = 1 - sum * square * (1.0F / (2 * 3));
    return angle * sum;
}

REALTIME static void update_ring(Insert *insert, const InsertUpdate *update)
{
    Ring *ring = (Ring *)insert;
    const double turns = ring->phase + (double)turns_at(fader_curve(ring->speed), 1);
    ring->phase = update->at_once ? 0 : turns - floor(turns);

    const double rate = ring->format.sample_rate;
    const double wanted_hz = clamp(update->settings->ring.frequency_hz, 0, HIGHEST_CARRIER * rate);
    ring->frequency_hz = update->at_once ? wanted_hz : glide(ring->frequency_hz, wanted_hz);
    const double speed = ring->frequency_hz * (double)ring->format.tick_frames / rate;
    fader_move(&ring->speed, (float)speed, update->at_once);
}

REALTIME static void render(Insert *insert, const float *input, Wet *wet, Span span)
{
    if (input == NULL) {
        return;
    }
    const Ring *ring = (const Ring *)insert;
    const Curve speed = fader_curve(ring->speed);
    const float phase = (float)ring->phase;
    const float start = span_time(span, 0);
    const float step = span_time(span, 1) - start;
    for (int i = 0; i < (int)span.frames; i++) {
        const float time = start + (float)i * step;
        wet->samples[0][i] = input[i] * cosine_of(phase + turns_at(speed, time));
    }
    wet->has_sound[0] = true;
}

REALTIME static bool holds_sound(const Insert *insert)
{
    (void)insert;
    return false;
}

REALTIME static void clear(Insert *insert)
{
    (void)insert;
}

const InsertType ring_insert = {create, destroy, update_ring, render, holds_sound, clear};
