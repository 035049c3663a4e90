/* Frames OSC packets in a byte stream such as TCP. Each packet either follows its length, as in OSC
 * 1.0, or is encoded with SLIP (RFC 1055), as in OSC 1.1. The first byte of a stream shows which
 * framing it uses, because a length begins with a zero byte. liblo's server guesses wrongly when a
 * SLIP stream begins with a bundle. */
#pragma once

#include "osc/packet.h"

enum {
    /* In the worst case every byte is escaped, and there is an END byte on each side. */
    MAX_FRAMED_SIZE = 2 * MAX_PACKET_SIZE + 2
};

typedef enum {
    FRAMING_UNKNOWN,
    FRAMING_LENGTH,
    FRAMING_SLIP,
} Framing;

/* A zeroed struct is ready for the start of a stream. */
typedef struct {
    Framing framing;
    size_t length; /* Holds the bytes of the length prefix that have been read so far. */
    size_t length_bytes;
    bool is_escaped;
    bool is_complete;
    size_t size;
    _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
} Deframer;

/* Consumes up to `count` bytes, stops at the end of a packet, and returns how many bytes it
 * consumed. If `is_complete` is then true, `packet` holds a complete packet until the next call.
 * Returns 0 on failure, after which the rest of the stream cannot be read. */
size_t deframer_take(Deframer *deframer, const unsigned char *bytes, size_t count, Error *error);

/* Frames a packet, and returns the framed size. `framed` must hold MAX_FRAMED_SIZE bytes. */
size_t framing_wrap(Framing framing, const unsigned char *packet, size_t size,
                    unsigned char *framed);
