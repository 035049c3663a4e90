#include "tools/cli/watch/header.h"

#include <string.h>

#include "dsp/core/decibels.h"

static const double heavy_load = 80;
static const double audible_limiting_db = 0.05;

static Tone warning_if(bool is_amiss)
{
    return is_amiss ? TONE_WARNING : TONE_PLAIN;
}

static void draw_engine(Page *page, const Status *status)
{
    if (strcmp(status->jack, "waiting") == 0) {
        page_item(page, TONE_ALARM, "NO JACK SERVER");
    }
    page_item(page, TONE_STRONG, "%s", status->layout);
    page_item(page, TONE_PLAIN, "%.0f Hz", status->rate);
    page_item(page, TONE_PLAIN, "period %.0f", status->period);
    page_item(page, warning_if(status->load >= heavy_load), "load %.0f %%", status->load);
    page_item(page, warning_if(status->xruns > 0), "xruns %.0f", status->xruns);
    page_item(page, warning_if(status->lost > 0), "lost packets %.0f", status->lost);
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
            page_item(page, TONE_WARNING, "%s %.0f", rare_faults[i].name, rare_faults[i].count);
        }
    }
}

static void draw_master(Page *page, const Mirror *mirror)
{
    if (mirror->master.gain_db <= SILENCE_DB) {
        page_item(page, TONE_ALARM, "master off");
    } else {
        page_item(page, TONE_PLAIN, "master %.1f dB", mirror->master.gain_db);
    }
    if (mirror->master.is_muted) {
        page_item(page, TONE_ALARM, "MUTED");
    }
    if (mirror->is_dimmed) {
        page_item(page, TONE_WARNING, "DIMMED");
    }
    if (fabs(mirror->limiting_db) >= audible_limiting_db) {
        page_item(page, TONE_ALARM, "limiting %.1f dB", fabs(mirror->limiting_db));
    } else {
        page_item(page, TONE_PLAIN, "limiter %s", mirror->has_limiter ? "idle" : "off");
    }
}

static void draw_show(Page *page, const Mirror *mirror)
{
    const Status *status = &mirror->status;
    if (mirror->cue > 0) {
        page_item(page, TONE_PLAIN, "cue %zu", mirror->cue);
    }
    if (strcmp(status->score, "both") == 0) {
        page_item(page, TONE_PLAIN, "score playing and recording");
    } else if (status->score[0] != '\0' && strcmp(status->score, "idle") != 0) {
        page_item(page, TONE_PLAIN, "score %s", status->score);
    }
    if (status->recordings > 0) {
        page_item(page, TONE_ALARM, "RECORDING");
    }
    if (status->is_loading) {
        page_item(page, TONE_WARNING, "loading");
    }
}

void header_draw(Page *page, const Mirror *mirror)
{
    draw_engine(page, &mirror->status);
    page_end_line(page);
    draw_master(page, mirror);
    draw_show(page, mirror);
    page_end_line(page);
}
