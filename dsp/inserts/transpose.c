/* The `transpose` insert is one pitch shifter, which runs as close behind the input as it can. */
#include "dsp/core/geometry.h"
#include "dsp/inserts/glide.h"
#include "dsp/inserts/insert.h"
#include "dsp/inserts/shifter.h"

/* The pitch changes by at most this much in a tick. The splices of a faster sweep would be so short
 * that they could be heard. */
static const double widest_step_semitones = 1;

typedef struct {
    Insert insert;
    ShiftBuffer shift_buffer;
    Shifter shifter;
    double semitones;
    bool is_playing;
    float tick[MAX_TICK_FRAMES];
} Transposer;

static Insert *create(const EngineFormat *format)
{
    Transposer *transposer = ALLOCATE(Transposer, 1);
    if (transposer == NULL || !shifter_allocate_buffer(&transposer->shift_buffer, format, 0)) {
        free(transposer);
        return NULL;
    }
    transposer->insert.type = &transpose_insert;
    return &transposer->insert;
}

static void destroy(Insert *insert)
{
    shift_buffer_release(&((Transposer *)insert)->shift_buffer);
    free(insert);
}

REALTIME static void update_transposer(Insert *insert, const InsertUpdate *update)
{
    Transposer *transposer = (Transposer *)insert;
    const double wanted = update->settings->transpose.semitones;
    const bool was_playing = transposer->is_playing;
    transposer->is_playing = shift_buffer_holds_sound(&transposer->shift_buffer);
    if (!transposer->is_playing) {
        return;
    }
    if (was_playing) {
        const double now = transposer->semitones;
        transposer->semitones =
            clamp(glide(now, wanted), now - widest_step_semitones, now + widest_step_semitones);
    } else {
        transposer->semitones = wanted;
        shifter_start(&transposer->shifter, &transposer->shift_buffer, wanted, 0);
    }
    shifter_play_tick(&transposer->shifter, &transposer->shift_buffer, transposer->semitones,
                      transposer->tick);
}

REALTIME static void render(Insert *insert, const float *input, Wet *wet, Span span)
{
    Transposer *transposer = (Transposer *)insert;
    shift_buffer_write(&transposer->shift_buffer, input, span);
    if (transposer->is_playing) {
        memcpy(wet->samples[0], transposer->tick + span.offset, span.frames * sizeof(float));
        wet->has_sound[0] = true;
    }
}

REALTIME static bool holds_sound(const Insert *insert)
{
    const Transposer *transposer = (const Transposer *)insert;
    return transposer->is_playing || shift_buffer_holds_sound(&transposer->shift_buffer);
}

REALTIME static void clear(Insert *insert)
{
    Transposer *transposer = (Transposer *)insert;
    shift_buffer_clear(&transposer->shift_buffer);
    transposer->is_playing = false;
}

const InsertType transpose_insert = {create, destroy,     update_transposer,
                                     render, holds_sound, clear};
