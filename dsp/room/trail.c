#include "dsp/room/trail.h"

#include "dsp/kernels/interpolator.h"

Trail *trail_create(const Format *format, size_t longest_frames)
{
    Trail *trail = ALLOCATE(Trail, 1);
    if (trail == NULL) {
        return NULL;
    }
    const size_t tick_frames = format->tick_frames;
    const size_t kept_frames = longest_frames + tick_frames + INTERPOLATOR_TAPS;
    trail->longest_frames = longest_frames;
    trail->footprint_capacity = longest_frames / tick_frames + 2;
    trail->footprints = ALLOCATE(Footprint, trail->footprint_capacity);
    if (trail->footprints == NULL ||
        !delay_line_allocate(&trail->sound, kept_frames, tick_frames)) {
        trail_destroy(trail);
        return NULL;
    }
    return trail;
}

void trail_destroy(Trail *trail)
{
    if (trail != NULL) {
        free(trail->sound.samples);
        free(trail->footprints);
        free(trail);
    }
}

REALTIME void trail_note(Trail *trail, const Emitter *emitter)
{
    const Vector step =
        vector_subtract(emitter->position, trail->footprints[trail->newest].position);
    trail->still_ticks = vector_dot(step, step) > 0 ? 0 : trail->still_ticks + 1;
    trail->newest = trail->newest + 1 < trail->footprint_capacity ? trail->newest + 1 : 0;
    trail->footprints[trail->newest] = (Footprint){emitter->position, emitter->manner.is_rough};
    trail->known_count =
        emitter->manner.is_leaping ? 1 : smaller(trail->known_count + 1, trail->footprint_capacity);
}

REALTIME void trail_write(Trail *trail, const float *samples, Span span)
{
    delay_line_write(&trail->sound, samples, span.frames);
    trail->reach_frames = smaller(trail->reach_frames + span.frames, trail->longest_frames);
}

REALTIME static const Footprint *footprint_at(const Trail *trail, size_t age)
{
    age = smaller(age, trail->known_count - 1);
    const size_t wrap = age > trail->newest ? trail->footprint_capacity : 0;
    return &trail->footprints[trail->newest + wrap - age];
}

REALTIME Footprint trail_recall(const Trail *trail, double ticks_ago)
{
    const int age = (int)ticks_ago;
    const Footprint *later = footprint_at(trail, (size_t)age);
    const Footprint *earlier = footprint_at(trail, (size_t)age + 1);
    const Vector back = vector_subtract(earlier->position, later->position);
    return (Footprint){vector_add(later->position, vector_scale(back, ticks_ago - age)),
                       later->is_rough};
}
