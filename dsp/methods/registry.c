#include "dsp/methods/method.h"

const Registration method_registry[METHOD_COUNT] = {
    [METHOD_VBAP] = {&vbap_method, BUILT_ALWAYS},
    [METHOD_DIRECT] = {&direct_method, BUILT_ALWAYS},
    [METHOD_CHOWNING] = {&chowning_method, BUILT_ALWAYS},
    [METHOD_MOORE] = {&moore_method, BUILT_FOR_EACH_USER},
    [METHOD_DBAP] = {&dbap_method, BUILT_ONCE_USED},
    [METHOD_AMBISONIC] = {&ambisonic_method, BUILT_ONCE_USED},
    [METHOD_WFS] = {&wfs_method, BUILT_FOR_EACH_USER},
    [METHOD_ITD] = {&itd_method, BUILT_FOR_EACH_USER},
    [METHOD_LFE] = {&lfe_method, BUILT_ALWAYS},
};

REALTIME bool provision_has_method(const Provision *provision, MethodNumber method, size_t source)
{
    switch (method_registry[method].building) {
    case BUILT_ONCE_USED:
        return provision->is_used[method];
    case BUILT_FOR_EACH_USER:
        return provision->is_used_by[source][method];
    default:
        return true;
    }
}
