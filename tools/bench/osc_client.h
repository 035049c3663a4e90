/* A blocking connection that sends packets made beforehand, so that making them is not timed. */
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

/* Laid out as it travels over TCP. UDP takes the bytes alone. */
typedef struct {
    uint32_t big_endian_size;
    unsigned char bytes[SHORT_PACKET_SIZE];
} ShortPacket;

/* What a receiver says of itself. */
typedef struct {
    double lost;
    double rejected;
} StatusCounts;

/* A message of floats. It must fit, as a position does, with a bundle round it. */
ShortPacket short_message(const char *address, const double *numbers, size_t count);
ShortPacket short_bundle(const ShortPacket *message, Timetag time);

bool osc_client_open(OscClient *client, const Endpoint *endpoint, Transport transport,
                     Error *error);
void osc_client_close(const OscClient *client);
bool osc_client_send(const OscClient *client, const ShortPacket *packet, Error *error);

/* Asks for /status, which is answered once all that was sent before has been dealt with. */
bool osc_client_sync(const OscClient *client, StatusCounts *counts, Error *error);
