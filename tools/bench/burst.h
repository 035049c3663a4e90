/* One burst of a flood: a random direction in each message, for one source after another. */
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

/* Each message has a system call of its own, at its own time. A rate of infinity is no pacing. */
bool burst_send(const Burst *burst, const OscClient *client, double messages_per_second,
                Error *error);

/* How many sources are heard, at the end of the tape, from where they were last sent. */
size_t burst_count_arrivals(const Burst *burst, const Probe *probe);
