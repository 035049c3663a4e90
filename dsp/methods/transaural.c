/* The `transaural` method uses crosstalk cancellation. It renders a path binaurally, into the
 * cancellers of the one or two loudspeaker pairs that are nearest to the path. */
#include "dsp/methods/common/method.h"

enum {
    DIRECT,
    REFLECTED,
    KIND_COUNT,
};

typedef struct {
    Renderer renderer;
    const Cancellers *cancellers;
    size_t direct_count;
    /* The REFLECTED renderer is NULL if there are no reflections. */
    Renderer *ears[MAX_PAIRS][KIND_COUNT];
} Transaural;

static void destroy(Renderer *renderer)
{
    Transaural *transaural = (Transaural *)renderer;
    for (size_t pair = 0; transaural != NULL && pair < MAX_PAIRS; pair++) {
        binaural_method.destroy(transaural->ears[pair][DIRECT]);
        virtual_speakers_method.destroy(transaural->ears[pair][REFLECTED]);
    }
    free(transaural);
}

static bool build_pair(Renderer **ears, const MethodSetup *setup, Error *error)
{
    MethodSetup inner = *setup;
    inner.hrtf = setup->cancellers->hrtf;
    inner.path_count = setup->format.source_count;
    ears[DIRECT] = binaural_method.create(&inner, error);
    inner.path_count = setup->path_count - setup->format.source_count;
    if (ears[DIRECT] == NULL || inner.path_count == 0) {
        return ears[DIRECT] != NULL;
    }
    ears[REFLECTED] = virtual_speakers_method.create(&inner, error);
    return ears[REFLECTED] != NULL;
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    Transaural *transaural = ALLOCATE(Transaural, 1);
    if (transaural == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    transaural->renderer.method = &transaural_method;
    transaural->cancellers = setup->cancellers;
    transaural->direct_count = setup->format.source_count;
    for (size_t pair = 0; pair < setup->cancellers->pairs.count; pair++) {
        if (!build_pair(transaural->ears[pair], setup, error)) {
            destroy(&transaural->renderer);
            return NULL;
        }
    }
    return &transaural->renderer;
}

/* Returns the pair's renderer for a path, and changes `*path` to the path's number in that
 * renderer. */
REALTIME static Renderer *renderer_for(const Transaural *transaural, size_t pair, size_t *path)
{
    const bool is_direct = *path < transaural->direct_count;
    *path -= is_direct ? 0 : transaural->direct_count;
    return transaural->ears[pair][is_direct ? DIRECT : REFLECTED];
}

REALTIME static void update_path(Renderer *renderer, const PathUpdate *update)
{
    const Transaural *transaural = (Transaural *)renderer;
    const SpeakerPairs *pairs = &transaural->cancellers->pairs;
    const Placement *placement = update->placement;
    float gains[MAX_PAIRS];
    pairs_pan(pairs, placement->direction,
              hrtf_focus(placement->distance, placement_spread(placement)), gains);
    for (size_t pair = 0; pair < pairs->count; pair++) {
        PathUpdate pair_update = *update;
        Renderer *ears = renderer_for(transaural, pair, &pair_update.path);
        pair_update.gain *= gains[pair];
        ears->method->update(ears, &pair_update);
    }
}

REALTIME static void hold(Renderer *renderer, size_t path)
{
    const Transaural *transaural = (Transaural *)renderer;
    for (size_t pair = 0; pair < transaural->cancellers->pairs.count; pair++) {
        size_t pair_path = path;
        Renderer *ears = renderer_for(transaural, pair, &pair_path);
        ears->method->hold(ears, pair_path);
    }
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    const Transaural *transaural = (Transaural *)renderer;
    for (size_t pair = 0; pair < transaural->cancellers->pairs.count; pair++) {
        const Mix pair_mix = {.feeds[FEED_CENTRED] = mix->pairs[pair]};
        Renderer *const *ears = transaural->ears[pair];
        binaural_method.render(ears[DIRECT], signals, &pair_mix, span);
        if (ears[REFLECTED] != NULL) {
            virtual_speakers_method.render(ears[REFLECTED], signals + transaural->direct_count,
                                           &pair_mix, span);
        }
    }
}

const Method transaural_method = {
    .paths = PATHS_ALL,
    .create = create,
    .destroy = destroy,
    .update = update_path,
    .hold = hold,
    .render = render,
};
