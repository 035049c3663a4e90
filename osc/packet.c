#include "osc/packet.h"

#include <arpa/inet.h>
#include <lo/lo_lowlevel.h>
#include <stdlib.h>
#include <string.h>

#include "base/os/clock.h"

enum {
    WORD_SIZE = 4,
    FRACTION_BITS = 32,
    COLOUR_TAG = 'r',
};

static const char bundle_id[] = "#bundle";
static const double fractions_per_second = 4294967296.0;
static const uint64_t seconds_from_1900_to_1970 = 2208988800;

typedef struct {
    ElementVisitor *visitor;
    void *context;
    Error *error;
} Traversal;

Timetag timetag_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const double fraction = (double)now.tv_nsec / NANOSECONDS_PER_SECOND * fractions_per_second;
    return ((uint64_t)now.tv_sec + seconds_from_1900_to_1970) << FRACTION_BITS | (uint64_t)fraction;
}

Timetag timetag_after(Timetag time, double seconds)
{
    return time + (Timetag)(seconds * fractions_per_second);
}

double timetag_seconds_until(Timetag time, Timetag now)
{
    return (time > now ? (double)(time - now) : -(double)(now - time)) / fractions_per_second;
}

static uint32_t read_word(const unsigned char *data)
{
    uint32_t word = 0;
    memcpy(&word, data, sizeof word);
    return ntohl(word);
}

static bool visit_element(const Traversal *traversal, BundleElement element, size_t depth)
{
    const size_t header_size = sizeof bundle_id + sizeof(Timetag);
    if (element.size < header_size || memcmp(element.data, bundle_id, sizeof bundle_id) != 0) {
        return traversal->visitor(&element, traversal->context, traversal->error);
    }
    if (depth == MAX_BUNDLE_DEPTH) {
        return FAIL(traversal->error, "bundles are nested more than %d deep", MAX_BUNDLE_DEPTH);
    }
    const unsigned char *tag = element.data + sizeof bundle_id;
    const Timetag time = (Timetag)read_word(tag) << FRACTION_BITS | read_word(tag + WORD_SIZE);
    for (size_t at = header_size; at < element.size;) {
        const size_t left = element.size - at;
        if (left < WORD_SIZE || read_word(element.data + at) > left - WORD_SIZE) {
            return FAIL(traversal->error, "the bundle is cut short");
        }
        const BundleElement inner = {element.data + at + WORD_SIZE, read_word(element.data + at),
                                     time > element.time ? time : element.time};
        if (!visit_element(traversal, inner, depth + 1)) {
            return false;
        }
        at += WORD_SIZE + inner.size;
    }
    return true;
}

bool packet_visit(const unsigned char *data, size_t size, ElementVisitor *visitor, void *context,
                  Error *error)
{
    const Traversal traversal = {visitor, context, error};
    return visit_element(&traversal, (BundleElement){data, size, TIMETAG_IMMEDIATELY}, 0);
}

/* Returns the padded size of the string at `offset`, or 0 if the string has no terminator. */
static size_t string_size(const BundleElement *element, size_t offset)
{
    const unsigned char *start = element->data + offset;
    const unsigned char *end =
        offset < element->size ? memchr(start, 0, element->size - offset) : NULL;
    return end == NULL ? 0 : ((size_t)(end - start) / WORD_SIZE + 1) * WORD_SIZE;
}

/* `value` may be only 4-byte aligned, and is NULL for true and false. */
static Argument number_of(char type, const void *value)
{
    lo_arg copy;
    if (type == LO_TRUE || type == LO_FALSE) {
        return number_argument(ARGUMENT_INTEGER, type == LO_TRUE ? 1 : 0);
    }
    memcpy(&copy, value, type == LO_INT64 || type == LO_DOUBLE ? sizeof(double) : sizeof(float));
    switch (type) {
    case LO_INT32:
        return number_argument(ARGUMENT_INTEGER, copy.i);
    case LO_INT64:
        return number_argument(ARGUMENT_INTEGER, (double)copy.h);
    case LO_FLOAT:
        return number_argument(ARGUMENT_FLOAT, (double)copy.f);
    default:
        return number_argument(ARGUMENT_DOUBLE, copy.d);
    }
}

/* liblo refuses a colour argument, so it gets a copy in which each colour is tagged as an
 * integer. */
static lo_message deserialise(const BundleElement *element, const char *tags)
{
    if (strchr(tags, COLOUR_TAG) == NULL) {
        return lo_message_deserialise((void *)element->data, element->size, NULL);
    }
    char *copy = malloc(element->size);
    if (copy == NULL) {
        return NULL;
    }
    memcpy(copy, element->data, element->size);
    for (char *tag = copy + (tags - (const char *)element->data); *tag != '\0'; tag++) {
        if (*tag == COLOUR_TAG) {
            *tag = LO_INT32;
        }
    }
    lo_message decoded = lo_message_deserialise(copy, element->size, NULL);
    free(copy);
    return decoded;
}

