/* Decodes and encodes OSC packets, bundles and timetags. liblo is used only as the codec for a
 * single message. Its server cannot bind to the loopback address, and it neither limits bundles nor
 * applies them as a whole. */
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "osc/message.h"

enum {
    MAX_PACKET_SIZE = 65536,
    MAX_BUNDLE_DEPTH = 8,
};

/* A timetag counts the seconds since 1900, with 32 bits of fraction. */
typedef uint64_t Timetag;

#define TIMETAG_IMMEDIATELY ((Timetag)1)

Timetag timetag_now(void);
Timetag timetag_after(Timetag time, double seconds);
/* The result is negative for a time in the past. */
double timetag_seconds_until(Timetag time, Timetag now);

/* An element is one message of a packet, still encoded. */
typedef struct {
    const unsigned char *data;
    size_t size;
    Timetag time; /* This is the latest timetag of the bundles that enclose the message. */
} BundleElement;

/* A visitor sets the error and returns false to stop the traversal. */
typedef bool ElementVisitor(const BundleElement *element, void *context, Error *error);

/* Visits each message in order. Returns false if the visitor stops or the packet is malformed. */
bool packet_visit(const unsigned char *data, size_t size, ElementVisitor *visitor, void *context,
                  Error *error);

/* The message's strings point into the element. Its address is also set after a failure, but may
 * then be "". */
bool packet_decode(const BundleElement *element, Message *message, Error *error);

/* Returns the packet's size, or 0 if the message cannot be encoded. `buffer` must hold
 * MAX_PACKET_SIZE bytes. */
size_t packet_encode(const Message *message, unsigned char *buffer);

enum {
    BUNDLE_OVERHEAD = 20
};

/* Wraps a packet in a bundle, in place, and returns the new size. `packet` must have room for
 * BUNDLE_OVERHEAD more bytes. */
size_t packet_wrap(unsigned char *packet, size_t size, Timetag time);
