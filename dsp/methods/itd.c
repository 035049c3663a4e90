/* The `itd` method adds an interaural time difference to panning. A path is panned at constant
 * power between the left and right halves of the rig, and the far half plays it later, as the far
 * ear would hear it. */
#include "dsp/methods/common/delay_matrix.h"
#include "dsp/methods/common/panned.h"

static const double longest_seconds = 630e-6;
/* A loudspeaker belongs to neither side if it is within this fraction of its distance from the
 * median plane. */
static const double centre_tolerance = 0.01;
static const double side_signs[EAR_COUNT] = {-1, 1};

typedef struct {
    Renderer renderer;
    Panned sides[EAR_COUNT];
    DelayMatrix delay_matrix;
} Itd;

static void destroy(Renderer *renderer)
{
    Itd *itd = (Itd *)renderer;
    if (itd != NULL) {
        panned_release(&itd->sides[LEFT_EAR]);
        panned_release(&itd->sides[RIGHT_EAR]);
        delay_matrix_release(&itd->delay_matrix);
        free(itd);
    }
}

/* A side that has no loudspeakers of its own uses all loudspeakers. */
static bool add_side(Itd *itd, size_t side, const MethodSetup *setup, Error *error)
{
    const Layout *whole = setup->layout;
    Layout half = {.output_count = whole->output_count};
    for (size_t i = 0; i < whole->count; i++) {
        const Loudspeaker *speaker = &whole->speakers[i];
        if (loudspeaker_is_main(speaker) &&
            side_signs[side] * vector_direction(speaker->position).x > centre_tolerance) {
            half.speakers[half.count++] = *speaker;
        }
    }
    MethodSetup side_setup = *setup;
    side_setup.layout = half.count > 0 ? &half : whole;
    return panned_init(&itd->sides[side], &itd_method, &side_setup, PAIR_BY_VECTORS, error);
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    const size_t frames = (size_t)ceil(longest_seconds * setup->format.sample_rate);
    Itd *itd = ALLOCATE(Itd, 1);
    error_set(error, OUT_OF_MEMORY);
    if (itd == NULL || !add_side(itd, LEFT_EAR, setup, error) ||
        !add_side(itd, RIGHT_EAR, setup, error) ||
        !delay_matrix_build(&itd->delay_matrix, setup,
                            (DelayMatrixSetup){METHOD_ITD, EAR_COUNT, frames}, error)) {
        destroy((Renderer *)itd);
        return NULL;
    }
    itd->renderer =
        (Renderer){&itd_method, itd->delay_matrix.longest_frames, .settles_slowly = true};
    return (Renderer *)itd;
}

REALTIME static void hold_sides(Itd *itd, size_t path)
{
    gain_matrix_hold((Renderer *)&itd->sides[LEFT_EAR], path);
    gain_matrix_hold((Renderer *)&itd->sides[RIGHT_EAR], path);
}

/* Each side plays from the path's direction, mirrored to that side if necessary. */
REALTIME static void update_side(Itd *itd, size_t side, const PathUpdate *update)
{
    const Placement *placement = update->placement;
    const double sine = clamp(side_signs[side] * placement->direction.x, -1, 1) *
                        placement_focus(placement) * (1 - placement_spread(placement));
    const double frames = fmax(0, -sine) * longest_seconds * itd->delay_matrix.format.sample_rate;
    delay_matrix_move_branch(&itd->delay_matrix, update->path, side, frames, 1, false,
                             update->at_once);

    Panned *panned = &itd->sides[side];
    Panning mirrored = panning_of(placement, (float)sqrt((1 + sine) / 2));
    mirrored.direction.x = side_signs[side] * fabs(placement->direction.x);
    panner_pan(panned->panner, &mirrored, &panned->triangles[update->path], &panned->matrix.levels);
    gain_matrix_move(&panned->matrix, update);
}

REALTIME static void update_path(Renderer *renderer, const PathUpdate *update)
{
    Itd *itd = (Itd *)renderer;
    if (delay_matrix_update(&itd->delay_matrix, update->path, path_update_amplitude(update),
                            update->at_once)) {
        update_side(itd, LEFT_EAR, update);
        update_side(itd, RIGHT_EAR, update);
    } else {
        hold_sides(itd, update->path);
    }
}

REALTIME static void hold(Renderer *renderer, size_t path)
{
    delay_matrix_hold(&((Itd *)renderer)->delay_matrix, path);
    hold_sides((Itd *)renderer, path);
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    const Itd *itd = (Itd *)renderer;
    const Bus *feed = &mix->feeds[FEED_CENTRED];
    for (size_t path = 0; path < itd->delay_matrix.count; path++) {
        if (!delay_matrix_write(&itd->delay_matrix, path, signals[path], span)) {
            continue;
        }
        float sides[EAR_COUNT][MAX_TICK_FRAMES];
        bus_clear(&(Bus){sides[0], EAR_COUNT, MAX_TICK_FRAMES}, span);
        delay_matrix_read(&itd->delay_matrix, path,
                          (float *const[]){sides[LEFT_EAR], sides[RIGHT_EAR]}, span);
        for (size_t side = 0; side < EAR_COUNT; side++) {
            itd->delay_matrix.format.kernels->scatter(feed->samples, feed->stride, sides[side],
                                                      &itd->sides[side].matrix.faders[path], span);
        }
    }
}

const Method itd_method = {
    .paths = PATHS_ALL,
    .create = create,
    .destroy = destroy,
    .update = update_path,
    .hold = hold,
    .render = render,
};
