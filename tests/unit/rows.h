/* Helps the tests that go through the parameter table. */
#pragma once

#include "config/params/value.h"
#include "config/scene/scene.h"

static inline bool feeds_param(const Parameter *row)
{
    return row->change == CHANGE_SOURCE_PARAM || row->change == CHANGE_OBJECT_PARAM ||
           row->change == CHANGE_SCENE_PARAM || row->change == CHANGE_TRIM;
}

/* Returns how many params the row's value consists of. That is 0 if the value is stored somewhere
 * else, even if a param follows from it. */
static inline size_t field_count(const Parameter *row)
{
    const size_t offsets[CHANGE_KIND_COUNT] = {
        [CHANGE_SOURCE_PARAM] = offsetof(Source, params),
        [CHANGE_SCENE_PARAM] = offsetof(Scene, params),
        [CHANGE_OBJECT_PARAM] = offsetof(SceneObject, params),
        [CHANGE_TRIM] = offsetof(VenueSpeaker, trims),
    };
    if (!feeds_param(row) || !parameter_is_in_scene(row) ||
        row->offset != offsets[row->change] + row->param * PARAM_SIZE) {
        return 0;
    }
    return value_number_count(&(Value){.count = row->max_items}, row);
}
