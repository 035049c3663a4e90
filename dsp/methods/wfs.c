/* The `wfs` method is wave field synthesis. Each loudspeaker plays a path with its own delay and
 * gain, so that together they recreate the path's wave front. Whatever cannot be synthesised is
 * panned. */
#include "dsp/filters/filter_queue.h"
#include "dsp/filters/tilt.h"
#include "dsp/methods/common/delay_matrix.h"
#include "dsp/panning/panner.h"
#include "dsp/speakers/strip.h"
#include "dsp/wfs/driving.h"

static const double lowest_tilt_hz = 20;
/* This is a fraction of the sample rate. */
static const double highest_tilt = 0.25;

typedef struct {
    uint32_t triangle;
    bool is_focused;
} Voice;

typedef struct {
    Renderer renderer;
    WaveArray array;
    /* These list only the array elements and the loudspeakers whose outputs are played. */
    uint32_t elements[MAX_OUTPUTS];
    size_t element_count;
    Loudspeaker speakers[MAX_OUTPUTS];
    size_t speaker_count;
    Panner *panner;
    /* This is the delay, in metres, of a sound that leaves the centre. It makes room for a focused
     * source, whose loudspeakers have to play before the source does. All sound reaches the centre
     * this late. */
    double lead_metres;
    Voice *voices; /* There is one for each path. */
    /* It has a branch for each of `elements`, followed by a panning branch for each of
     * `speakers`. */
    DelayMatrix delay_matrix;
    Bus waves; /* This has a channel for each of `elements`. */
    /* The pre-filter is the same for all paths, so it runs on their sum. */
    Cascade *filters;

    /* These two are scratch space. */
    DrivingFunctions driving;
    Levels levels;
} Wfs;

static void destroy(Renderer *renderer)
{
    Wfs *wfs = (Wfs *)renderer;
    if (wfs == NULL) {
        return;
    }
    panner_destroy(wfs->panner);
    delay_matrix_release(&wfs->delay_matrix);
    levels_release(&wfs->levels);
    free(wfs->voices);
    free(wfs->waves.samples);
    free(wfs->filters);
    free(wfs);
}

/* Designs the WFS pre-filter. Its gain rises from the frequency at which the array is a quarter of
 * a wavelength long, up to the array's spatial aliasing frequency. */
static Cascade design_filter(const WaveArray *array, unsigned sample_rate)
{
    const double aliasing_hz = wave_array_aliasing_hz(array);
    const double to_hz = fmin(aliasing_hz, highest_tilt * sample_rate);
    const double quarter_wave_hz = aliasing_hz * array->spacing / (2 * array->length + NEGLIGIBLE);
    const double from_hz = fmin(fmax(lowest_tilt_hz, quarter_wave_hz), to_hz);
    const double middle_hz = sqrt(from_hz * to_hz);
    return tilt_design((Tilt){from_hz, to_hz, true}, middle_hz, sqrt(middle_hz / aliasing_hz),
                       sample_rate);
}

static size_t max_delay_frames(double metres, const EngineFormat *format)
{
    const double seconds = fmin(metres / SLOWEST_SOUND, LONGEST_SPEAKER_DELAY_SECONDS);
    return (size_t)ceil(seconds * format->sample_rate);
}

static bool allocate(Wfs *wfs, const MethodSetup *setup)
{
    const Cascade filter = design_filter(&wfs->array, setup->format.sample_rate);
    wfs->voices = ALLOCATE(Voice, setup->path_count);
    wfs->filters = ALLOCATE(Cascade, wfs->element_count);
    for (size_t i = 0; wfs->filters != NULL && i < wfs->element_count; i++) {
        wfs->filters[i] = filter;
    }
    return wfs->voices != NULL && wfs->filters != NULL &&
           bus_allocate(&wfs->waves, wfs->element_count, setup->format.tick_frames) &&
           levels_allocate(&wfs->levels, setup->layout->output_count);
}

static void keep_played_outputs(Wfs *wfs, Slice outputs)
{
    for (uint32_t i = 0; i < wfs->array.count; i++) {
        if (slice_has(outputs, wfs->array.elements[i].output)) {
            wfs->elements[wfs->element_count++] = i;
        }
    }
    const size_t count = wfs->speaker_count;
    wfs->speaker_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (slice_has(outputs, wfs->speakers[i].output)) {
            wfs->speakers[wfs->speaker_count++] = wfs->speakers[i];
        }
    }
}

static DelayMatrixSetup set_up_array(Wfs *wfs, const MethodSetup *setup)
{
    wave_array_build(&wfs->array, setup->layout);
    wfs->speaker_count = layout_list_main(setup->layout, wfs->speakers);
    double furthest = 0;
    for (size_t i = 0; i < wfs->speaker_count; i++) {
        furthest = fmax(furthest, vector_length(wfs->speakers[i].position));
    }
    wfs->lead_metres = M_SQRT2 * furthest;
    keep_played_outputs(wfs, setup->format.outputs);
    return (DelayMatrixSetup){METHOD_WFS, wfs->element_count + wfs->speaker_count,
                              max_delay_frames(wfs->lead_metres + furthest, &setup->format)};
}

