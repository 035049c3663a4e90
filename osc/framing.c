#include "osc/framing.h"

#include <arpa/inet.h>
#include <limits.h>
#include <string.h>

#include "base/bounds.h"

enum {
    SLIP_END = 0xC0,
    SLIP_ESCAPE = 0xDB,
    SLIP_ESCAPED_END = 0xDC,
    SLIP_ESCAPED_ESCAPE = 0xDD,
};

static bool fail_as_too_long(Error *error)
{
    return FAIL(error, "a packet is longer than %d bytes", MAX_PACKET_SIZE);
}

/* Chooses the framing from the first byte of the stream. Any other first byte is refused, so that a
 * web page cannot make a browser post packets to us. */
static bool choose_framing(Deframer *deframer, unsigned char first, Error *error)
{
    if (first == 0) {
        deframer->framing = FRAMING_LENGTH;
    } else if (first == SLIP_END || first == '/' || first == '#') {
        deframer->framing = FRAMING_SLIP;
    }
    return deframer->framing != FRAMING_UNKNOWN ||
           FAIL(error, "not OSC; expected packets in SLIP, or each after its length");
}

static size_t take_length_prefixed(Deframer *deframer, const unsigned char *bytes, size_t count,
                                   Error *error)
{
    size_t taken = 0;
    for (; taken < count && deframer->length_bytes < sizeof(uint32_t); deframer->length_bytes++) {
        deframer->length = deframer->length << CHAR_BIT | bytes[taken++];
    }
    if (deframer->length > MAX_PACKET_SIZE) {
        fail_as_too_long(error);
        return 0;
    }
    if (deframer->length_bytes < sizeof(uint32_t)) {
        return taken;
    }
    const size_t copied = smaller(count - taken, deframer->length - deframer->size);
    memcpy(deframer->packet + deframer->size, bytes + taken, copied);
    deframer->size += copied;
    if (deframer->size == deframer->length) {
        deframer->is_complete = deframer->size > 0;
        deframer->length_bytes = 0;
        deframer->length = 0;
    }
    return taken + copied;
}

static bool take_from_slip(Deframer *deframer, unsigned char byte, Error *error)
{
    if (deframer->is_escaped) {
        if (byte != SLIP_ESCAPED_END && byte != SLIP_ESCAPED_ESCAPE) {
            return FAIL(error, "a SLIP escape is followed by the byte %u", byte);
        }
        byte = byte == SLIP_ESCAPED_END ? SLIP_END : SLIP_ESCAPE;
        deframer->is_escaped = false;
    } else if (byte == SLIP_END || byte == SLIP_ESCAPE) {
        deframer->is_escaped = byte == SLIP_ESCAPE;
        deframer->is_complete = byte == SLIP_END && deframer->size > 0;
        return true;
    }
    if (deframer->size == MAX_PACKET_SIZE) {
        return fail_as_too_long(error);
    }
    deframer->packet[deframer->size++] = byte;
    return true;
}

size_t deframer_take(Deframer *deframer, const unsigned char *bytes, size_t count, Error *error)
{
    if (deframer->framing == FRAMING_UNKNOWN && !choose_framing(deframer, bytes[0], error)) {
        return 0;
    }
    if (deframer->is_complete) {
        deframer->is_complete = false;
        deframer->size = 0;
    }
    if (deframer->framing == FRAMING_LENGTH) {
        return take_length_prefixed(deframer, bytes, count, error);
    }
    size_t taken = 0;
    while (taken < count && !deframer->is_complete) {
        if (!take_from_slip(deframer, bytes[taken++], error)) {
            return 0;
        }
    }
    return taken;
}

static size_t wrap_in_slip(const unsigned char *packet, size_t size, unsigned char *framed)
{
    size_t used = 0;
    framed[used++] = SLIP_END;
    for (size_t i = 0; i < size; i++) {
        if (packet[i] == SLIP_END || packet[i] == SLIP_ESCAPE) {
            framed[used++] = SLIP_ESCAPE;
            framed[used++] = packet[i] == SLIP_END ? SLIP_ESCAPED_END : SLIP_ESCAPED_ESCAPE;
        } else {
            framed[used++] = packet[i];
        }
    }
    framed[used++] = SLIP_END;
    return used;
}

size_t framing_wrap(Framing framing, const unsigned char *packet, size_t size,
                    unsigned char *framed)
{
    if (framing != FRAMING_LENGTH) {
        return wrap_in_slip(packet, size, framed);
    }
    const uint32_t length = htonl((uint32_t)size);
    memcpy(framed, &length, sizeof length);
    memcpy(framed + sizeof length, packet, size);
    return sizeof length + size;
}
