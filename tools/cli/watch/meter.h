/* A level meter with peak hold. It keeps the last level that the daemon sent, and enough history
 * for a steady display. */
#pragma once

#include <stdbool.h>

/* The times are in seconds on the monotonic clock. */
typedef struct {
    bool is_connected;
    double level_db;
    double held_db;
    double held_until;
    double sounding_until;
} Meter;

Meter meter_silent(void);
void meter_set(Meter *meter, double level_db, double now);

/* Both functions look back one second, so that the gap between two notes does not count as
 * silence. */
double meter_peak_db(const Meter *meter, double now);
bool meter_has_signal(const Meter *meter, double now);
