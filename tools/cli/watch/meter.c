#include "tools/cli/watch/meter.h"

#include "dsp/core/decibels.h"

static const double hold_seconds = 1;
/* This is about the noise level of an idle audio converter. */
static const double faintest_signal_db = -90;

Meter meter_silent(void)
{
    return (Meter){.level_db = SILENCE_DB, .held_db = SILENCE_DB};
}

/* The daemon sends only changes, so the old level has lasted until `now`. */
void meter_set(Meter *meter, double level_db, double now)
{
    if (meter->level_db >= meter->held_db || now >= meter->held_until) {
        meter->held_db = meter->level_db;
        meter->held_until = now + hold_seconds;
    }
    if (meter->level_db > faintest_signal_db) {
        meter->sounding_until = now + hold_seconds;
    }
    meter->level_db = level_db;
}

double meter_peak_db(const Meter *meter, double now)
{
    return now < meter->held_until ? fmax(meter->held_db, meter->level_db) : meter->level_db;
}

bool meter_has_signal(const Meter *meter, double now)
{
    return meter->level_db > faintest_signal_db || now < meter->sounding_until;
}
