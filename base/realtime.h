/* The rules for code that runs on the audio thread. */
#pragma once

/* Marks a function that the audio thread may call: it does bounded work and never allocates,
 * locks, logs or makes a system call other than to wake a thread. RealtimeSanitizer enforces this:
 * see tests/realtime/. */
#define REALTIME
