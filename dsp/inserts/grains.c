/* The `grains` insert is a granular effect, called the fragmenter. A grain is the input at one
 * fixed delay, under a window. Everything about a grain is decided at the start of a tick. After
 * that, the only possible change is an early fade-out. */
#include "dsp/inserts/grains.h"

#include "base/random.h"
#include "dsp/core/delay_line.h"
#include "dsp/inserts/fade.h"
#include "dsp/inserts/voices.h"

enum {
    /* Grains that find no free voice wait for one. About this many can wait. */
    LONGEST_QUEUE = 8
};

/* Each grain draws these random numbers. */
typedef enum {
    DRAW_VOICE,
    DRAW_ONSET,
    DRAW_LENGTH,
    DRAW_DELAY,
    DRAW_X,
    DRAW_Y,
    DRAW_Z,
    DRAW_GAP,
    DRAW_COUNT,
} Draw;

/* A zeroed struct means that there is no grain. */
typedef struct {
    /* This is the age at the start of the tick. It is negative until the grain sounds. */
    int age_frames;
    int length_frames;
    size_t delay_frames;
    Fader level; /* This closes if the voice is taken away from its source. */
} Grain;

typedef struct {
    Insert insert;
    EngineFormat format;

    DelayLine memory;
    size_t valid_frames;  /* Counts the frames written since the last clear, up to the capacity. */
    size_t quiet_frames;  /* Counts the frames since the last sound, up to the capacity. */
    size_t filled_frames; /* A new grain may begin this far back in the memory. */

    uint64_t seed;
    uint64_t grain_count; /* Counts the grains since the seed was set. */
    /* This is the time until the next grain, in mean gaps. It is negative if the grain is
     * overdue. */
    double gap;

    Grain grains[MAX_GRAIN_VOICES];
    GrainPosition positions[MAX_GRAIN_VOICES];
} Fragmenter;

REALTIME static void clear(Insert *insert)
{
    Fragmenter *fragmenter = (Fragmenter *)insert;
    fragmenter->valid_frames = 0;
    fragmenter->quiet_frames = fragmenter->memory.capacity;
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        fragmenter->grains[voice] = (Grain){0};
        fragmenter->positions[voice].source = 0;
    }
}

static Insert *create(const EngineFormat *format)
{
    Fragmenter *fragmenter = ALLOCATE(Fragmenter, 1);
    if (fragmenter == NULL) {
        return NULL;
    }
    const size_t frames =
        (size_t)(LONGEST_GRAIN_MEMORY_SECONDS * format->sample_rate) + format->tick_frames;
    if (!delay_line_allocate(&fragmenter->memory, frames, format->tick_frames)) {
        free(fragmenter);
        return NULL;
    }
    fragmenter->insert.type = &grains_insert;
    fragmenter->format = *format;
    clear(&fragmenter->insert);
    return &fragmenter->insert;
}

static void destroy(Insert *insert)
{
    free(((Fragmenter *)insert)->memory.samples);
    free(insert);
}

REALTIME static bool has_ended(const Grain *grain)
{
    return grain->age_frames >= grain->length_frames || fader_is_closed(grain->level);
}

/* Fills in the source that is to play each voice. `sources` must be zeroed first, and an unused
 * voice keeps its 0. */
REALTIME static void list_sources(uint32_t *sources, const InsertUpdate *update,
                                  const EngineFormat *format)
{
    const double *settings = update->settings->grains.voices;
    sources[0] = update->source;
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES && settings[voice] != 0; voice++) {
        const uint32_t source = voice_source(settings[voice], update, format);
        bool is_repeat = false;
        for (size_t earlier = 0; earlier < voice; earlier++) {
            is_repeat = is_repeat || sources[earlier] == source;
        }
        sources[voice] = is_repeat ? 0 : source;
    }
}

/* Advances the grains by one tick. A voice whose source has changed keeps the old source until its
 * grain has faded out. */
