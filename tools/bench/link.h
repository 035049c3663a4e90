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
} Carrier;

typedef struct {
    int socket;
    Carrier carrier;
} Link;

/* Laid out as it travels over TCP. UDP takes the bytes alone. */
typedef struct {
    uint32_t big_endian_size;
    unsigned char bytes[SHORT_PACKET_SIZE];
} ShortPacket;

/* What a receiver says of itself. */
typedef struct {
    double lost;
    double rejected;
} Tally;

/* A message of floats. It must fit, as a position does, with a bundle round it. */
ShortPacket short_message(const char *address, const double *numbers, size_t count);
ShortPacket short_bundle(const ShortPacket *message, Timetag time);

bool link_open(Link *link, const Endpoint *endpoint, Carrier carrier, Error *error);
void link_close(const Link *link);
bool link_send(const Link *link, const ShortPacket *packet, Error *error);

/* Asks for /status, which is answered once all that was sent before has been dealt with. */
bool link_catch_up(const Link *link, Tally *tally, Error *error);
