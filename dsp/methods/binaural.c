/* Headphones: each source reaches each ear through a delay, and then through the filters of the
 * three measured directions round it. Delay and filters are interpolated apart. */
#include "dsp/convolution/convolver.h"
#include "dsp/convolution/delay_tap.h"
#include "dsp/methods/method.h"

/* Nearer than this, in metres, a source is inside the head and loses its direction. */
static const double head_radius = 0.1;
/* How alike a direction's filter and the diffuse one typically are; sets their mix's level. */
static const float diffuse_correlation = 0.75F;

/* In the mix of the filters' later part, a corner counts only above this share of the nearest. */
static const float rest_threshold = 0.75F;

enum {
    /* A triangle's corners and the diffuse entry, in each of three ticks. */
    MOST_OPEN = 4 * 3
};

_Static_assert((int)MOST_OPEN <= (int)MAX_MIXED_FILTERS, "the convolver must have room for them");

typedef struct {
    /* `reach` frames of the past, then this tick. */
    float *line;
    DelayTap taps[EAR_COUNT];
    uint32_t triangle; /* where mesh_locate() last found it */
    FilterMix filters;
    IndexedFader start_storage[MOST_OPEN];
    IndexedFader rest_storage[MOST_OPEN];
    /* Counts down once the source is silent. At 0 its sound has left the filters. */
    size_t ringing_ticks;
} Voice;

typedef struct {
    Renderer renderer;
    Format format;
    const Head *head;
    Convolver *convolvers[EAR_COUNT];
    Voice *voices;
    size_t voice_count;
    /* The delay to the middle of the head. Each ear has half the lag, one way or the other. */
    float centre_delay_frames;
    float longest_delay_frames;
    size_t reach;
    size_t tail_ticks;
    Levels levels; /* by entry of the head */
    SincTable sinc;
} Binaural;

static void destroy(Renderer *renderer)
{
    Binaural *binaural = (Binaural *)renderer;
    if (binaural == NULL) {
        return;
    }
    for (size_t i = 0; binaural->voices != NULL && i < binaural->voice_count; i++) {
        free(binaural->voices[i].line);
        delay_tap_release(&binaural->voices[i].taps[LEFT_EAR]);
        delay_tap_release(&binaural->voices[i].taps[RIGHT_EAR]);
    }
    free(binaural->voices);
    convolver_destroy(binaural->convolvers[LEFT_EAR]);
    convolver_destroy(binaural->convolvers[RIGHT_EAR]);
    levels_release(&binaural->levels);
    free(binaural);
}

static bool allocate_voice(const Binaural *binaural, Voice *voice)
{
    voice->line = ALLOCATE(float, binaural->reach + binaural->format.tick_frames);
    voice->filters = (FilterMix){{.open = voice->start_storage}, {.open = voice->rest_storage}};
    return voice->line != NULL &&
           delay_tap_allocate(&voice->taps[LEFT_EAR], binaural->longest_delay_frames) &&
           delay_tap_allocate(&voice->taps[RIGHT_EAR], binaural->longest_delay_frames);
}

static bool build(Binaural *binaural, const MethodSetup *setup)
{
    const Format *format = &setup->format;
    const Head *head = setup->head;
    /* Rounded up by more than any error in a sum of weights. */
    const float half_lag_frames = floorf(head->longest_lag_frames / 2 + 1.01F);
    binaural->renderer.method = &binaural_method;
    binaural->format = *format;
    binaural->head = head;
    binaural->voice_count = setup->path_count;
    binaural->centre_delay_frames = SHORTEST_DELAY_FRAMES + half_lag_frames;
    binaural->longest_delay_frames = binaural->centre_delay_frames + half_lag_frames;
    binaural->reach = delay_tap_reach(binaural->longest_delay_frames);
    sinc_table_fill(&binaural->sinc);

    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        binaural->convolvers[ear] =
            convolver_create(head->ears[ear], binaural->voice_count, format->kernels);
        if (binaural->convolvers[ear] == NULL) {
            return false;
        }
    }
    const size_t line_ticks = binaural->reach / format->tick_frames + 1;
    binaural->tail_ticks = line_ticks + convolver_memory_ticks(binaural->convolvers[LEFT_EAR]);

    binaural->voices = ALLOCATE(Voice, binaural->voice_count);
    bool built = binaural->voices != NULL;
    for (size_t i = 0; i < binaural->voice_count && built; i++) {
        built = allocate_voice(binaural, &binaural->voices[i]);
    }
    return built && levels_allocate(&binaural->levels, head_diffuse_entry(head) + 1);
}

static Renderer *create(const MethodSetup *setup, Error *error)
{
    Binaural *binaural = ALLOCATE(Binaural, 1);
    if (binaural == NULL || !build(binaural, setup)) {
        error_set(error, OUT_OF_MEMORY);
        destroy((Renderer *)binaural);
        return NULL;
    }
    return (Renderer *)binaural;
}

