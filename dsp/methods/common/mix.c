#include "dsp/methods/common/mix.h"

enum {
    FIRST_PAIR = FEED_COUNT + 2,
    /* The sends come last, so that they can be left out when there is no reverb. */
    SENDS = FIRST_PAIR + MAX_PAIRS,
    BUS_COUNT,
};

REALTIME static Bus *bus_of(const Mix *mix, size_t number)
{
    const Bus *const others[] = {&mix->harmonics, &mix->brir_tail};
    if (number < FIRST_PAIR) {
        return (Bus *)(number < FEED_COUNT ? &mix->feeds[number] : others[number - FEED_COUNT]);
    }
    return (Bus *)(number < SENDS ? &mix->pairs[number - FIRST_PAIR] : &mix->sends);
}

bool mix_allocate_like(Mix *mix, const Mix *main_mix)
{
    bool has_memory = true;
    for (size_t i = 0; i < BUS_COUNT && has_memory; i++) {
        const Bus *bus = bus_of(main_mix, i);
        has_memory = bus_allocate(bus_of(mix, i), bus->channel_count, bus->stride);
    }
    return has_memory;
}

void mix_release(Mix *mix)
{
    for (size_t i = 0; i < BUS_COUNT; i++) {
        free(bus_of(mix, i)->samples);
    }
}

REALTIME static size_t used_count(const Mix *mix)
{
    return mix->has_reverb ? BUS_COUNT : SENDS;
}

REALTIME void mix_clear(Mix *mix, const Mix *main_mix, Span span)
{
    mix->has_reverb = main_mix->has_reverb;
    for (size_t i = 0; i < used_count(mix); i++) {
        bus_clear(bus_of(mix, i), span);
    }
}

REALTIME void mix_add_to(const Mix *mix, const Mix *main_mix, const Kernels *kernels, Span span)
{
    for (size_t i = 0; i < used_count(mix); i++) {
        bus_mix(bus_of(main_mix, i), bus_of(mix, i), kernels, FULL_GAIN, span);
    }
}
