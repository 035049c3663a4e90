/* Lets a test intercept a function at link time. */
#pragma once

/* Declares real_NAME and wrapped_NAME, for the linker's --wrap=NAME. */
#define WRAP(name)                                                                                 \
    __typeof__(name) real_##name __asm__("__real_" #name);                                         \
    __typeof__(name) wrapped_##name __asm__("__wrap_" #name)
