/* Computes HRIRs from the structural model of head, shoulder and pinna (Brown and Duda 1998). */
#include "hrtf/models/models.h"

#include "base/bounds.h"
#include "dsp/binaural/sphere.h"
#include "dsp/convolution/delay_tap.h"
#include "dsp/core/tick.h"
#include "dsp/filters/biquad.h"

enum {
    RESPONSE_TICKS = 3,
    RING_STEP_DEG = 10,
};

/* This gain is Recinto's own choice. The model's equations give only the echo's delay. */
static const double shoulder_gain = 0.25;

/* Each pinna echo is delayed by this many frames at 44.1 kHz: swing * cos(azimuth / 2) * sin(rate *
 * (90 - elevation)) + least. */
static const double pinna_sample_rate = 44100;
static const struct {
    double gain, swing, least, rate;
} pinna_echoes[] = {
    {1, 0, 0, 0}, /* This is the direct sound. */
    {0.5, 1, 2, 1}, {-1, 5, 4, 0.5}, {0.5, 5, 7, 0.5}, {-0.25, 5, 11, 0.5}, {0.25, 5, 13, 0.5},
};

typedef struct {
    ModelSetup setup;
    SincTable sinc;
    Measurements *measurements;
} ModelBuilder;

/* Returns the delay of the shoulder echo. The azimuth of `polar` is positive towards the ear in
 * question. Straight behind, the formula gives 0 at 180 degrees but has a pole at -180 degrees. */
static double shoulder_seconds(Polar polar)
{
    if (polar.azimuth_deg <= -180) {
        return 0;
    }
    const double slant = (polar.elevation_deg - 80) * 180 / (180 + polar.azimuth_deg);
    return 0.0012 * (180 - polar.azimuth_deg) / 180 * fmax(0, 1 - 0.00004 * slant * slant);
}

static void add_pinna(const ModelBuilder *builder, float *response, Polar polar, double gain,
                      double seconds)
{
    for (size_t i = 0; i < COUNT_OF(pinna_echoes); i++) {
        const double height = sin(radians(pinna_echoes[i].rate * (90 - polar.elevation_deg)));
        const double later = pinna_echoes[i].swing * cos(radians(polar.azimuth_deg / 2)) * height +
                             pinna_echoes[i].least;
        const double frames = (seconds + later / pinna_sample_rate) * builder->setup.sample_rate;
        const size_t phase = (size_t)lround((frames - floor(frames)) * SINC_PHASES);
        const float *sinc = sinc_table_row(&builder->sinc, phase);
        for (size_t k = 0; k < SINC_TAPS; k++) {
            response[(size_t)frames + k] += (float)(gain * pinna_echoes[i].gain) * sinc[k];
        }
    }
}

/* Returns the head shadow filter. `angle` is in radians from the ear's axis. */
static Biquad head_shadow(ModelSetup setup, double angle)
{
    const double corner = MODEL_SOUND_SPEED / setup.radius;
    const double treble = (1.05 + 0.95 * cos(1.2 * angle)) * setup.sample_rate;
    const double scale = 1 / (corner + setup.sample_rate);
    return (Biquad){
        .b0 = (float)(scale * (corner + treble)),
        .b1 = (float)(scale * (corner - treble)),
        .a1 = (float)(scale * (corner - setup.sample_rate)),
    };
}

static void make_measurement(const ModelBuilder *builder, size_t index, Polar polar)
{
    Measurement *measurement = &builder->measurements->all[index];
    measurement->direction = vector_from_polar(polar);
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        const double side = ear == RIGHT_EAR ? 1 : -1;
        const Polar own = {side * polar.azimuth_deg, polar.elevation_deg, 1};
        const double angle = acos(clamp(ear_cosine(ear, measurement->direction), -1, 1));
        const double radii = angle < M_PI_2 ? 1 - cos(angle) : 1 + angle - M_PI_2;
        float *response = measurements_slot(builder->measurements, index, ear);
        add_pinna(builder, response, own, 1, 0);
        add_pinna(builder, response, own, shoulder_gain, shoulder_seconds(own));
        biquad_filter_response(head_shadow(builder->setup, angle), response,
                               builder->measurements->response_frames);
        measurement->delay_seconds[ear] = radii * builder->setup.radius / MODEL_SOUND_SPEED;
    }
}

static int count_on_ring(int elevation_deg)
{
    static const int counts[] = {72, 72, 72, 72, 72, 36, 36, 36, 12, 1};
    return counts[abs(elevation_deg) / RING_STEP_DEG];
}

bool structural_model_make(Measurements *measurements, ModelSetup setup, Error *error)
{
    size_t count = 0;
    for (int elevation_deg = -90; elevation_deg <= 90; elevation_deg += RING_STEP_DEG) {
        count += (size_t)count_on_ring(elevation_deg);
    }
    if (!measurements_allocate(measurements, count,
                               RESPONSE_TICKS * tick_frames_at(setup.sample_rate),
                               setup.sample_rate, error)) {
        return false;
    }
    measurements->kind = SET_ALIGNED;
    ModelBuilder builder = {setup, .measurements = measurements};
    sinc_table_fill(&builder.sinc);
    size_t index = 0;
    for (int elevation_deg = -90; elevation_deg <= 90; elevation_deg += RING_STEP_DEG) {
        for (int i = 0; i < count_on_ring(elevation_deg); i++) {
            const double azimuth_deg = wrap_degrees(360.0 * i / count_on_ring(elevation_deg));
            make_measurement(&builder, index++, (Polar){azimuth_deg, elevation_deg, 1});
        }
    }
    return true;
}
