#include "engine/automation/source_list.h"

bool source_list_allocate(AnimatedSourceList *source_list, SourceSmoothing *sources, size_t count,
                          const ObjectParams *defaults)
{
    *source_list = (AnimatedSourceList){
        .each = ALLOCATE(AnimatedSource, count),
        .awake = ALLOCATE(AnimatedSource *, count),
        .is_awake = ALLOCATE(bool, count),
    };
    if (source_list->each == NULL || source_list->is_awake == NULL || source_list->awake == NULL) {
        return false;
    }
    source_list->count = count;
    for (size_t i = 0; i < count; i++) {
        animated_object_init(&source_list->each[i].object, i, &sources[i].position, defaults);
        source_list->each[i].smoothing = &sources[i];
    }
    return true;
}

void source_list_release(AnimatedSourceList *source_list)
{
    for (size_t i = 0; i < source_list->count; i++) {
        free(source_list->each[i].object.keyframes);
    }
    free(source_list->each);
    free(source_list->is_awake);
    free((void *)source_list->awake);
}

REALTIME AnimatedSource *source_list_wake(AnimatedSourceList *source_list, size_t source)
{
    AnimatedSource *animated = &source_list->each[source];
    if (!source_list->is_awake[source]) {
        size_t index = source_list->awake_count++;
        for (; index > 0 && source_list->awake[index - 1] > animated; index--) {
            source_list->awake[index] = source_list->awake[index - 1];
        }
        source_list->awake[index] = animated;
        source_list->is_awake[source] = true;
    }
    return animated;
}

REALTIME static bool is_still_used(const AnimatedSource *voice, const InputStage *input_stage)
{
    const GrainPosition *positions =
        input_stage_grain_positions(input_stage, voice->grain_owner->object.number);
    bool is_used = false;
    for (size_t i = 0; i < MAX_GRAIN_VOICES; i++) {
        is_used = is_used || positions[i].source == voice->object.number + 1;
    }
    return is_used;
}

REALTIME static void move_voices_to_grains(AnimatedSourceList *source_list, AnimatedSource *owner,
                                           const GrainPosition *positions)
{
    const ObjectParams *params = &owner->object.params;
    for (size_t i = 0; i < MAX_GRAIN_VOICES; i++) {
        const GrainPosition sent = owner->sent_grains[i];
        owner->sent_grains[i] = positions[i];
        if (positions[i].source == 0 ||
            (positions[i].count == sent.count && positions[i].source == sent.source)) {
            continue;
        }
        AnimatedSource *voice = source_list_wake(source_list, positions[i].source - 1);
        if (voice->grain_owner == NULL || voice->grain_owner == owner) {
            voice->grain_owner = owner;
            voice->grain = zone_point(params->grain_zone, (CoordinateForm)params->grain_form,
                                      positions[i].fraction);
            voice->has_new_grain = true;
        }
    }
}

REALTIME static bool is_source(const AnimatedSourceList *source_list, double number)
{
    return number >= 1 && number <= (double)source_list->count;
}

REALTIME static void pass_solo_to_voices(AnimatedSourceList *source_list,
                                         const AnimatedSource *owner, InsertKind kind,
                                         const double *voices, size_t count)
{
    const double solo = owner->smoothing->params.solo;
    for (size_t i = 0; solo > 0 && i < count; i++) {
        if (is_source(source_list, voices[i]) &&
            object_params_have_insert(&owner->object.params, kind)) {
            AnimatedSource *voice = source_list_wake(source_list, (size_t)voices[i] - 1);
            voice->owner_solo = fmax(voice->owner_solo, solo);
        }
    }
}

REALTIME void source_list_update_voices(AnimatedSourceList *source_list,
                                        const InputStage *input_stage)
{
    for (size_t i = 0; i < source_list->awake_count; i++) {
        AnimatedSource *voice = source_list->awake[i];
        if (voice->grain_owner != NULL && !is_still_used(voice, input_stage)) {
            voice->grain_owner = NULL;
        }
    }
    /* This loop goes by source number, because a voice that wakes changes the `awake` list. */
    for (size_t i = 0; source_list->awake_count > 0 && i < source_list->count; i++) {
        const GrainPosition *positions = input_stage_grain_positions(input_stage, i);
        AnimatedSource *owner = &source_list->each[i];
        const RackSettings *rack = &owner->object.params.rack;
        if (positions != NULL) {
            move_voices_to_grains(source_list, owner, positions);
            pass_solo_to_voices(source_list, owner, INSERT_HARMONY, rack->harmony.voices,
                                MAX_HARMONY_VOICES);
            pass_solo_to_voices(source_list, owner, INSERT_GRAINS, rack->grains.voices,
                                MAX_GRAIN_VOICES);
        }
    }
}

REALTIME void source_list_drop_busy_voices(const AnimatedSourceList *source_list,
                                           const AnimatedSource *owner, GrainSettings *grains)
{
    size_t kept = 0;
    for (size_t i = 0; i < MAX_GRAIN_VOICES; i++) {
        const double number = grains->voices[i];
        const AnimatedSource *user = is_source(source_list, number)
                                         ? source_list->each[(size_t)number - 1].grain_owner
                                         : NULL;
        grains->voices[i] = 0;
        if (user == NULL || user == owner) {
            grains->voices[kept++] = number;
        }
    }
}
