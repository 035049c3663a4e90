/* Deals with real-time priority and locked memory, the privileges that keep other programs from
 * delaying the sound. The daemon also runs without them. */
#pragma once

/* Locks the daemon's memory if that is allowed. If the user may not lock memory or use real-time
 * priority, it logs one line that says how to get the privilege. */
void privileges_acquire(void);
