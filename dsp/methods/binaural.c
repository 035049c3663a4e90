/* The binaural method renders the direct sound for headphones. Each source reaches each ear through
 * a delay, which gives the interaural time difference (ITD), and then through the HRTF filters that
 * were measured around its direction. The delay and the filters are interpolated separately. */
#include "dsp/convolution/convolver.h"
#include "dsp/convolution/delay_tap.h"
#include "dsp/core/decibels.h"
#include "dsp/methods/common/method.h"

/* This is the typical correlation between a direction's filter and the diffuse-field filter. It
 * sets the level of their mix. */
static const float diffuse_correlation = 0.75F;

enum {
    /* A voice uses the corners of a tetrahedron and the diffuse entry, in each of three ticks. */
    MAX_OPEN = (HRTF_CORNERS + 1) * 3
};

_Static_assert((int)MAX_OPEN <= (int)MAX_MIXED_FILTERS, "the convolver must have room for them");

typedef struct {
    DelayTap taps[EAR_COUNT];
    NearShelf shelves[EAR_COUNT];
    FilterMix filters;
    IndexedFader start_storage[MAX_OPEN];
    IndexedFader rest_storage[MAX_OPEN];
} Voice;

/* This is stored apart from the voices, so that a silent voice is not even loaded into the
 * cache. */
typedef struct {
    uint32_t triangle; /* mesh_locate() last found the voice's direction in this triangle. */
    /* The first counts down once the input is silent. The second counts down once the input is
     * silent or the gain is zero. */
    uint8_t line_ticks, filter_ticks;
    bool is_stale; /* The voice's updates have been skipped since it went quiet. */
} Activity;

typedef struct {
    Renderer renderer;
    EngineFormat format;
    const HrtfSet *hrtf;
    const BrirTail *brir_tail; /* This may be NULL. */
    Convolver *convolvers[EAR_COUNT];
    Voice *voices;
    Activity *activities;
    BrirTailSend *tail_sends;
    Bus histories; /* Holds the last `history_frames` of each voice's input. */
    float *line;   /* Holds the history of the voice being rendered, followed by its span. */
    size_t voice_count;
    /* This is the delay to the centre of the head. One ear hears the sound half the interaural lag
     * earlier than this, and the other ear half the lag later. */
    float centre_delay_frames;
    float longest_delay_frames;
    size_t history_frames;
    uint8_t draining_ticks; /* After this many silent ticks a voice holds only zeros. */
    size_t ringing_ticks;   /* The convolvers still ring for this many ticks. */
    Levels levels;          /* These are indexed by entry of the HRTF set. */
    SincTable sinc;
} Binaural;

static void destroy(Renderer *renderer)
{
    Binaural *binaural = (Binaural *)renderer;
    if (binaural == NULL) {
        return;
    }
    for (size_t i = 0; binaural->voices != NULL && i < binaural->voice_count; i++) {
        delay_tap_release(&binaural->voices[i].taps[LEFT_EAR]);
        delay_tap_release(&binaural->voices[i].taps[RIGHT_EAR]);
    }
    free(binaural->voices);
    free(binaural->activities);
    free(binaural->tail_sends);
    free(binaural->histories.samples);
    free(binaural->line);
    convolver_destroy(binaural->convolvers[LEFT_EAR]);
    convolver_destroy(binaural->convolvers[RIGHT_EAR]);
    levels_release(&binaural->levels);
    free(binaural);
}

static bool allocate_voice(const Binaural *binaural, Voice *voice)
{
    voice->filters = (FilterMix){{.open = voice->start_storage}, {.open = voice->rest_storage}};
    return delay_tap_allocate(&voice->taps[LEFT_EAR], binaural->longest_delay_frames) &&
           delay_tap_allocate(&voice->taps[RIGHT_EAR], binaural->longest_delay_frames);
}

