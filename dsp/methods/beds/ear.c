/* These two methods send a channel of a binaural recording to its ear unchanged. On loudspeakers,
 * the channel goes through the crosstalk canceller of the front pair. */
#include "dsp/methods/common/gain_matrix.h"

typedef struct {
    GainMatrix matrix;
    uint32_t ear;
    bool is_on_speakers;
} Ear;

static Renderer *create(const MethodSetup *setup, const Method *method, uint32_t number,
                        Error *error)
{
    Ear *ear = (Ear *)gain_matrix_create(sizeof(Ear), method, setup, EAR_COUNT, 1, error);
    if (ear == NULL) {
        return NULL;
    }
    ear->ear = number;
    ear->is_on_speakers = setup->cancellers != NULL;
    return (Renderer *)ear;
}

static Renderer *create_left(const MethodSetup *setup, Error *error)
{
    return create(setup, &left_ear_method, LEFT_EAR, error);
}

static Renderer *create_right(const MethodSetup *setup, Error *error)
{
    return create(setup, &right_ear_method, RIGHT_EAR, error);
}

REALTIME static void update_source(Renderer *renderer, const PathUpdate *update)
{
    Ear *ear = (Ear *)renderer;
    levels_add(&ear->matrix.levels, ear->ear, update->gain);
    gain_matrix_move(&ear->matrix, update);
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    const Ear *ear = (Ear *)renderer;
    const Bus *ears = ear->is_on_speakers ? &mix->pairs[0] : &mix->feeds[FEED_CENTRED];
    gain_matrix_mix(&ear->matrix, signals, ears, span);
}

const Method left_ear_method = {
    .paths = PATHS_DIRECT,
    .create = create_left,
    .destroy = gain_matrix_destroy,
    .update = update_source,
    .hold = gain_matrix_hold,
    .render = render,
};

const Method right_ear_method = {
    .paths = PATHS_DIRECT,
    .create = create_right,
    .destroy = gain_matrix_destroy,
    .update = update_source,
    .hold = gain_matrix_hold,
    .render = render,
};
