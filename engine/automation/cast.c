#include "engine/automation/cast.h"

bool cast_allocate(Cast *cast, SourceMotion *sources, size_t count, const Dials *defaults)
{
    *cast = (Cast){
        .each = ALLOCATE(Soloist, count),
        .awake = ALLOCATE(Soloist *, count),
        .is_awake = ALLOCATE(bool, count),
    };
    if (cast->each == NULL || cast->is_awake == NULL || cast->awake == NULL) {
        return false;
    }
    cast->count = count;
    for (size_t i = 0; i < count; i++) {
        performer_init(&cast->each[i].performer, i, &sources[i].position, defaults);
        cast->each[i].motion = &sources[i];
    }
    return true;
}

void cast_release(Cast *cast)
{
    for (size_t i = 0; i < cast->count; i++) {
        free(cast->each[i].performer.keyframes);
    }
    free(cast->each);
    free(cast->is_awake);
    free((void *)cast->awake);
}

REALTIME Soloist *cast_wake(Cast *cast, size_t source)
{
    Soloist *soloist = &cast->each[source];
    if (!cast->is_awake[source]) {
        size_t place = cast->awake_count++;
        for (; place > 0 && cast->awake[place - 1] > soloist; place--) {
            cast->awake[place] = cast->awake[place - 1];
        }
        cast->awake[place] = soloist;
        cast->is_awake[source] = true;
    }
    return soloist;
}

REALTIME static bool is_still_used(const Soloist *voice, const InputStage *input_stage)
{
    const GrainPlace *places =
        input_stage_grain_places(input_stage, voice->grain_maker->performer.number);
    bool is_used = false;
    for (size_t i = 0; i < MAX_GRAIN_VOICES; i++) {
        is_used = is_used || places[i].source == voice->performer.number + 1;
    }
    return is_used;
}

REALTIME static void send_to_grains(Cast *cast, Soloist *maker, const GrainPlace *places)
{
    const Dials *dials = &maker->performer.dials;
    for (size_t i = 0; i < MAX_GRAIN_VOICES; i++) {
        const GrainPlace sent = maker->sent_grains[i];
        maker->sent_grains[i] = places[i];
        if (places[i].source == 0 ||
            (places[i].count == sent.count && places[i].source == sent.source)) {
            continue;
        }
        Soloist *voice = cast_wake(cast, places[i].source - 1);
        if (voice->grain_maker == NULL || voice->grain_maker == maker) {
            voice->grain_maker = maker;
            voice->grain = zone_point(dials->grain_zone, (Form)dials->grain_form, places[i].share);
            voice->has_new_grain = true;
        }
    }
}

REALTIME static bool is_source(const Cast *cast, double number)
{
    return number >= 1 && number <= (double)cast->count;
}

REALTIME static void lend_solo(Cast *cast, const Soloist *maker, InsertKind kind,
                               const double *voices, size_t count)
{
    const double solo = maker->motion->solo.value;
    for (size_t i = 0; solo > 0 && i < count; i++) {
        if (is_source(cast, voices[i]) && dials_have_insert(&maker->performer.dials, kind)) {
            Soloist *voice = cast_wake(cast, (size_t)voices[i] - 1);
            voice->makers_solo = fmax(voice->makers_solo, solo);
        }
    }
}

REALTIME void cast_instruct_voices(Cast *cast, const InputStage *input_stage)
{
    for (size_t i = 0; i < cast->awake_count; i++) {
        Soloist *voice = cast->awake[i];
        if (voice->grain_maker != NULL && !is_still_used(voice, input_stage)) {
            voice->grain_maker = NULL;
        }
    }
    /* By number, since the voices that wake change the list. */
    for (size_t i = 0; cast->awake_count > 0 && i < cast->count; i++) {
        const GrainPlace *places = input_stage_grain_places(input_stage, i);
        Soloist *maker = &cast->each[i];
        const RackSettings *rack = &maker->performer.dials.rack;
        if (places != NULL) {
            send_to_grains(cast, maker, places);
            lend_solo(cast, maker, INSERT_HARMONY, rack->harmony.voices, MAX_HARMONY_VOICES);
            lend_solo(cast, maker, INSERT_GRAINS, rack->grains.voices, MAX_GRAIN_VOICES);
        }
    }
}

REALTIME void cast_drop_busy_voices(const Cast *cast, const Soloist *maker, GrainSettings *grains)
{
    size_t kept = 0;
    for (size_t i = 0; i < MAX_GRAIN_VOICES; i++) {
        const double number = grains->voices[i];
        const Soloist *user =
            is_source(cast, number) ? cast->each[(size_t)number - 1].grain_maker : NULL;
        grains->voices[i] = 0;
        if (user == NULL || user == maker) {
            grains->voices[kept++] = number;
        }
    }
}
