/* This method upmixes a stereo bed to 5.1. The bed's two sources play left and right. This adds the
 * other channels, panned to where their loudspeakers would stand. The upmix is linear, so all
 * upmixed beds share one set of filters. */
#include "dsp/speakers/upmix.h"
#include "dsp/methods/common/gain_matrix.h"

static const double azimuths_deg[UPMIX_BASS] = {0, -110, 110};
static const double distance = 1;

typedef struct {
    GainMatrix matrix; /* Mixes the sources into the filters' inputs. */
    FilterMatrix filters;
    Bus channels;
    Renderer *panner; /* Renders all channels except the bass. */
    /* These are zero without subwoofers, because left and right already carry that bass. */
    float bass_gains[MAX_OUTPUTS];
} Upmix;

static void destroy(Renderer *renderer)
{
    Upmix *upmix = (Upmix *)renderer;
    if (upmix == NULL) {
        return;
    }
    if (upmix->panner != NULL) {
        upmix->panner->method->destroy(upmix->panner);
    }
    filter_matrix_release(&upmix->filters);
    free(upmix->channels.samples);
    gain_matrix_destroy(renderer);
}

static bool build(Upmix *upmix, const MethodSetup *setup, Error *error)
{
    if (!gain_matrix_init(&upmix->matrix, &upmix_method, setup, MATRIX_INPUTS, MATRIX_INPUTS) ||
        !upmix_build(&upmix->filters, &setup->format) ||
        !bus_allocate(&upmix->channels, UPMIX_COUNT, setup->format.tick_frames)) {
        return false;
    }
    upmix->matrix.renderer.delay_frames =
        (size_t)(UPMIX_SURROUND_SECONDS * setup->format.sample_rate);
    if (setup->hrtf == NULL && layout_count(setup->layout, loudspeaker_is_working_sub) > 0) {
        layout_bass_gains(setup->layout, upmix->bass_gains);
    }
    MethodSetup inner = *setup;
    inner.path_count = UPMIX_BASS;
    upmix->panner = (setup->hrtf != NULL ? binaural_method : vbap_method).create(&inner, error);
    return upmix->panner != NULL;
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    Upmix *upmix = ALLOCATE(Upmix, 1);
    error_set(error, OUT_OF_MEMORY);
    if (upmix == NULL || !build(upmix, setup, error)) {
        destroy((Renderer *)upmix);
        return NULL;
    }
    return (Renderer *)upmix;
}

REALTIME static void update_channels(Renderer *panner, const PathUpdate *first)
{
    const Rotation rotation = first->render_context->acoustics.tick_state.rotation;
    for (size_t i = 0; i < UPMIX_BASS; i++) {
        const Vector direction = vector_from_polar((Polar){azimuths_deg[i], 0, 1});
        const Placement placement =
            placement_of_point(rotation_undo(rotation, direction), distance);
        panner->method->update(
            panner, &(PathUpdate){&placement, i, 1, first->at_once, first->render_context});
    }
}

/* The added channels are updated together with the first source, which gets an update whenever the
 * listener turns. */
REALTIME static void update_source(Renderer *renderer, const PathUpdate *update)
{
    Upmix *upmix = (Upmix *)renderer;
    for (uint32_t input = 0; input < MATRIX_INPUTS; input++) {
        levels_add(&upmix->matrix.levels, input,
                   path_update_amplitude(update) *
                       choice_weight(update->placement->params->upmix, SIDE_LEFT + input));
    }
    gain_matrix_move(&upmix->matrix, update);
    if (update->path == 0) {
        update_channels(upmix->panner, update);
    }
}

REALTIME static void hold(Renderer *renderer, size_t source)
{
    Renderer *panner = ((Upmix *)renderer)->panner;
    gain_matrix_hold(renderer, source);
    for (size_t i = 0; i < UPMIX_BASS && source == 0; i++) {
        panner->method->hold(panner, i);
    }
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    Upmix *upmix = (Upmix *)renderer;
    const Kernels *kernels = upmix->matrix.kernels;
    float *channels[UPMIX_COUNT];
    for (size_t i = 0; i < UPMIX_COUNT; i++) {
        channels[i] = bus_channel(&upmix->channels, i);
    }
    bus_clear(&upmix->channels, span);
    gain_matrix_mix(&upmix->matrix, signals, &upmix->filters.inputs, span);
    filter_matrix_run(&upmix->filters, channels, span);

    const float *panned[UPMIX_BASS];
    for (size_t i = 0; i < UPMIX_BASS; i++) {
        panned[i] = unless_silent(kernels, channels[i], span);
    }
    upmix->panner->method->render(upmix->panner, panned, mix, span);
    const Bus *feed = &mix->feeds[FEED_CENTRED];
    for (size_t output = 0; output < feed->channel_count; output++) {
        if (upmix->bass_gains[output] > 0) {
            kernels->mix(bus_channel(feed, output), channels[UPMIX_BASS],
                         (Curve){upmix->bass_gains[output], 0, 0}, span);
        }
    }
}

const Method upmix_method = {
    .paths = PATHS_DIRECT,
    .create = create,
    .destroy = destroy,
    .update = update_source,
    .hold = hold,
    .render = render,
};
