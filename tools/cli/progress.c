#include "tools/cli/progress.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "base/os/clock.h"

static const char full_bar[] = "##############################";
static const double redraw_seconds = 0.1;

Progress progress_start(void)
{
    return (Progress){isatty(STDERR_FILENO) != 0, clock_seconds(CLOCK_MONOTONIC), 0};
}

void progress_update(Progress *progress, double done_seconds, double total_seconds)
{
    const double now = progress->is_shown ? clock_seconds(CLOCK_MONOTONIC) : 0;
    if (!progress->is_shown || now < progress->next_draw_time) {
        return;
    }
    progress->next_draw_time = now + redraw_seconds;
    const int width = (int)sizeof full_bar - 1;
    const double fraction = fmin(1, done_seconds / total_seconds);
    const double speed =
        done_seconds / fmax(now - progress->start_time, 1 / NANOSECONDS_PER_SECOND);
    fprintf(stderr, "\r[%-*.*s] %3.0f%%  %.1f s, %.0f times real time  ", width,
            (int)(fraction * width), full_bar, floor(100 * fraction), done_seconds, speed);
}

void progress_end(Progress *progress, double done_seconds, double total_seconds)
{
    progress->next_draw_time = 0;
    progress_update(progress, done_seconds, total_seconds);
    if (progress->is_shown) {
        fputc('\n', stderr);
    }
}