REALTIME static void age_grains(Fragmenter *fragmenter, const uint32_t *sources)
{
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        Grain *grain = &fragmenter->grains[voice];
        GrainPosition *place = &fragmenter->positions[voice];
        const bool keeps_source = place->source == sources[voice];
        if (!has_ended(grain)) {
            const bool is_pending = grain->age_frames < -(int)fragmenter->format.tick_frames;
            grain->age_frames += (int)fragmenter->format.tick_frames;
            fade_towards(&grain->level, keeps_source ? 1 : 0, is_pending);
        }
        if (has_ended(grain) && !keeps_source) {
            place->source = 0;
        }
    }
}

/* Returns true if no voice has a grain on that source. */
REALTIME static bool is_source_idle(const Fragmenter *fragmenter, uint32_t source)
{
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        if (fragmenter->positions[voice].source == source &&
            !has_ended(&fragmenter->grains[voice])) {
            return false;
        }
    }
    return true;
}

/* Returns the number of free voices. */
REALTIME static size_t list_free_voices(size_t *voices, const Fragmenter *fragmenter,
                                        const uint32_t *sources)
{
    size_t count = 0;
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        if (sources[voice] != 0 && has_ended(&fragmenter->grains[voice]) &&
            is_source_idle(fragmenter, sources[voice])) {
            voices[count++] = voice;
        }
    }
    return count;
}

REALTIME static double draw(const Fragmenter *fragmenter, Draw which)
{
    return random_uniform(fragmenter->seed, fragmenter->grain_count * DRAW_COUNT + which);
}

REALTIME static Grain draw_grain(const Fragmenter *fragmenter, const GrainSettings *settings)
{
    const double first = clamp(settings->seconds[0], SHORTEST_GRAIN_SECONDS, LONGEST_GRAIN_SECONDS);
    const double last = clamp(settings->seconds[1], SHORTEST_GRAIN_SECONDS, LONGEST_GRAIN_SECONDS);
    const double seconds = fmin(first, last) + fabs(last - first) * draw(fragmenter, DRAW_LENGTH);
    /* A grain starts anywhere in its tick, or else the tick rate would be heard in a dense
     * cloud. */
    const double lead_ticks = GRAIN_LEAD_TICKS + draw(fragmenter, DRAW_ONSET);
    /* A grain never reads from before the memory began, so no window covers that discontinuity. */
    const size_t filled_frames = smaller(fragmenter->filled_frames, fragmenter->valid_frames);
    return (Grain){
        .age_frames = -(int)(lead_ticks * (double)fragmenter->format.tick_frames),
        .length_frames = (int)(seconds * fragmenter->format.sample_rate),
        .delay_frames = (size_t)(draw(fragmenter, DRAW_DELAY) * (double)filled_frames),
        .level = {1, 1, 1},
    };
}

REALTIME static void start_due_grains(Fragmenter *fragmenter, const GrainSettings *settings,
                                      const uint32_t *sources)
{
    while (fragmenter->gap < 0) {
        size_t free_voices[MAX_GRAIN_VOICES];
        const size_t count = list_free_voices(free_voices, fragmenter, sources);
        if (count == 0) {
            return;
        }
        const size_t voice = free_voices[(size_t)(draw(fragmenter, DRAW_VOICE) * (double)count)];
        fragmenter->grains[voice] = draw_grain(fragmenter, settings);
        fragmenter->positions[voice] = (GrainPosition){
            .source = sources[voice],
            .count = fragmenter->positions[voice].count + 1,
            .fraction = {draw(fragmenter, DRAW_X), draw(fragmenter, DRAW_Y),
                         draw(fragmenter, DRAW_Z)},
        };
        fragmenter->gap += 2 * draw(fragmenter, DRAW_GAP);
        fragmenter->grain_count++;
    }
}

REALTIME static void follow_seed(Fragmenter *fragmenter, const InsertUpdate *update)
{
    uint64_t bits = 0;
    memcpy(&bits, &update->settings->grains.seed, sizeof(bits));
    const uint64_t seed = random_mix(bits) + update->source;
    if (update->at_once || seed != fragmenter->seed) {
        fragmenter->seed = seed;
        fragmenter->grain_count = 0;
        fragmenter->gap = 0;
    }
}

