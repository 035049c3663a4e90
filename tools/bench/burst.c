#include "tools/bench/burst.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/bounds.h"
#include "base/os/clock.h"
#include "dsp/core/geometry.h"

/* With this tolerance, an earlier position is mistaken for the last one once in 18,000 times. */
static const double tolerance_deg = 0.01;

static ShortPacket position_message(AddressStyle address_style, size_t source, double azimuth_deg)
{
    char address[ADDRESS_SIZE];
    if (address_style == ADDRESS_STYLE_ADM) {
        const Vector point = vector_from_polar((Polar){azimuth_deg, 0, 1});
        const double xyz[] = {point.x, point.y, point.z};
        snprintf(address, sizeof address, "/adm/obj/%zu/xyz", source + 1);
        return short_message(address, xyz, COUNT_OF(xyz));
    }
    const double aed[] = {azimuth_deg, 0, 1};
    snprintf(address, sizeof address, "/source/%zu/aed", source + 1);
    return short_message(address, aed, COUNT_OF(aed));
}

void burst_generate(Burst *burst, AddressStyle address_style)
{
    for (size_t i = 0; i < BURST_MESSAGES; i++) {
        const size_t source = i % SOURCE_COUNT;
        const double azimuth_deg = 360 * drand48() - 180;
        burst->packets[i] = position_message(address_style, source, azimuth_deg);
        burst->last_azimuths_deg[source] = azimuth_deg;
    }
}

bool burst_send(const Burst *burst, const OscClient *client, double messages_per_second,
                Error *error)
{
    const double start = clock_seconds(CLOCK_MONOTONIC);
    for (size_t i = 0; i < BURST_MESSAGES; i++) {
        const double due = start + (double)i / messages_per_second;
        while (clock_seconds(CLOCK_MONOTONIC) < due) {
            /* This is a busy wait, because no sleep is as short as the gap between two messages. */
        }
        if (!osc_client_send(client, &burst->packets[i], error)) {
            return false;
        }
    }
    return true;
}

/* With VBAP, the loudspeakers' directions, weighted by their gains, add up to the source's
 * direction. */
static Vector heard_direction(const RecordedFrame *recorded)
{
    Vector sum = {0};
    for (size_t output = 0; output < OUTPUT_COUNT; output++) {
        const Vector speaker =
            vector_from_polar((Polar){360.0 * (double)output / OUTPUT_COUNT, 0, 1});
        sum = vector_add(sum, vector_scale(speaker, (double)recorded->outputs[output]));
    }
    return sum;
}

size_t burst_count_arrivals(const Burst *burst, const Probe *probe)
{
    const uint64_t end = probe_length(probe);
    size_t count = 0;
    for (uint64_t index = end - SOURCE_COUNT; index < end; index++) {
        const RecordedFrame *recorded = probe_at(probe, index);
        const double azimuth_deg = burst->last_azimuths_deg[recorded_source(recorded)];
        const Vector wanted = vector_from_polar((Polar){azimuth_deg, 0, 1});
        if (vector_angle_deg(heard_direction(recorded), wanted) < tolerance_deg) {
            count++;
        }
    }
    return count;
}
