/* The `comb` insert is a bank of feedback comb filters. It has a resonator for each frequency, and
 * one feedback limiter for them all. */
#include "dsp/core/geometry.h"
#include "dsp/inserts/fade.h"
#include "dsp/inserts/feedback_limiter.h"
#include "dsp/inserts/glide.h"
#include "dsp/inserts/insert.h"
#include "dsp/inserts/resonator.h"

#define NEPERS_IN_60_DB (3 * M_LN10)
/* A comb also has a peak at 0 Hz, so the input is high-passed. There are two stages, because the
 * step response of one stage has an area, which the loops would add up. */
#define HIGH_PASS_HZ 3.0

/* This ratio is just over three semitones. A comb glides to a pitch that is nearer than this, and
 * starts afresh at a pitch that is further away. */
#define WIDEST_GLIDE 1.2

typedef struct {
    Resonator resonator;
    double period_frames;
    Fader level; /* This is closed while the loop is not in use. */
    /* Fades the input in, so that the loop does not start with a click and repeat it. */
    Fader input_gain;
} CombLoop;

/* A comb plays its current loop. The other loop fades out after a jump in pitch. */
typedef struct {
    CombLoop loops[2];
    size_t current;
} Comb;

typedef struct {
    Insert insert;
    EngineFormat format;
    Comb combs[MAX_COMBS];
    double t60_seconds;
    double damping;

    bool is_ringing;
    double offsets[2]; /* Each stage of the high-pass subtracts its offset from its input. */
    FeedbackLimiter feedback_limiter;
} Bank;

/* All the loops share these values during a tick. */
typedef struct {
    double comb_count;
    double excess; /* The level is over the ceiling by this fraction of the ceiling. */
    bool at_once;
} BankUpdate;

enum {
    LOOP_COUNT = 2 * MAX_COMBS
};

REALTIME static CombLoop *loop_at(Bank *bank, size_t index)
{
    return &bank->combs[index / 2].loops[index % 2];
}

static void destroy(Insert *insert)
{
    for (size_t i = 0; i < LOOP_COUNT; i++) {
        free(loop_at((Bank *)insert, i)->resonator.line);
    }
    free(insert);
}

static Insert *create(const EngineFormat *format)
{
    Bank *bank = ALLOCATE(Bank, 1);
    if (bank == NULL) {
        return NULL;
    }
    bank->insert.type = &comb_insert;
    bank->format = *format;
    for (size_t i = 0; i < LOOP_COUNT; i++) {
        if (!resonator_allocate(&loop_at(bank, i)->resonator, format)) {
            destroy(&bank->insert);
            return NULL;
        }
    }
    return &bank->insert;
}

/* Returns the highest level that the loops can add up to. */
REALTIME static double level_of(Bank *bank)
{
    double level = 0;
    for (size_t i = 0; i < LOOP_COUNT; i++) {
        const CombLoop *loop = loop_at(bank, i);
        level += fader_is_closed(loop->level) ? 0 : (double)resonator_level(&loop->resonator);
    }
    return level;
}

REALTIME static void reset_bank(Bank *bank)
{
    bank->is_ringing = false;
    bank->offsets[0] = 0;
    bank->offsets[1] = 0;
    bank->feedback_limiter = (FeedbackLimiter){0};
}

/* Checks the level of the last tick, and clears the bank if it has died away. Returns the excess,
 * as described in BankUpdate. */
REALTIME static double check_level(Bank *bank)
{
    const double level = level_of(bank);
    const double offset = fabs(bank->offsets[0]) + fabs(bank->offsets[1]);
    if (bank->feedback_limiter.input_peak == 0 && level + offset < SILENT_RING_LEVEL) {
        for (size_t i = 0; i < LOOP_COUNT; i++) {
            resonator_clear(&loop_at(bank, i)->resonator);
        }
        reset_bank(bank);
        return 0;
    }
    const double tick_seconds = (double)bank->format.tick_frames / bank->format.sample_rate;
    return feedback_limiter_find_excess(&bank->feedback_limiter, level,
                                        NEPERS_IN_60_DB / bank->t60_seconds, tick_seconds);
}

REALTIME static void update_loop(const Bank *bank, CombLoop *loop, bool is_wanted,
                                 BankUpdate update)
{
    const bool is_starting = fader_is_closed(loop->level);
    if (is_starting && !is_wanted) {
        return;
    }
    if (is_starting) {
        resonator_clear(&loop->resonator);
        loop->input_gain = (Fader){0};
    }
    fade_towards(&loop->level, is_wanted ? 1 : 0, update.at_once);
    /* A resonator applies its first update at once, so that update must have no input. */
    const bool has_input = is_wanted && (update.at_once || !is_starting);
    fade_towards(&loop->input_gain, has_input ? 1 : 0, update.at_once);

    const double period_seconds = loop->period_frames / bank->format.sample_rate;
    const double periods_per_tick = (double)bank->format.tick_frames / loop->period_frames;
    const double loss = NEPERS_IN_60_DB * period_seconds / bank->t60_seconds;
    const double drive = (double)loop->input_gain.newest *
                         feedback_limiter_drive(loss, periods_per_tick, update.comb_count);
    const ResonatorUpdate wanted = {
        .tuning = {loop->period_frames, loss, bank->damping},
        .added_loss = feedback_limiter_added_loss(update.excess, periods_per_tick),
        .drive = drive,
        /* The echoes of several combs add in energy, but their direct sounds are all the same
         * signal and add in amplitude. */
        .direct = drive / sqrt(update.comb_count),
    };
    resonator_update(&loop->resonator, &wanted, bank->format.tick_frames,
                     is_starting || update.at_once);
}

