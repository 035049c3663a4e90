/* Computes HRIRs from the rigid sphere model. At a given distance, a sphere's response depends only
 * on the angle from the ear's axis. The directions therefore lie on cones around that axis (cones
 * of confusion), and all directions on a cone share their responses. */
#include "hrtf/models/models.h"

#include "base/bounds.h"
#include "dsp/binaural/sphere.h"
#include "dsp/core/tick.h"
#include "dsp/filters/fft.h"
#include "dsp/kernels/dispatch.h"

/* These are in metres for a typical head, and are about evenly spaced in 1 / distance. */
static const double distances[] = {
    10, 1, 0.5, 1.0 / 3, 0.25, 0.2, SPHERE_CLOSEST *TYPICAL_HEAD_RADIUS};

enum {
    RESPONSE_TICKS = 2,
    CONE_STEPS = 36,
    CONE_COUNT = CONE_STEPS + 1,
    POINTS_PER_CONE = 18,
    /* The first and the last cone are single points. */
    SHELL_SIZE = (CONE_COUNT - 2) * POINTS_PER_CONE + 2,
};

typedef struct {
    ModelSetup setup;
    Measurements *measurements;
    Fft *fft;
    Bus spectra; /* Holds a spectrum for each cone. */
} ModelBuilder;

static double cone_angle(size_t cone)
{
    return M_PI * (double)cone / CONE_STEPS;
}

/* The sound is delayed by a quarter of the response's length, because it reaches the near ear
 * before it would reach the centre. */
static void make_spectra(const ModelBuilder *builder, double radii)
{
    const size_t size = builder->measurements->response_frames;
    for (size_t bin = 0; bin <= size / 2; bin++) {
        const double frequency_hz = (double)bin * builder->setup.sample_rate / (double)size;
        const double complex shift = cexp(-(double complex)I * M_PI_2 * (double)bin) / (double)size;
        SphereField field;
        sphere_field_init(
            &field, 2 * M_PI * frequency_hz * builder->setup.radius / MODEL_SOUND_SPEED, radii);
        for (size_t cone = 0; cone < CONE_COUNT; cone++) {
            float complex *spectrum = (float complex *)bus_channel(&builder->spectra, cone);
            spectrum[bin] = (float complex)(shift * sphere_field_at(&field, cone_angle(cone)));
        }
    }
}

static void make_shell(const ModelBuilder *builder, size_t shell)
{
    const double radii = distances[shell] / TYPICAL_HEAD_RADIUS;
    const size_t first = shell * SHELL_SIZE;
    const float *responses[CONE_COUNT];
    make_spectra(builder, radii);
    for (size_t cone = 0; cone < CONE_COUNT; cone++) {
        float *response = measurements_slot(builder->measurements, first + cone, RIGHT_EAR);
        fft_inverse(builder->fft, bus_channel(&builder->spectra, cone), response);
        responses[cone] = response;
    }
    Measurement *next = &builder->measurements->all[first];
    for (size_t cone = 0; cone < CONE_COUNT; cone++) {
        const double angle = cone_angle(cone);
        for (size_t i = 0; i < (cone % CONE_STEPS == 0 ? 1 : POINTS_PER_CONE); i++) {
            const double roll = 2 * M_PI * (double)i / POINTS_PER_CONE;
            *next++ = (Measurement){
                .direction = {cos(angle), sin(angle) * cos(roll), sin(angle) * sin(roll)},
                .distance = radii * builder->setup.radius,
                .responses =
                    {[LEFT_EAR] = responses[CONE_STEPS - cone], [RIGHT_EAR] = responses[cone]},
            };
        }
    }
}

bool sphere_model_make(Measurements *measurements, ModelSetup setup, Error *error)
{
    const size_t frames = RESPONSE_TICKS * tick_frames_at(setup.sample_rate);
    if (!measurements_allocate(measurements, COUNT_OF(distances) * SHELL_SIZE, frames,
                               setup.sample_rate, error)) {
        return false;
    }
    ModelBuilder builder = {setup, measurements, .fft = fft_create(frames, &scalar_kernels)};
    const bool has_memory = builder.fft != NULL &&
                            bus_allocate(&builder.spectra, CONE_COUNT, fft_spectrum_floats(frames));
    for (size_t shell = 0; shell < COUNT_OF(distances) && has_memory; shell++) {
        make_shell(&builder, shell);
    }
    fft_destroy(builder.fft);
    free(builder.spectra.samples);
    return has_memory || FAIL(error, OUT_OF_MEMORY);
}