static void size_delays(Binaural *binaural)
{
    /* The value is rounded up by more than any rounding error in a sum of weights. */
    const float half_lag_frames = floorf(binaural->hrtf->longest_lag_frames / 2 + 1.01F);
    binaural->centre_delay_frames = SHORTEST_DELAY_FRAMES + half_lag_frames;
    binaural->longest_delay_frames = binaural->centre_delay_frames + half_lag_frames;

    const size_t cache_lines = delay_tap_reach(binaural->longest_delay_frames) / CACHE_LINE_FLOATS;
    binaural->history_frames = (cache_lines + 1) * CACHE_LINE_FLOATS;
    const size_t history_ticks = binaural->history_frames / binaural->format.tick_frames + 1;
    /* One extra tick is for the shelf filters, and one is for the last tick that had sound. */
    binaural->draining_ticks = (uint8_t)(history_ticks + 2 + CONVOLVER_INPUT_TICKS);
}

static bool allocate_voices(Binaural *binaural)
{
    const size_t count = binaural->voice_count;
    binaural->voices = ALLOCATE(Voice, count);
    binaural->activities = ALLOCATE(Activity, count);
    binaural->tail_sends = ALLOCATE(BrirTailSend, binaural->brir_tail != NULL ? count : 0);
    binaural->line = ALLOCATE(float, binaural->history_frames + binaural->format.tick_frames);
    bool has_memory = binaural->voices != NULL && binaural->activities != NULL &&
                      binaural->tail_sends != NULL && binaural->line != NULL &&
                      bus_allocate(&binaural->histories, count, binaural->history_frames);
    for (size_t i = 0; i < count && has_memory; i++) {
        has_memory = allocate_voice(binaural, &binaural->voices[i]);
    }
    return has_memory;
}

static bool build(Binaural *binaural, const MethodSetup *setup)
{
    const HrtfSet *hrtf = setup->hrtf;
    binaural->renderer.method = &binaural_method;
    binaural->format = setup->format;
    binaural->hrtf = hrtf;
    binaural->brir_tail = setup->brir_tail;
    binaural->voice_count = setup->path_count;
    size_delays(binaural);
    sinc_table_fill(&binaural->sinc);

    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        binaural->convolvers[ear] =
            convolver_create(hrtf->ears[ear], binaural->voice_count, setup->format.kernels);
        if (binaural->convolvers[ear] == NULL) {
            return false;
        }
    }
    return allocate_voices(binaural) &&
           levels_allocate(&binaural->levels, hrtf_diffuse_entry(hrtf) + 1);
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

REALTIME static void move_filters(Binaural *binaural, Faders *filters, const HrtfBlend *blend,
                                  float focus, bool at_once)
{
    for (size_t i = 0; i < HRTF_CORNERS; i++) {
        levels_add(&binaural->levels, blend->entries[i], focus * blend->weights[i]);
    }
    levels_add(&binaural->levels, hrtf_diffuse_entry(binaural->hrtf), 1 - focus);
    faders_move(filters, &binaural->levels, at_once);
}

/* Updates one ear's near-field shelf filter. Returns the near-field gain above the shelf. */
REALTIME static float move_shelf(const HrtfSet *hrtf, Voice *voice, size_t ear,
                                 const PathUpdate *update, float focus)
{
    const Placement *placement = update->placement;
    double gain = 1;
    double depth = 0;
    if (hrtf->has_near_field &&
        (placement->distance < NEAR_FIELD_REACH || hrtf->distances[0] < NEAR_FIELD_REACH)) {
        const NearLevels levels = near_field_correction(
            &hrtf->near_field, ear_cosine(ear, placement->direction), placement->distance,
            hrtf_measured_distance(hrtf, placement->distance));
        gain = amplitude_of((double)focus * levels.high_db);
        depth = amplitude_of((double)focus * (levels.low_db - levels.high_db)) - 1;
    }
    fader_move(&voice->shelves[ear].depth, (float)depth, update->at_once);
    return (float)gain;
}

