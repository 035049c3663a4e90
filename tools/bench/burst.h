/* Makes, sends and checks one burst of a flood. Each message gives a random direction, and the
 * sources take turns. */
#pragma once

#include "tools/bench/osc_client.h"
#include "tools/bench/probe.h"

enum {
    BURST_MESSAGES = 100000
};

typedef enum {
    ADDRESS_STYLE_NATIVE,
    ADDRESS_STYLE_ADM,
} AddressStyle;

typedef struct {
    ShortPacket packets[BURST_MESSAGES];
    double last_azimuths_deg[SOURCE_COUNT];
} Burst;

void burst_generate(Burst *burst, AddressStyle address_style);

/* Sends each message with its own system call, at its own time. A rate of infinity sends as fast as
 * possible. */
bool burst_send(const Burst *burst, const OscClient *client, double messages_per_second,
                Error *error);

/* Returns how many sources are heard from the direction that they were last sent, at the end of the
 * probe's recording. */
size_t burst_count_arrivals(const Burst *burst, const Probe *probe);
