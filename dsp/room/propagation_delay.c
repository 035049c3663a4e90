#include "dsp/room/propagation_delay.h"

#include "dsp/kernels/interpolator.h"

PropagationDelay *propagation_delay_create(const EngineFormat *format, size_t longest_frames)
{
    PropagationDelay *propagation = ALLOCATE(PropagationDelay, 1);
    if (propagation == NULL) {
        return NULL;
    }
    const size_t tick_frames = format->tick_frames;
    const size_t kept_frames = longest_frames + tick_frames + INTERPOLATOR_TAPS;
    propagation->longest_frames = longest_frames;
    propagation->position_capacity = longest_frames / tick_frames + 2;
    propagation->past_positions = ALLOCATE(PastPosition, propagation->position_capacity);
    if (propagation->past_positions == NULL ||
        !delay_line_allocate(&propagation->sound, kept_frames, tick_frames)) {
        propagation_delay_destroy(propagation);
        return NULL;
    }
    return propagation;
}

void propagation_delay_destroy(PropagationDelay *propagation)
{
    if (propagation != NULL) {
        free(propagation->sound.samples);
        free(propagation->past_positions);
        free(propagation);
    }
}

REALTIME void propagation_delay_add_position(PropagationDelay *propagation, const Emitter *emitter)
{
    const Vector step = vector_subtract(emitter->position,
                                        propagation->past_positions[propagation->newest].position);
    propagation->still_ticks = vector_dot(step, step) > 0 ? 0 : propagation->still_ticks + 1;
    propagation->newest =
        propagation->newest + 1 < propagation->position_capacity ? propagation->newest + 1 : 0;
    propagation->past_positions[propagation->newest] =
        (PastPosition){emitter->position, emitter->motion_flags.has_jitter};
    propagation->valid_count =
        emitter->motion_flags.is_jumping
            ? 1
            : smaller(propagation->valid_count + 1, propagation->position_capacity);
}

REALTIME void propagation_delay_write(PropagationDelay *propagation, const float *samples,
                                      Span span)
{
    delay_line_write(&propagation->sound, samples, span.frames);
    propagation->filled_frames =
        smaller(propagation->filled_frames + span.frames, propagation->longest_frames);
}

REALTIME static const PastPosition *past_position_at(const PropagationDelay *propagation,
                                                     size_t age)
{
    age = smaller(age, propagation->valid_count - 1);
    const size_t wrap = age > propagation->newest ? propagation->position_capacity : 0;
    return &propagation->past_positions[propagation->newest + wrap - age];
}

REALTIME PastPosition propagation_delay_position_at(const PropagationDelay *propagation,
                                                    double ticks_ago)
{
    const int age = (int)ticks_ago;
    const PastPosition *later = past_position_at(propagation, (size_t)age);
    const PastPosition *earlier = past_position_at(propagation, (size_t)age + 1);
    const Vector back = vector_subtract(earlier->position, later->position);
    return (PastPosition){vector_add(later->position, vector_scale(back, ticks_ago - age)),
                          later->has_jitter};
}