/* A period of 0 means that the comb is not used. */
REALTIME static void update_comb(const Bank *bank, Comb *comb, double period_frames,
                                 BankUpdate update)
{
    CombLoop *loop = &comb->loops[comb->current];
    if (period_frames > 0) {
        const bool is_near = period_frames < loop->period_frames * WIDEST_GLIDE &&
                             period_frames > loop->period_frames / WIDEST_GLIDE;
        if (!is_near && fader_is_closed(comb->loops[1 - comb->current].level)) {
            comb->current = 1 - comb->current;
            loop = &comb->loops[comb->current];
        }
        if (fader_is_closed(loop->level)) {
            loop->period_frames = period_frames;
        } else if (is_near) {
            loop->period_frames = glide_in_ratio(loop->period_frames, period_frames);
        }
    }
    update_loop(bank, loop, period_frames > 0, update);
    update_loop(bank, &comb->loops[1 - comb->current], false, update);
}

REALTIME static double period_for(double frequency_hz, const EngineFormat *format)
{
    const double clamped_hz = clamp(frequency_hz, LOWEST_COMB_HZ, HIGHEST_COMB_HZ);
    return fmax(format->sample_rate / clamped_hz, SHORTEST_PERIOD_FRAMES);
}

/* Returns the number of combs that share the input, which is at least 1. A comb that is fading out
 * counts as a fraction. */
REALTIME static double count_combs(const Bank *bank, const CombSettings *settings)
{
    double count = 0;
    for (size_t i = 0; i < MAX_COMBS; i++) {
        const CombLoop *loops = bank->combs[i].loops;
        const float level = loops[0].level.newest + loops[1].level.newest;
        count += settings->frequencies_hz[i] > 0 ? 1 : (double)level;
    }
    return fmax(count, 1);
}

REALTIME static void update_bank(Insert *insert, const InsertUpdate *update)
{
    Bank *bank = (Bank *)insert;
    const CombSettings *settings = &update->settings->comb;
    const double t60 = clamp(settings->t60_seconds, SHORTEST_COMB_SECONDS, LONGEST_COMB_SECONDS);
    const double damping = clamp(settings->damping, 0, 1);
    bank->t60_seconds = update->at_once ? t60 : glide_in_ratio(bank->t60_seconds, t60);
    bank->damping = update->at_once ? damping : glide(bank->damping, damping);

    const BankUpdate common = {
        .comb_count = count_combs(bank, settings),
        .excess = bank->is_ringing ? check_level(bank) : 0,
        .at_once = update->at_once,
    };
    const double ratio = exp2(settings->semitones / 12);
    for (size_t i = 0; i < MAX_COMBS; i++) {
        const double frequency_hz = settings->frequencies_hz[i];
        const double period =
            frequency_hz > 0 ? period_for(frequency_hz * ratio, &bank->format) : 0;
        update_comb(bank, &bank->combs[i], period, common);
    }
}

REALTIME static void high_pass(Bank *bank, float *output, const float *input, size_t frames)
{
    const double coefficient = 2 * M_PI * HIGH_PASS_HZ / bank->format.sample_rate;
    for (size_t i = 0; i < frames; i++) {
        const double once = (double)input[i] - bank->offsets[0];
        const double twice = once - bank->offsets[1];
        bank->offsets[0] += coefficient * once;
        bank->offsets[1] += coefficient * twice;
        output[i] = (float)twice;
    }
}

REALTIME static void render(Insert *insert, const float *input, Wet *wet, Span span)
{
    Bank *bank = (Bank *)insert;
    const Kernels *kernels = bank->format.kernels;
    const double peak = input != NULL ? (double)kernels->peak(input, span.frames) : 0;
    if (peak == 0 && !bank->is_ringing) {
        return;
    }
    bank->is_ringing = true;
    bank->feedback_limiter.input_peak = fmax(bank->feedback_limiter.input_peak, peak);
    float filtered[MAX_TICK_FRAMES];
    high_pass(bank, filtered, input != NULL ? input : silent_tick, span.frames);

    memset(wet->samples[0], 0, span.frames * sizeof(float));
    wet->has_sound[0] = true;
    for (size_t i = 0; i < LOOP_COUNT; i++) {
        CombLoop *loop = loop_at(bank, i);
        if (!fader_is_closed(loop->level)) {
            float output[MAX_TICK_FRAMES];
            resonator_render(&loop->resonator, output, filtered, span);
            kernels->mix(wet->samples[0], output, fader_curve(loop->level), span);
        }
    }
}

REALTIME static bool holds_sound(const Insert *insert)
{
    return ((const Bank *)insert)->is_ringing;
}

/* A loop's delay line is not cleared here, but when the loop is next used. */
REALTIME static void clear(Insert *insert)
{
    Bank *bank = (Bank *)insert;
    for (size_t i = 0; i < LOOP_COUNT; i++) {
        loop_at(bank, i)->level = (Fader){0};
    }
    reset_bank(bank);
}

const InsertType comb_insert = {create, destroy, update_bank, render, holds_sound, clear};