/* `offset` is where the arguments begin. Text arguments point into the element, and not into
 * liblo's copy. */
static bool decode_arguments(const BundleElement *element, const char *tags, size_t offset,
                             Message *message, Error *error)
{
    lo_message decoded = deserialise(element, tags);
    if (decoded == NULL) {
        return FAIL(error, "the arguments do not match their type tags");
    }
    const char *types = lo_message_get_types(decoded);
    lo_arg **values = lo_message_get_argv(decoded);
    for (size_t i = 0; types[i] != '\0'; i++) {
        if (types[i] == LO_STRING || types[i] == LO_SYMBOL) {
            message_add(message, text_argument((const char *)element->data + offset));
        } else {
            message_add(message, number_of(types[i], values[i]));
        }
        offset += lo_arg_size((lo_type)types[i], values[i]);
    }
    lo_message_free(decoded);
    return true;
}

/* This is the fast path for a message that has only 32-bit integers and floats. Nearly all messages
 * are like that, and liblo would allocate four times for each. Returns false for other messages. */
static bool decode_32_bit_numbers(const BundleElement *element, const char *tags, size_t offset,
                                  Message *message)
{
    const size_t count = strspn(tags + 1, "if");
    if (tags[1 + count] != '\0' || offset + count * WORD_SIZE != element->size) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const lo_arg word = {.i = (int32_t)read_word(element->data + offset + i * WORD_SIZE)};
        message_add(message, number_of(tags[1 + i], &word));
    }
    return true;
}

bool packet_decode(const BundleElement *element, Message *message, Error *error)
{
    message->address = "";
    message->count = 0;
    const size_t address_size = string_size(element, 0);
    if (address_size == 0 || element->data[0] != '/' || element->size % WORD_SIZE != 0) {
        return FAIL(error, "not an OSC packet");
    }
    if (address_size > ADDRESS_SIZE) {
        return FAIL(error, "the address is longer than %d bytes", ADDRESS_SIZE - 1);
    }
    message->address = (const char *)element->data;
    if (address_size == element->size) {
        return true; /* Old senders leave the type tags out when there are no arguments. */
    }
    const size_t tags_size = string_size(element, address_size);
    const char *tags = message->address + address_size;
    if (tags_size == 0 || tags[0] != ',') {
        return FAIL(error, "the type tags are missing");
    }
    /* Many controllers, including OSCQuery's, send nil or impulse for a button press. */
    if (strcmp(tags, ",N") == 0 || strcmp(tags, ",I") == 0) {
        return true;
    }
    /* This also keeps blobs away from liblo, which reads a blob's size before it checks that the
     * size is there. */
    const size_t count = strspn(tags + 1, "ifdhsSTFr");
    if (tags[1 + count] != '\0') {
        return FAIL(error, "an argument has type '%c'; expected numbers or text", tags[1 + count]);
    }
    if (count > MAX_ARGUMENTS) {
        return FAIL(error, "more than %d arguments", MAX_ARGUMENTS);
    }
    const size_t offset = address_size + tags_size;
    return decode_32_bit_numbers(element, tags, offset, message) ||
           decode_arguments(element, tags, offset, message, error);
}

size_t packet_wrap(unsigned char *packet, size_t size, Timetag time)
{
    const uint32_t tag[] = {htonl((uint32_t)(time >> 32U)), htonl((uint32_t)time)};
    const uint32_t length = htonl((uint32_t)size);
    memmove(packet + BUNDLE_OVERHEAD, packet, size);
    memcpy(packet, bundle_id, sizeof bundle_id);
    memcpy(packet + sizeof bundle_id, tag, sizeof tag);
    memcpy(packet + sizeof bundle_id + sizeof tag, &length, sizeof length);
    return BUNDLE_OVERHEAD + size;
}

static bool add_argument(lo_message encoded, const Argument *argument)
{
    switch (argument->type) {
    case ARGUMENT_INTEGER:
        return lo_message_add_int32(encoded, (int32_t)argument->number) == 0;
    case ARGUMENT_FLOAT:
        return lo_message_add_float(encoded, (float)argument->number) == 0;
    case ARGUMENT_DOUBLE:
        return lo_message_add_double(encoded, argument->number) == 0;
    default:
        return lo_message_add_string(encoded, argument->text) == 0;
    }
}

size_t packet_encode(const Message *message, unsigned char *buffer)
{
    lo_message encoded = lo_message_new();
    if (encoded == NULL) {
        return 0;
    }
    bool is_complete = true;
    for (size_t i = 0; i < message->count && is_complete; i++) {
        is_complete = add_argument(encoded, &message->arguments[i]);
    }
    size_t size = 0;
    if (is_complete && lo_message_length(encoded, message->address) <= MAX_PACKET_SIZE) {
        lo_message_serialise(encoded, message->address, buffer, &size);
    }
    lo_message_free(encoded);
    return size;
}
