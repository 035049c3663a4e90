/* This is the reverb's global send. It takes each source as it reaches the listener, so the reverb
 * never comes before the direct sound. It ignores which way the source faces. */
#include "dsp/convolution/convolver.h"
#include "dsp/methods/common/gain_matrix.h"
#include "dsp/reverb/reverb.h"

typedef struct {
    GainMatrix matrix;

    /* An HRTF set that has not been equalised colours all sound. This filter gives the reverb the
     * same colour. */
    Convolver *colour;
    uint32_t colour_entry;
} Send;

static void destroy(Renderer *renderer)
{
    if (renderer != NULL) {
        convolver_destroy(((Send *)renderer)->colour);
        gain_matrix_destroy(renderer);
    }
}

static bool build(Send *send, const MethodSetup *setup)
{
    const HrtfSet *hrtf = setup->hrtf;
    if (!gain_matrix_init(&send->matrix, &send_method, setup, 1, 1)) {
        return false;
    }
    if (hrtf == NULL || hrtf->is_equalised) {
        return true;
    }
    send->colour_entry = hrtf_colour_entry(hrtf);
    send->colour = convolver_create(hrtf->ears[LEFT_EAR], 1, setup->format.kernels);
    return send->colour != NULL;
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    Send *send = ALLOCATE(Send, 1);
    if (send == NULL || !build(send, setup)) {
        error_set(error, OUT_OF_MEMORY);
        destroy((Renderer *)send);
        return NULL;
    }
    return (Renderer *)send;
}

/* Returns the send's gain for the source's distance. `moore` gets no send here, because it sends
 * its own reflections to the reverb. */
REALTIME static float distance_law(const Placement *placement)
{
    const float nearness = placement_nearness(placement);
    const float chowning = choice_weight(placement->method, METHOD_CHOWNING);
    const float unplaced = choice_unplaced_weight(placement->method);
    const float others = 1 - chowning - unplaced - choice_weight(placement->method, METHOD_MOORE);
    return others * sqrtf(placement->distance_gain) + chowning * nearness * sqrtf(nearness) +
           unplaced;
}

REALTIME static void update_source(Renderer *renderer, const PathUpdate *update)
{
    GainMatrix *matrix = (GainMatrix *)renderer;
    levels_add(&matrix->levels, GLOBAL_SEND,
               update->gain * update->placement->send * distance_law(update->placement));
    gain_matrix_move(matrix, update);
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    Send *send = (Send *)renderer;
    if (mix->has_reverb) {
        gain_matrix_mix(&send->matrix, signals, &mix->sends, span);
    }
    if (mix->has_reverb && send->colour != NULL) {
        float *global = bus_channel(&mix->sends, GLOBAL_SEND);
        convolver_filter(send->colour, send->colour_entry, global, global, span);
    }
}

const Method send_method = {
    .paths = PATHS_DIRECT,
    .create = create,
    .destroy = destroy,
    .update = update_source,
    .hold = gain_matrix_hold,
    .render = render,
};