REALTIME static void move_taps(Binaural *binaural, const PathUpdate *update, const HrtfBlend *blend,
                               float focus)
{
    Voice *voice = &binaural->voices[update->path];
    const float lag_frames = focus * hrtf_lag_frames(binaural->hrtf, blend);
    const float mixed_power = 1 - 2 * (1 - diffuse_correlation) * focus * (1 - focus);
    const float gain = path_update_amplitude(update) / sqrtf(mixed_power);
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        const float offset_frames = (ear == LEFT_EAR ? lag_frames : -lag_frames) / 2;
        delay_tap_move(
            &voice->taps[ear], &binaural->sinc, binaural->centre_delay_frames + offset_frames,
            gain * move_shelf(binaural->hrtf, voice, ear, update, focus), update->at_once);
    }
}

/* The caches have gone cold since the last period, and the processor cannot predict what a voice
 * will need. So this prefetches the next voice's data, and one voice earlier the pointers that lead
 * to that data. */
REALTIME static void prefetch_for_update(const Binaural *binaural, size_t source)
{
    if (source + 2 < binaural->voice_count) {
        const Voice *next = &binaural->voices[source + 1];
        prefetch(next + 1, sizeof *next);
        mesh_prefetch_neighbours(binaural->hrtf->mesh, binaural->activities[source + 1].triangle);
        mesh_prefetch(binaural->hrtf->mesh, binaural->activities[source + 2].triangle);
        delay_tap_prefetch(&next->taps[LEFT_EAR]);
        delay_tap_prefetch(&next->taps[RIGHT_EAR]);
    }
}

/* Returns the next voice if its data has been prefetched for filtering, or else the current
 * voice. */
REALTIME static const Voice *prefetch_for_filtering(const Binaural *binaural, size_t source)
{
    const Voice *voice = &binaural->voices[source];
    if (source + 2 >= binaural->voice_count || binaural->activities[source + 1].filter_ticks == 0) {
        return voice;
    }
    prefetch(voice + 2, sizeof *voice);
    delay_tap_prefetch(&voice[1].taps[LEFT_EAR]);
    delay_tap_prefetch(&voice[1].taps[RIGHT_EAR]);
    return voice + 1;
}

REALTIME static bool is_closed(const Voice *voice)
{
    return fader_is_closed(voice->taps[LEFT_EAR].gain);
}

REALTIME static void update_source(Renderer *renderer, const PathUpdate *update)
{
    Binaural *binaural = (Binaural *)renderer;
    Voice *voice = &binaural->voices[update->path];
    Activity *activity = &binaural->activities[update->path];
    prefetch_for_update(binaural, update->path);
    const bool was_stale = activity->is_stale;
    activity->is_stale = path_update_amplitude(update) == 0 && !update->at_once &&
                         activity->filter_ticks == 0 && is_closed(voice);
    if (activity->is_stale) {
        return;
    }
    const Placement *placement = update->placement;
    const float focus = hrtf_focus(placement->distance, placement_spread(placement));
    const HrtfBlend blend =
        hrtf_locate(binaural->hrtf, placement->direction, placement->distance, &activity->triangle);
    /* Nearly all of an HRIR is in its first partition. Taking the rest mostly from the nearest
     * corner halves the work, and reconstructs a left-out measurement just as well. */
    const HrtfBlend nearest = hrtf_blend_sharpen(blend);
    move_filters(binaural, &voice->filters.start, &blend, focus, update->at_once || was_stale);
    move_filters(binaural, &voice->filters.rest, &nearest, focus, update->at_once || was_stale);
    move_taps(binaural, update, &blend, focus);
    if (binaural->brir_tail != NULL) {
        brir_tail_update(binaural->brir_tail, &binaural->tail_sends[update->path],
                         placement->direction, focus, update->at_once || was_stale);
    }
}

