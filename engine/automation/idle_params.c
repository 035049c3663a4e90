#include "engine/automation/idle_params.h"

REALTIME static void settle_idle_inserts(const IdleParams *idle_params, AnimatedObject *object)
{
    const ObjectParams *params = &object->params;
    const RackSettings *rack = &params->rack;
    const struct {
        InsertKind kind;
        const void *params;
        size_t size;
    } inserts[] = {
        {INSERT_RING, &rack->ring, sizeof rack->ring},
        {INSERT_COMB, &rack->comb, sizeof rack->comb},
        {INSERT_TRANSPOSE, &rack->transpose, sizeof rack->transpose},
        {INSERT_HARMONY, &rack->harmony, sizeof rack->harmony},
        {INSERT_GRAINS, &rack->grains, sizeof rack->grains},
    };
    for (size_t i = 0; i < COUNT_OF(inserts); i++) {
        if (!idle_params->had_insert[inserts[i].kind]) {
            animated_object_settle(object, inserts[i].params, inserts[i].size);
        }
    }
    if (!idle_params->had_insert[INSERT_GRAINS] ||
        params->grain_form != idle_params->last_grain_form) {
        animated_object_settle(object, params->grain_zone, sizeof params->grain_zone);
    }
}

REALTIME void idle_params_settle(IdleParams *idle_params, AnimatedObject *object,
                                 const Mapping mappings[MAPPING_COUNT], bool is_first)
{
    const ObjectParams *params = &object->params;
    if (object->busy_ticks <= 0) {
        return;
    }
    if (!is_first) {
        settle_idle_inserts(idle_params, object);
        for (size_t i = 0; i < MAPPING_COUNT; i++) {
            if (mappings[i].output_kind == MAPPING_OUTPUT_NONE) {
                animated_object_settle(object, &params->mappings[i].scaling, sizeof(Scaling));
            }
        }
    }
    for (InsertKind kind = INSERT_NONE; kind < INSERT_END; kind++) {
        idle_params->had_insert[kind] = object_params_have_insert(params, kind);
    }
    idle_params->last_grain_form = params->grain_form;
}
