/* Wraps the instructions that differ from one processor to another, except those in dsp/kernels/.
 * They flush denormals to zero, and pause in a spin loop. */
#pragma once

#include <stdint.h>

#include "base/os/realtime.h"

typedef uint64_t FloatMode;

/* Makes this thread treat denormal numbers as zero. Denormals can take a hundred times as long as
 * normal numbers, and JACK leaves them enabled. Returns the previous mode, for
 * float_mode_restore(). */
REALTIME static inline FloatMode float_mode_flush_denormals(void)
{
    FloatMode previous = 0;
#if defined(__SSE__)
    const unsigned flush_results_and_inputs = 0x8040;
    /* This avoids <xmmintrin.h>, which is slow to parse and would reach nearly every file. */
    previous = __builtin_ia32_stmxcsr();
    __builtin_ia32_ldmxcsr((unsigned)previous | flush_results_and_inputs);
#elif defined(__aarch64__)
    const FloatMode flush_to_zero = 1U << 24U;
    __asm__ volatile("mrs %0, fpcr" : "=r"(previous));
    __asm__ volatile("msr fpcr, %0" : : "r"(previous | flush_to_zero));
#endif
    return previous;
}

REALTIME static inline void float_mode_restore(FloatMode mode)
{
#if defined(__SSE__)
    __builtin_ia32_ldmxcsr((unsigned)mode);
#elif defined(__aarch64__)
    __asm__ volatile("msr fpcr, %0" : : "r"(mode));
#else
    (void)mode;
#endif
}

/* Tells the processor that this thread is in a spin loop. */
REALTIME static inline void os_cpu_relax(void)
{
#if defined(__x86_64__) || defined(__i386__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}
