/* A progress bar on stderr. It is shown only if stderr is a terminal. */
#pragma once

#include <stdbool.h>

typedef struct {
    bool is_shown;
    double start_time;
    double next_draw_time;
} Progress;

Progress progress_start(void);
void progress_update(Progress *progress, double done_seconds, double total_seconds);

/* Draws the bar for the last time, and ends its line. */
void progress_end(Progress *progress, double done_seconds, double total_seconds);
