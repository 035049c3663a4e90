/* Packets in a stream of bytes: after their length as in OSC 1.0, or in SLIP (RFC 1055) as in
 * OSC 1.1. The first byte of a stream tells which, since a length begins with a zero. liblo's
 * server guesses wrong when a SLIP stream opens with a bundle. */
#pragma once

#include "osc/packet.h"

enum {
    /* Every byte escaped, and an end mark on each side. */
    MAX_FRAMED_SIZE = 2 * MAX_PACKET_SIZE + 2
};

typedef enum {
    FRAMING_UNKNOWN,
    FRAMING_LENGTH,
    FRAMING_SLIP,
} Framing;

/* All zeros is the start of a stream. */
typedef struct {
    Framing framing;
    size_t length; /* as far as it has been read */
    size_t length_bytes;
    bool is_escaped;
    bool is_whole;
    size_t size;
    _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
} Deframer;

/* Takes bytes from the front of `count`, up to the end of a packet, and returns how many. If
 * `is_whole` is then set, `packet` holds one until the next call. 0 is a failure, after which the
 * stream cannot be followed. */
size_t deframer_take(Deframer *deframer, const unsigned char *bytes, size_t count, Error *error);

/* `framed` has MAX_FRAMED_SIZE. Returns how much of it is used. */
size_t framing_wrap(Framing framing, const unsigned char *packet, size_t size,
                    unsigned char *framed);
