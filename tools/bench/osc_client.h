/* This blocking OSC client sends over UDP or TCP. Its packets are encoded beforehand, so that the
 * encoding is not timed. */
#pragma once

#include <stdint.h>

#include "osc/packet.h"
#include "osc/udp.h"

enum {
    SHORT_PACKET_SIZE = 64
};

typedef enum {
    OVER_UDP,
    OVER_TCP,
} Transport;

typedef struct {
    int socket;
    Transport transport;
} OscClient;

/* The struct is laid out as the packet travels over TCP. Over UDP only `bytes` is sent. */
typedef struct {
    uint32_t big_endian_size;
    unsigned char bytes[SHORT_PACKET_SIZE];
} ShortPacket;

/* Holds the counts that a receiver gives in its answer to /status. */
typedef struct {
    double lost;
    double rejected;
} StatusCounts;

/* Encodes a message of floats. The message must fit in a ShortPacket even with a bundle round it,
 * as a position does. */
ShortPacket short_message(const char *address, const double *numbers, size_t count);
ShortPacket short_bundle(const ShortPacket *message, Timetag time);

bool osc_client_open(OscClient *client, const Endpoint *endpoint, Transport transport,
                     Error *error);
void osc_client_close(const OscClient *client);
bool osc_client_send(const OscClient *client, const ShortPacket *packet, Error *error);

/* Asks for /status and waits for the answer, which comes once the receiver has handled everything
 * that was sent before. */
bool osc_client_sync(const OscClient *client, StatusCounts *counts, Error *error);