REALTIME static void update_grains(Insert *insert, const InsertUpdate *update)
{
    Fragmenter *fragmenter = (Fragmenter *)insert;
    const GrainSettings *settings = &update->settings->grains;
    const double rate = fragmenter->format.sample_rate;
    fragmenter->filled_frames =
        (size_t)(clamp(settings->memory_seconds, 0, LONGEST_GRAIN_MEMORY_SECONDS) * rate);
    follow_seed(fragmenter, update);

    /* The queue is at most a second long, so that a cloud thins as soon as its rate is lowered. */
    const double per_second = clamp(settings->per_second, 0, MAX_GRAINS_PER_SECOND);
    const double per_tick = per_second * (double)fragmenter->format.tick_frames / rate;
    fragmenter->gap = fmax(fragmenter->gap - per_tick, -fmin(per_second, LONGEST_QUEUE));

    uint32_t sources[MAX_GRAIN_VOICES] = {0};
    list_sources(sources, update, &fragmenter->format);
    age_grains(fragmenter, sources);
    start_due_grains(fragmenter, settings, sources);
}

/* The window is a squared parabola, which is close to a Hann window. Returns false if the window is
 * zero for the whole span. */
REALTIME static bool apply_window(float *restrict output, const float *restrict input,
                                  const Grain *grain, Span span)
{
    const int age = grain->age_frames + (int)span.offset;
    const int left = grain->length_frames - age;
    const int first = age < 0 ? -age : 0;
    const int end = left < (int)span.frames ? left : (int)span.frames;
    if (first >= end) {
        return false;
    }
    memset(output, 0, span.frames * sizeof(float));
    const float step = 1 / (float)grain->length_frames;
    for (int i = first; i < end; i++) {
        const float phase = (float)(age + i) * step;
        const float parabola = 4 * phase * (1 - phase);
        output[i] = input[i] * parabola * parabola;
    }
    return true;
}

REALTIME static void write_memory(Fragmenter *fragmenter, const float *input, size_t frames)
{
    const size_t capacity = fragmenter->memory.capacity;
    delay_line_write(&fragmenter->memory, input, frames);
    fragmenter->valid_frames = smaller(fragmenter->valid_frames + frames, capacity);
    fragmenter->quiet_frames =
        input != NULL ? 0 : smaller(fragmenter->quiet_frames + frames, capacity);
}

REALTIME static void render(Insert *insert, const float *input, Wet *wet, Span span)
{
    Fragmenter *fragmenter = (Fragmenter *)insert;
    const Kernels *kernels = fragmenter->format.kernels;
    write_memory(fragmenter, input != NULL ? unless_silent(kernels, input, span) : NULL,
                 span.frames);
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        const Grain *grain = &fragmenter->grains[voice];
        const size_t age = grain->delay_frames + span.frames;
        if (has_ended(grain) || fragmenter->quiet_frames >= age) {
            continue;
        }
        float *output = wet->samples[voice];
        wet->has_sound[voice] =
            apply_window(output, delay_line_read(&fragmenter->memory, age), grain, span);
        if (wet->has_sound[voice] && !curve_is_full(fader_curve(grain->level))) {
            copy_at_gain(kernels, output, output, fader_curve(grain->level), span);
        }
    }
}

REALTIME static bool holds_sound(const Insert *insert)
{
    const Fragmenter *fragmenter = (const Fragmenter *)insert;
    size_t filled_frames = fragmenter->filled_frames;
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        if (!has_ended(&fragmenter->grains[voice])) {
            filled_frames = larger(filled_frames, fragmenter->grains[voice].delay_frames);
        }
    }
    return fragmenter->quiet_frames < filled_frames;
}

REALTIME const GrainPosition *grains_positions(const Insert *insert)
{
    return ((const Fragmenter *)insert)->positions;
}

const InsertType grains_insert = {create, destroy, update_grains, render, holds_sound, clear};
