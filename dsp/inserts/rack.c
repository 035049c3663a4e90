#include "dsp/inserts/rack.h"

#include "dsp/inserts/chain.h"
#include "dsp/inserts/grains.h"
#include "dsp/inserts/slot.h"
#include "dsp/inserts/voices.h"

static const InsertType *const insert_types[INSERT_END] = {
    [INSERT_RING] = &ring_insert,           [INSERT_COMB] = &comb_insert,
    [INSERT_TRANSPOSE] = &transpose_insert, [INSERT_HARMONY] = &harmony_insert,
    [INSERT_GRAINS] = &grains_insert,
};

struct Rack {
    EngineFormat format;
    /* Lists the running inserts, including any that are still fading out. */
    Chain chain;
    Slot slots[INSERT_END]; /* There is one for each kind of insert. */
    float output[MAX_TICK_FRAMES];
};

Rack *rack_create(const EngineFormat *format)
{
    Rack *rack = ALLOCATE(Rack, 1);
    if (rack == NULL) {
        return NULL;
    }
    rack->format = *format;
    for (size_t kind = INSERT_NONE + 1; kind < INSERT_END; kind++) {
        rack->slots[kind].insert = insert_types[kind]->create(format);
        if (rack->slots[kind].insert == NULL) {
            rack_destroy(rack);
            return NULL;
        }
    }
    return rack;
}

void rack_destroy(Rack *rack)
{
    if (rack == NULL) {
        return;
    }
    for (size_t kind = INSERT_NONE + 1; kind < INSERT_END; kind++) {
        if (rack->slots[kind].insert != NULL) {
            insert_types[kind]->destroy(rack->slots[kind].insert);
        }
    }
    free(rack);
}

REALTIME static double mix_of(InsertKind kind, const RackSettings *settings)
{
    switch (kind) {
    case INSERT_RING:
        return settings->ring.mix;
    case INSERT_COMB:
        return settings->comb.mix;
    case INSERT_TRANSPOSE:
        return settings->transpose.mix;
    case INSERT_GRAINS:
        return settings->grains.mix;
    case INSERT_NONE:
    case INSERT_HARMONY:
    case INSERT_END:
        break;
    }
    return 1;
}

REALTIME static void route_harmony(Rack *rack, const InsertUpdate *update, bool at_once)
{
    for (size_t voice = 0; voice < MAX_HARMONY_VOICES; voice++) {
        const double setting = update->settings->harmony.voices[voice];
        const uint32_t source = voice_source(setting, update, &rack->format);
        slot_route(&rack->slots[INSERT_HARMONY], voice, source == update->source ? 0 : source,
                   at_once);
    }
}

/* The fragmenter changes a voice's source only between grains, so its voices need no fade. */
REALTIME static void route_grains(Rack *rack, const InsertUpdate *update)
{
    const GrainPosition *positions = rack_grain_positions(rack);
    for (size_t voice = 0; voice < MAX_GRAIN_VOICES; voice++) {
        const uint32_t source = positions[voice].source;
        slot_route(&rack->slots[INSERT_GRAINS], voice, source == update->source ? 0 : source, true);
    }
}

REALTIME static void update_slot(Rack *rack, InsertKind kind, const InsertUpdate *update,
                                 bool is_wanted, float voice_gain)
{
    Slot *slot = &rack->slots[kind];
    const bool is_starting = update->at_once || !slot->is_running;
    const SlotUpdate wanted = {
        .is_wanted = is_wanted,
        .keeps_dry = kind == INSERT_HARMONY,
        .mix = (float)clamp(mix_of(kind, update->settings), 0, 1),
        .voice_gain = voice_gain,
    };
    slot_update(slot, update, wanted);
    if (kind == INSERT_HARMONY) {
        route_harmony(rack, update, is_starting);
    } else if (kind == INSERT_GRAINS) {
        route_grains(rack, update);
    } else {
        slot_route(slot, 0, 0, true);
    }
}

REALTIME static void remove_faded(Rack *rack)
{
    for (size_t index = rack->chain.count; index-- > 0;) {
        Slot *slot = &rack->slots[rack->chain.kinds[index]];
        if (fader_is_closed(slot->fade)) {
            slot_clear(slot);
            chain_remove(&rack->chain, index);
        }
    }
}

REALTIME void rack_update(Rack *rack, const InsertUpdate *update, float voice_gain)
{
    const Chain wanted = chain_of(update->settings);
    if (wanted.count == 0 && rack->chain.count == 0) {
        return;
    }
    float levels[INSERT_END];
    for (size_t kind = 0; kind < INSERT_END; kind++) {
        levels[kind] = rack->slots[kind].fade.newest;
    }
    const KindSet in_order = chain_approach(&rack->chain, &wanted, levels);
    for (size_t index = 0; index < rack->chain.count; index++) {
        const InsertKind kind = rack->chain.kinds[index];
        update_slot(rack, kind, update, in_order.has[kind], voice_gain);
    }
    remove_faded(rack);
}

REALTIME const float *rack_render(Rack *rack, const float *input, VoiceSink sink, Span span)
{
    for (size_t index = 0; index < rack->chain.count; index++) {
        Slot *slot = &rack->slots[rack->chain.kinds[index]];
        input = slot_render(slot, rack->format.kernels, rack->output, input, sink, span);
    }
    return input;
}

REALTIME const GrainPosition *rack_grain_positions(const Rack *rack)
{
    return grains_positions(rack->slots[INSERT_GRAINS].insert);
}

REALTIME bool rack_holds_sound(const Rack *rack)
{
    for (size_t index = 0; index < rack->chain.count; index++) {
        if (slot_holds_sound(&rack->slots[rack->chain.kinds[index]])) {
            return true;
        }
    }
    return false;
}

REALTIME void rack_clear(Rack *rack)
{
    for (size_t index = 0; index < rack->chain.count; index++) {
        slot_clear(&rack->slots[rack->chain.kinds[index]]);
    }
}