REALTIME static void hold(Renderer *renderer, size_t source)
{
    Binaural *binaural = (Binaural *)renderer;
    Voice *voice = &binaural->voices[source];
    faders_hold(&voice->filters.start);
    faders_hold(&voice->filters.rest);
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        delay_tap_hold(&voice->taps[ear], &binaural->sinc);
        fader_move(&voice->shelves[ear].depth, voice->shelves[ear].depth.newest, false);
    }
    if (binaural->brir_tail != NULL) {
        brir_tail_hold(&binaural->tail_sends[source]);
    }
}

REALTIME static void filter_voice(Binaural *binaural, size_t source, const Mix *mix, Span span)
{
    Voice *voice = &binaural->voices[source];
    const Voice *next = prefetch_for_filtering(binaural, source);
    const float *present = binaural->line + binaural->history_frames;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        Convolver *convolver = binaural->convolvers[ear];
        float *samples = convolver_samples(convolver, source, span);
        delay_tap_read(&voice->taps[ear], binaural->format.kernels, samples, present, span);
        near_shelf_run(&voice->shelves[ear], &binaural->hrtf->near_field, samples, span);
        if (binaural->brir_tail != NULL) {
            brir_tail_write(binaural->brir_tail, &mix->brir_tail, &binaural->tail_sends[source],
                            ear, samples, span);
        }
        convolver_add(convolver, source, &voice->filters, &next->filters, span);
    }
}

REALTIME static void wake_convolvers(Binaural *binaural)
{
    for (size_t ear = 0; ear < EAR_COUNT && binaural->ringing_ticks == 0; ear++) {
        convolver_begin(binaural->convolvers[ear]);
    }
    binaural->ringing_ticks = convolver_memory_ticks(binaural->convolvers[LEFT_EAR]);
}

/* The delay line keeps running while the source is muted, so that unmuting does not click. */
REALTIME static void render_voice(Binaural *binaural, size_t source, const float *signal,
                                  const Mix *mix, Span span)
{
    Voice *voice = &binaural->voices[source];
    Activity *activity = &binaural->activities[source];
    float *history = bus_channel(&binaural->histories, source);
    memcpy(binaural->line, history, binaural->history_frames * sizeof(float));
    memcpy(binaural->line + binaural->history_frames, signal != NULL ? signal : silent_tick,
           span.frames * sizeof(float));
    if (signal != NULL) {
        activity->line_ticks = binaural->draining_ticks;
        activity->filter_ticks = is_closed(voice) ? activity->filter_ticks : activity->line_ticks;
    }
    if (activity->filter_ticks > 0) {
        wake_convolvers(binaural);
        filter_voice(binaural, source, mix, span);
    }
    memcpy(history, binaural->line + span.frames, binaural->history_frames * sizeof(float));
    if (span_ends_tick(span)) {
        activity->line_ticks--;
        activity->filter_ticks = count_down(activity->filter_ticks);
    }
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    Binaural *binaural = (Binaural *)renderer;
    for (size_t ear = 0; ear < EAR_COUNT && binaural->ringing_ticks > 0; ear++) {
        convolver_begin(binaural->convolvers[ear]);
    }
    for (size_t source = 0; source < binaural->voice_count; source++) {
        if (signals[source] != NULL || binaural->activities[source].line_ticks > 0) {
            render_voice(binaural, source, signals[source], mix, span);
        }
    }
    for (size_t ear = 0; ear < EAR_COUNT && binaural->ringing_ticks > 0; ear++) {
        convolver_finish(binaural->convolvers[ear], bus_channel(&mix->feeds[FEED_CENTRED], ear),
                         span);
    }
    binaural->ringing_ticks -= binaural->ringing_ticks > 0 && span_ends_tick(span) ? 1 : 0;
}

const Method binaural_method = {
    .paths = PATHS_DIRECT,
    .create = create,
    .destroy = destroy,
    .update = update_source,
    .hold = hold,
    .render = render,
};
