/* The registry lists the methods that a source can choose, and says when a rig builds each one. */
#include "dsp/methods/common/method.h"

const MethodEntry method_registry[METHOD_COUNT] = {
    [METHOD_VBAP] = {&vbap_method, .build_rule = BUILT_ALWAYS},
    [METHOD_DIRECT] = {&direct_method, .build_rule = BUILT_ALWAYS},
    [METHOD_CHOWNING] = {&chowning_method, .build_rule = BUILT_ALWAYS},
    [METHOD_MOORE] = {&moore_method, .build_rule = BUILT_PER_SOURCE},
    [METHOD_DBAP] = {&dbap_method, .build_rule = BUILT_ONCE_USED},
    [METHOD_AMBISONIC] = {&ambisonic_method, .build_rule = BUILT_ONCE_USED,
                          .suits_headphones = true},
    [METHOD_WFS] = {&wfs_method, .build_rule = BUILT_PER_SOURCE},
    [METHOD_ITD] = {&itd_method, .build_rule = BUILT_PER_SOURCE},
    [METHOD_TRANSAURAL] = {&transaural_method, .build_rule = BUILT_ONCE_USED,
                           .needs_cancellers = true},
    [METHOD_LFE] = {&lfe_method, .build_rule = BUILT_ALWAYS},
    [METHOD_LEFT_EAR] = {&left_ear_method, .build_rule = BUILT_ONCE_USED, .suits_headphones = true,
                         .needs_cancellers = true},
    [METHOD_RIGHT_EAR] = {&right_ear_method, .build_rule = BUILT_ONCE_USED,
                          .suits_headphones = true, .needs_cancellers = true},
};

REALTIME bool rig_capacity_has_method(const RigCapacity *rig_capacity, MethodNumber method,
                                      size_t source)
{
    switch (method_registry[method].build_rule) {
    case BUILT_ONCE_USED:
        return rig_capacity->is_used[method];
    case BUILT_PER_SOURCE:
        return rig_capacity->is_used_by[source][method];
    default:
        return true;
    }
}

bool rig_capacity_needs_cancellers(const RigCapacity *rig_capacity)
{
    for (size_t method = 0; method < METHOD_COUNT; method++) {
        if (rig_capacity->is_used[method] && method_registry[method].needs_cancellers) {
            return true;
        }
    }
    return false;
}
