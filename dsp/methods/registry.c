#include "dsp/methods/method.h"

const Method *const loudspeaker_methods[METHOD_COUNT] = {
    [METHOD_VBAP] = &vbap_method,
    [METHOD_DIRECT] = &direct_method,
    [METHOD_CHOWNING] = &chowning_method,
    [METHOD_MOORE] = &moore_method,
};
