/* The `chowning` method follows Chowning (1971). Let D be the distance divided by the source's
 * radius, but at least 1. The direct sound falls as 1 / D and the reverb as 1 / sqrt(D). A fraction
 * 1 / D of the reverb is global, and send.c handles it. The rest is local: it comes from the same
 * loudspeakers as the source. */
#include "dsp/methods/common/panned.h"
#include "dsp/reverb/reverb.h"

typedef struct {
    Panned panned;
    GainMatrix local; /* Sends to the local reverb. It has only the direct paths. */
} Chowning;

static void destroy(Renderer *renderer)
{
    Chowning *chowning = (Chowning *)renderer;
    if (chowning != NULL) {
        panned_release(&chowning->panned);
        gain_matrix_release(&chowning->local);
        free(chowning);
    }
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    const Layout *layout = setup->layout;
    MethodSetup direct_only = *setup;
    direct_only.path_count = setup->format.source_count;
    Chowning *chowning = ALLOCATE(Chowning, 1);
    error_set(error, OUT_OF_MEMORY);
    if (chowning == NULL ||
        !gain_matrix_init(&chowning->local, &chowning_method, &direct_only, layout->output_count,
                          layout->count) ||
        !panned_init(&chowning->panned, &chowning_method, setup, PAIR_BY_ANGLE, error)) {
        destroy((Renderer *)chowning);
        return NULL;
    }
    return (Renderer *)chowning;
}

REALTIME static void update_local_reverb(Chowning *chowning, const PathUpdate *update,
                                         float nearness)
{
    const float into_reverb = update->gain * update->placement->send * sqrtf(nearness);
    panned_find_levels(&chowning->panned, update, into_reverb * (1 - nearness),
                       &chowning->local.levels);
    gain_matrix_move(&chowning->local, update);
}

REALTIME static void update_path(Renderer *renderer, const PathUpdate *update)
{
    Chowning *chowning = (Chowning *)renderer;
    const float nearness = placement_nearness(update->placement);
    if (update->path < chowning->local.path_count) {
        update_local_reverb(chowning, update, nearness);
    }
    panned_find_levels(&chowning->panned, update,
                       update->gain * nearness * update->placement->shading,
                       &chowning->panned.matrix.levels);
    gain_matrix_move(&chowning->panned.matrix, update);
}

REALTIME static void hold(Renderer *renderer, size_t path)
{
    Chowning *chowning = (Chowning *)renderer;
    if (path < chowning->local.path_count) {
        gain_matrix_hold((Renderer *)&chowning->local, path);
    }
    gain_matrix_hold(renderer, path);
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    const Chowning *chowning = (Chowning *)renderer;
    gain_matrix_render(renderer, signals, mix, span);
    if (mix->has_reverb) {
        const Bus local_sends =
            bus_slice(&mix->sends, (Slice){FIRST_LOCAL_SEND, mix->sends.channel_count});
        gain_matrix_mix(&chowning->local, signals, &local_sends, span);
    }
}

const Method chowning_method = {
    .paths = PATHS_ALL,
    .create = create,
    .destroy = destroy,
    .update = update_path,
    .hold = hold,
    .render = render,
};