/* Nearly all of a minimum-phase response is in its first partition. Taking the rest mostly from the
 * nearest corner halves the work, and rebuilds a left-out direction just as well. */
REALTIME static Blend favour_nearest(Blend blend)
{
    float largest = 0;
    for (size_t i = 0; i < 3; i++) {
        largest = blend.weights[i] > largest ? blend.weights[i] : largest;
    }
    float sum = 0;
    for (size_t i = 0; i < 3; i++) {
        const float excess = blend.weights[i] - rest_threshold * largest;
        blend.weights[i] = excess > 0 ? excess : 0;
        sum += blend.weights[i];
    }
    for (size_t i = 0; i < 3; i++) {
        blend.weights[i] /= sum;
    }
    return blend;
}

REALTIME static void move_filters(Binaural *binaural, Faders *filters, const Blend *blend,
                                  float focus, bool at_once)
{
    for (size_t i = 0; i < 3; i++) {
        levels_add(&binaural->levels, blend->vertices[i], focus * blend->weights[i]);
    }
    levels_add(&binaural->levels, head_diffuse_entry(binaural->head), 1 - focus);
    faders_move(filters, &binaural->levels, at_once);
}

REALTIME static void aim_source(Renderer *renderer, const Aim *aim)
{
    Binaural *binaural = (Binaural *)renderer;
    Voice *voice = &binaural->voices[aim->path];
    const Placement *placement = aim->placement;
    const double outside = clamp(placement->distance / head_radius, 0, 1);
    const float focus = (float)((1 - placement->spread) * outside);

    const Blend blend = mesh_locate(binaural->head->mesh, placement->direction, &voice->triangle);
    const Blend nearest = favour_nearest(blend);
    move_filters(binaural, &voice->filters.start, &blend, focus, aim->at_once);
    move_filters(binaural, &voice->filters.rest, &nearest, focus, aim->at_once);

    float lag_frames = 0;
    for (size_t i = 0; i < 3; i++) {
        lag_frames += focus * blend.weights[i] * binaural->head->lag_frames[blend.vertices[i]];
    }
    const float mixed_power = 1 - 2 * (1 - diffuse_correlation) * focus * (1 - focus);
    const float gain = aim_amplitude(aim) / sqrtf(mixed_power);
    delay_tap_move(&voice->taps[LEFT_EAR], &binaural->sinc,
                   binaural->centre_delay_frames + lag_frames / 2, gain, aim->at_once);
    delay_tap_move(&voice->taps[RIGHT_EAR], &binaural->sinc,
                   binaural->centre_delay_frames - lag_frames / 2, gain, aim->at_once);
}

REALTIME static void hold(Renderer *renderer, size_t source)
{
    Binaural *binaural = (Binaural *)renderer;
    Voice *voice = &binaural->voices[source];
    faders_hold(&voice->filters.start);
    faders_hold(&voice->filters.rest);
    delay_tap_hold(&voice->taps[LEFT_EAR], &binaural->sinc);
    delay_tap_hold(&voice->taps[RIGHT_EAR], &binaural->sinc);
}

REALTIME static void render_voice(Binaural *binaural, size_t source, const float *signal, Span span)
{
    Voice *voice = &binaural->voices[source];
    /* The line runs on while the source is muted, so that unmuting finds no edge in it. */
    float *present = voice->line + binaural->reach + span.offset;
    memcpy(present, signal != NULL ? signal : silent_tick, span.frames * sizeof(float));

    if (signal != NULL && !fader_is_closed(voice->taps[LEFT_EAR].gain)) {
        voice->ringing_ticks = binaural->tail_ticks + 1;
    }
    for (size_t ear = 0; ear < EAR_COUNT && voice->ringing_ticks > 0; ear++) {
        Convolver *convolver = binaural->convolvers[ear];
        delay_tap_read(&voice->taps[ear], binaural->format.kernels,
                       convolver_samples(convolver, source, span), present, span);
        convolver_add(convolver, source, &voice->filters, span);
    }
    if (span_ends_tick(span)) {
        memmove(voice->line, voice->line + span.tick_frames, binaural->reach * sizeof(float));
        voice->ringing_ticks -= voice->ringing_ticks > 0 ? 1 : 0;
    }
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    Binaural *binaural = (Binaural *)renderer;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        convolver_begin(binaural->convolvers[ear], span);
    }
    for (size_t source = 0; source < binaural->voice_count; source++) {
        render_voice(binaural, source, signals[source], span);
    }
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        convolver_finish(binaural->convolvers[ear], bus_channel(&mix->feeds[FEED_CENTRED], ear),
                         span);
    }
}

const Method binaural_method = {PATHS_DIRECT, create, destroy, aim_source, hold, render};
