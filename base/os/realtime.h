/* This file states the real-time rules for code that runs on the audio thread. */
#pragma once

/* Marks a function that the audio thread may call. Such a function does a bounded amount of work.
 * It never allocates, locks or logs, and makes no system call except to wake a thread.
 * RealtimeSanitizer enforces this; see tests/realtime/. */
#define REALTIME
