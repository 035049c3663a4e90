/* OSC packets to messages and back. liblo is the codec for one message and no more: its server
 * cannot bind to loopback, and its bundles are neither bounded nor applied as a whole. */
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "osc/message.h"

enum {
    MAX_PACKET_SIZE = 65536,
    MAX_BUNDLE_DEPTH = 8,
};

/* Seconds since 1900, with 32 bits of fraction. */
typedef uint64_t Timetag;

#define TIMETAG_IMMEDIATELY ((Timetag)1)

Timetag timetag_now(void);
Timetag timetag_after(Timetag time, double seconds);
/* Negative for a time in the past. */
double timetag_seconds_until(Timetag time, Timetag now);

/* One message of a packet, still encoded. */
typedef struct {
    const unsigned char *data;
    size_t size;
    Timetag time; /* the latest of the bundles round it */
} Element;

/* Returns false, with an error, to stop. */
typedef bool ElementVisitor(const Element *element, void *context, Error *error);

/* Visits each message in order. False if the visitor stops or the packet is malformed. */
bool packet_visit(const unsigned char *data, size_t size, ElementVisitor *visitor, void *context,
                  Error *error);

/* The message's text points into the element. Its address is set, if only to "", on failure too. */
bool packet_decode(const Element *element, Message *message, Error *error);

/* `buffer` has MAX_PACKET_SIZE. Returns the packet's size, or 0 if it cannot be made. */
size_t packet_encode(const Message *message, unsigned char *buffer);

enum {
    BUNDLE_OVERHEAD = 20
};

/* Puts a bundle round a packet, which must have room for that much more. Returns the new size. */
size_t packet_wrap(unsigned char *packet, size_t size, Timetag time);
