#include "tools/bench/burst.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/bounds.h"
#include "base/clock.h"
#include "dsp/core/geometry.h"

/* An earlier position would pass for the last one time in 18,000. */
static const double tolerance_deg = 0.01;

static ShortPacket position_message(Wording wording, size_t source, double azimuth_deg)
{
    char address[ADDRESS_SIZE];
    if (wording == WORDING_ADM) {
        const Vector point = vector_from_polar((Polar){azimuth_deg, 0, 1});
        const double xyz[] = {point.x, point.y, point.z};
        snprintf(address, sizeof address, "/adm/obj/%zu/xyz", source + 1);
        return short_message(address, xyz, COUNT_OF(xyz));
    }
    const double aed[] = {azimuth_deg, 0, 1};
    snprintf(address, sizeof address, "/source/%zu/aed", source + 1);
    return short_message(address, aed, COUNT_OF(aed));
}

void burst_compose(Burst *burst, Wording wording)
{
    for (size_t i = 0; i < BURST_MESSAGES; i++) {
        const size_t source = i % SOURCE_COUNT;
        const double azimuth_deg = 360 * drand48() - 180;
        burst->packets[i] = position_message(wording, source, azimuth_deg);
        burst->last_azimuths_deg[source] = azimuth_deg;
    }
}

bool burst_send(const Burst *burst, const Link *link, double messages_per_second, Error *error)
{
    const double start = clock_seconds(CLOCK_MONOTONIC);
    for (size_t i = 0; i < BURST_MESSAGES; i++) {
        const double due = start + (double)i / messages_per_second;
        while (clock_seconds(CLOCK_MONOTONIC) < due) {
            /* No sleep is as short as the gap between two messages. */
        }
        if (!link_send(link, &burst->packets[i], error)) {
            return false;
        }
    }
    return true;
}

/* Under VBAP the loudspeakers' directions, weighted by their gains, add up to the source's. */
static Vector heard_direction(const Moment *moment)
{
    Vector sum = {0};
    for (size_t output = 0; output < OUTPUT_COUNT; output++) {
        const Vector speaker =
            vector_from_polar((Polar){360.0 * (double)output / OUTPUT_COUNT, 0, 1});
        sum = vector_add(sum, vector_scale(speaker, (double)moment->outputs[output]));
    }
    return sum;
}

size_t burst_count_arrivals(const Burst *burst, const Tape *tape)
{
    const uint64_t end = tape_length(tape);
    size_t count = 0;
    for (uint64_t index = end - SOURCE_COUNT; index < end; index++) {
        const Moment *moment = tape_at(tape, index);
        const double azimuth_deg = burst->last_azimuths_deg[moment_source(moment)];
        const Vector wanted = vector_from_polar((Polar){azimuth_deg, 0, 1});
        if (vector_angle_deg(heard_direction(moment), wanted) < tolerance_deg) {
            count++;
        }
    }
    return count;
}
