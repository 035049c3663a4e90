#include "tools/cli/watch/header.h"

#include <string.h>

#include "dsp/core/decibels.h"

static const double heavy_load = 80;
static const double audible_limiting_db = 0.05;

static TextStyle warning_if(bool is_wrong)
{
    return is_wrong ? STYLE_WARNING : STYLE_PLAIN;
}

static void draw_engine(Canvas *canvas, const Status *status)
{
    if (strcmp(status->jack, "waiting") == 0) {
        canvas_item(canvas, STYLE_ALARM, "NO JACK SERVER");
    }
    canvas_item(canvas, STYLE_BOLD, "%s", status->layout);
    canvas_item(canvas, STYLE_PLAIN, "%.0f Hz", status->rate);
    canvas_item(canvas, STYLE_PLAIN, "period %.0f", status->period);
    canvas_item(canvas, warning_if(status->load >= heavy_load), "load %.0f %%", status->load);
    canvas_item(canvas, warning_if(status->xruns > 0), "xruns %.0f", status->xruns);
    canvas_item(canvas, warning_if(status->lost > 0), "lost packets %.0f", status->lost);
    const struct {
        const char *name;
        double count;
    } rare_faults[] = {
        {"refused", status->refused},          {"late", status->late},
        {"file underruns", status->underruns}, {"recording gaps", status->gaps},
        {"dropouts", status->dropouts},        {"JACK rejoins", status->rejoins},
    };
    for (size_t i = 0; i < COUNT_OF(rare_faults); i++) {
        if (rare_faults[i].count > 0) {
            canvas_item(canvas, STYLE_WARNING, "%s %.0f", rare_faults[i].name,
                        rare_faults[i].count);
        }
    }
}

static void draw_master(Canvas *canvas, const DaemonState *state)
{
    if (state->master.gain_db <= SILENCE_DB) {
        canvas_item(canvas, STYLE_ALARM, "master off");
    } else {
        canvas_item(canvas, STYLE_PLAIN, "master %.1f dB", state->master.gain_db);
    }
    if (state->master.is_muted) {
        canvas_item(canvas, STYLE_ALARM, "MUTED");
    }
    if (state->is_dimmed) {
        canvas_item(canvas, STYLE_WARNING, "DIMMED");
    }
    if (fabs(state->limiting_db) >= audible_limiting_db) {
        canvas_item(canvas, STYLE_ALARM, "limiting %.1f dB", fabs(state->limiting_db));
    } else {
        canvas_item(canvas, STYLE_PLAIN, "limiter %s", state->has_limiter ? "idle" : "off");
    }
}

static void draw_show(Canvas *canvas, const DaemonState *state)
{
    const Status *status = &state->status;
    if (state->cue > 0) {
        canvas_item(canvas, STYLE_PLAIN, "cue %zu", state->cue);
    }
    if (strcmp(status->score, "both") == 0) {
        canvas_item(canvas, STYLE_PLAIN, "score playing and recording");
    } else if (status->score[0] != '\0' && strcmp(status->score, "idle") != 0) {
        canvas_item(canvas, STYLE_PLAIN, "score %s", status->score);
    }
    if (status->recordings > 0) {
        canvas_item(canvas, STYLE_ALARM, "RECORDING");
    }
    if (status->is_loading) {
        canvas_item(canvas, STYLE_WARNING, "loading");
    }
}

void header_draw(Canvas *canvas, const DaemonState *state)
{
    draw_engine(canvas, &state->status);
    canvas_end_line(canvas);
    draw_master(canvas, state);
    draw_show(canvas, state);
    canvas_end_line(canvas);
}