static bool check(const MethodSetup *setup, Error *error)
{
    Wfs *trial = ALLOCATE(Wfs, 1);
    const bool fits = trial != NULL
                          ? delay_matrix_check_size(setup, set_up_array(trial, setup), error)
                          : FAIL(error, OUT_OF_MEMORY);
    free(trial);
    return fits;
}

static bool build(Wfs *wfs, const MethodSetup *setup, Error *error)
{
    const DelayMatrixSetup shape = set_up_array(wfs, setup);
    if (!allocate(wfs, setup) || !delay_matrix_build(&wfs->delay_matrix, setup, shape, error)) {
        return false;
    }
    wfs->renderer =
        (Renderer){&wfs_method, wfs->delay_matrix.longest_frames, .settles_slowly = true};
    wfs->panner = panner_create(setup->layout, PAIR_BY_VECTORS, error);
    return wfs->panner != NULL;
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    Wfs *wfs = ALLOCATE(Wfs, 1);
    error_set(error, OUT_OF_MEMORY);
    if (wfs == NULL || !build(wfs, setup, error)) {
        destroy((Renderer *)wfs);
        return NULL;
    }
    return (Renderer *)wfs;
}

REALTIME static void move_waves(Wfs *wfs, const PathUpdate *update)
{
    const DrivingFunctions *driving = &wfs->driving;
    const double frames_per_metre = update->render_context->acoustics.frames_per_metre;
    Voice *voice = &wfs->voices[update->path];
    const bool jumps = driving->is_focused != voice->is_focused || update->placement->is_jumping;
    voice->is_focused = driving->is_focused;
    for (size_t i = 0; i < wfs->element_count; i++) {
        const uint32_t element = wfs->elements[i];
        const double frames = (wfs->lead_metres + driving->metres[element]) * frames_per_metre;
        delay_matrix_move_branch(&wfs->delay_matrix, update->path, i, frames,
                                 driving->gains[element], jumps, update->at_once);
    }
}

/* The panned part is delayed so that it reaches the centre together with the synthesised waves. */
REALTIME static void move_panning(Wfs *wfs, const PathUpdate *update)
{
    const double frames_per_metre = update->render_context->acoustics.frames_per_metre;
    if (wfs->driving.panned > 0) {
        const Panning panning = panning_of(update->placement, (float)wfs->driving.panned);
        panner_pan(wfs->panner, &panning, &wfs->voices[update->path].triangle, &wfs->levels);
    }
    for (size_t i = 0; i < wfs->speaker_count; i++) {
        const float gain = wfs->levels.level[wfs->speakers[i].output];
        const size_t branch = wfs->element_count + i;
        if (gain > 0 || delay_matrix_branch_is_open(&wfs->delay_matrix, update->path, branch)) {
            const double metres = wfs->lead_metres - vector_length(wfs->speakers[i].position);
            delay_matrix_move_branch(&wfs->delay_matrix, update->path, branch,
                                     round(metres * frames_per_metre), gain, false,
                                     update->at_once);
        }
    }
    levels_clear(&wfs->levels);
}

REALTIME static void update_path(Renderer *renderer, const PathUpdate *update)
{
    Wfs *wfs = (Wfs *)renderer;
    if (delay_matrix_update(&wfs->delay_matrix, update->path, path_update_amplitude(update),
                            update->at_once)) {
        driving_find(&wfs->driving, &wfs->array, update->placement);
        move_waves(wfs, update);
        move_panning(wfs, update);
    }
}

REALTIME static void hold(Renderer *renderer, size_t path)
{
    delay_matrix_hold(&((Wfs *)renderer)->delay_matrix, path);
}

REALTIME static void read_delay_matrix(const Wfs *wfs, const float *const *signals, const Bus *feed,
                                       Span span)
{
    float *outputs[2 * MAX_OUTPUTS];
    for (size_t i = 0; i < wfs->element_count; i++) {
        outputs[i] = bus_channel(&wfs->waves, i);
    }
    for (size_t i = 0; i < wfs->speaker_count; i++) {
        outputs[wfs->element_count + i] = bus_channel(feed, wfs->speakers[i].output);
    }
    for (size_t path = 0; path < wfs->delay_matrix.count; path++) {
        if (delay_matrix_write(&wfs->delay_matrix, path, signals[path], span)) {
            delay_matrix_read(&wfs->delay_matrix, path, outputs, span);
        }
    }
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    Wfs *wfs = (Wfs *)renderer;
    const Bus *feed = &mix->feeds[FEED_PLACED];
    bus_clear(&wfs->waves, span);
    read_delay_matrix(wfs, signals, feed, span);
    FilterQueue queue = {.kernels = wfs->delay_matrix.format.kernels, .span = span};
    for (size_t i = 0; i < wfs->element_count; i++) {
        float *samples = bus_channel(&wfs->waves, i);
        filter_queue_add(&queue, (CascadeJob){&wfs->filters[i], samples, samples}, TILT_SECTIONS);
    }
    filter_queue_flush(&queue);
    for (size_t i = 0; i < wfs->element_count; i++) {
        queue.kernels->mix(bus_channel(feed, wfs->array.elements[wfs->elements[i]].output),
                           bus_channel(&wfs->waves, i), FULL_GAIN, span);
    }
}

const Method wfs_method = {
    .paths = PATHS_ALL,
    .check = check,
    .create = create,
    .destroy = destroy,
    .update = update_path,
    .hold = hold,
    .render = render,
};
