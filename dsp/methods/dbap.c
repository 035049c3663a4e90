/* The `dbap` method is distance-based amplitude panning (Lossius, Baltazar and de la Hogue 2009).
 * Every loudspeaker plays each path, and the loudspeakers nearer to it play louder. No listener has
 * to be at the centre, so there is no sweet spot. */
#include "dsp/methods/common/gain_matrix.h"

typedef struct {
    GainMatrix matrix;
    Loudspeaker speakers[MAX_OUTPUTS];
    size_t count;
    double mean_distance;
} Dbap;

static Renderer *create(const MethodSetup *setup, Error *error)
{
    const Layout *layout = setup->layout;
    Dbap *dbap = (Dbap *)gain_matrix_create(sizeof(Dbap), &dbap_method, setup, layout->output_count,
                                            layout->count, error);
    if (dbap == NULL) {
        return NULL;
    }
    dbap->matrix.played = slice_within(setup->format.outputs, layout->output_count);
    dbap->matrix.feed = FEED_PLACED;
    dbap->count = layout_list_main(layout, dbap->speakers);
    for (size_t i = 0; i < dbap->count; i++) {
        dbap->mean_distance += vector_length(dbap->speakers[i].position) / (double)dbap->count;
    }
    return (Renderer *)dbap;
}

/* Spread adds to the blur. A spread of 50 adds the loudspeakers' mean distance from the centre, and
 * the blur grows without bound towards a spread of 100. */
REALTIME static double blur_squared(const Dbap *dbap, const PathUpdate *update)
{
    const double blur = update->render_context->acoustics.tick_state.params.space.blur;
    const double spread = placement_spread(update->placement);
    const double added = dbap->mean_distance * spread / fmax(1 - spread, NEGLIGIBLE);
    return blur * blur + added * added + NEGLIGIBLE;
}

REALTIME static void update_path(Renderer *renderer, const PathUpdate *update)
{
    Dbap *dbap = (Dbap *)renderer;
    const float amplitude = path_update_amplitude(update);
    if (amplitude > 0) {
        const Vector source =
            vector_scale(update->placement->direction, update->placement->distance);
        const double blurring = blur_squared(dbap, update);
        for (size_t i = 0; i < dbap->count; i++) {
            const Vector offset = vector_subtract(dbap->speakers[i].position, source);
            levels_add(&dbap->matrix.levels, dbap->speakers[i].output,
                       1 / sqrtf((float)(vector_dot(offset, offset) + blurring)));
        }
        levels_normalise(&dbap->matrix.levels, amplitude);
    }
    gain_matrix_move(&dbap->matrix, update);
}

const Method dbap_method = {
    .paths = PATHS_ALL,
    .create = create,
    .destroy = gain_matrix_destroy,
    .update = update_path,
    .hold = gain_matrix_hold,
    .render = gain_matrix_render,
};
