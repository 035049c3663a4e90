#include "dsp/kernels/dispatch.h"

#include <stdlib.h>
#include <strings.h>

enum {
    MAX_KERNEL_SETS = 4
};

const Kernels *kernels_supported(size_t rank)
{
    const Kernels *sets[MAX_KERNEL_SETS];
    size_t count = 0;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512f")) {
        sets[count++] = &avx512_kernels;
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        sets[count++] = &avx2_kernels;
    }
#endif
    sets[count++] = &portable_kernels;
    sets[count++] = &scalar_kernels;
    return rank < count ? sets[rank] : NULL;
}

const Kernels *kernels_choose(Error *error)
{
    const char *wanted = getenv("RECINTO_SIMD");
    if (wanted == NULL || wanted[0] == '\0') {
        return kernels_supported(0);
    }
    error_set(error, "RECINTO_SIMD is '%s', but this processor runs only:", wanted);
    for (size_t rank = 0; kernels_supported(rank) != NULL; rank++) {
        const Kernels *kernels = kernels_supported(rank);
        if (strcasecmp(kernels->name, wanted) == 0) {
            return kernels;
        }
        error_append(error, " %s", kernels->name);
    }
    return NULL;
}

const Kernels *kernels_for_design(void)
{
    Error unused;
    const Kernels *kernels = kernels_choose(&unused);
    return kernels != NULL ? kernels : &scalar_kernels;
}
