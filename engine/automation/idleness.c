#include "engine/automation/idleness.h"

REALTIME static void settle_idle_inserts(const Idleness *idleness, Performer *performer)
{
    const Dials *dials = &performer->dials;
    const RackSettings *rack = &dials->rack;
    const struct {
        InsertKind kind;
        const void *dials;
        size_t size;
    } parts[] = {
        {INSERT_RING, &rack->ring, sizeof rack->ring},
        {INSERT_COMB, &rack->comb, sizeof rack->comb},
        {INSERT_TRANSPOSE, &rack->transpose, sizeof rack->transpose},
        {INSERT_HARMONY, &rack->harmony, sizeof rack->harmony},
        {INSERT_GRAINS, &rack->grains, sizeof rack->grains},
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (!idleness->had_insert[parts[i].kind]) {
            performer_settle(performer, parts[i].dials, parts[i].size);
        }
    }
    if (!idleness->had_insert[INSERT_GRAINS] || dials->grain_form != idleness->last_grain_form) {
        performer_settle(performer, dials->grain_zone, sizeof dials->grain_zone);
    }
}

REALTIME void idleness_settle(Idleness *idleness, Performer *performer,
                              const Mapping mappings[MAPPING_COUNT], bool is_first)
{
    const Dials *dials = &performer->dials;
    if (performer->busy_ticks <= 0) {
        return;
    }
    if (!is_first) {
        settle_idle_inserts(idleness, performer);
        for (size_t i = 0; i < MAPPING_COUNT; i++) {
            if (mappings[i].effect == EFFECT_NONE) {
                performer_settle(performer, &dials->mappings[i].scaling, sizeof(Scaling));
            }
        }
    }
    for (InsertKind kind = INSERT_NONE; kind < INSERT_END; kind++) {
        idleness->had_insert[kind] = dials_have_insert(dials, kind);
    }
    idleness->last_grain_form = dials->grain_form;
}
