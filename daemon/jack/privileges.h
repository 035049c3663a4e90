/* The rights that keep other programs from holding up the sound. The daemon runs without them. */
#pragma once

/* Locks the daemon's memory if that is allowed. Logs one line about what this user lacks, of that
 * and of real-time priority, and how to get it. */
void privileges_acquire(void);
