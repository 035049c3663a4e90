/* A level as the daemon last told it, with enough of its past to be read calmly. */
#pragma once

#include <stdbool.h>

/* Times are seconds on the monotonic clock. */
typedef struct {
    bool is_connected;
    double level_db;
    double held_db;
    double held_until;
    double sounding_until;
} Meter;

Meter meter_silent(void);
void meter_set(Meter *meter, double level_db, double now);

/* Both look a second back, so that the gap between two notes is not called silence. */
double meter_peak_db(const Meter *meter, double now);
bool meter_has_signal(const Meter *meter, double now);
