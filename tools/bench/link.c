#include "tools/bench/link.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum {
    /* A question that meets a full queue is dropped, so over UDP it is asked again. */
    RETRY_MILLISECONDS = 20,
    MOST_RETRIES = 250,
};

ShortPacket short_message(const char *address, const double *numbers, size_t count)
{
    static _Alignas(uint64_t) unsigned char encoded[MAX_PACKET_SIZE];
    Message message = {.address = address};
    for (size_t i = 0; i < count; i++) {
        message_add(&message, number_argument(ARGUMENT_FLOAT, numbers[i]));
    }
    ShortPacket packet = {.big_endian_size = htonl((uint32_t)packet_encode(&message, encoded))};
    memcpy(packet.bytes, encoded, sizeof packet.bytes);
    return packet;
}

ShortPacket short_bundle(const ShortPacket *message, Timetag time)
{
    ShortPacket bundle = *message;
    const size_t size = packet_wrap(bundle.bytes, ntohl(message->big_endian_size), time);
    bundle.big_endian_size = htonl((uint32_t)size);
    return bundle;
}

bool link_open(Link *link, const Endpoint *endpoint, Carrier carrier, Error *error)
{
    const int type = carrier == OVER_TCP ? SOCK_STREAM : SOCK_DGRAM;
    *link = (Link){socket(endpoint->any.sa_family, type, 0), carrier};
    if (link->socket < 0 || connect(link->socket, &endpoint->any, sizeof *endpoint) != 0) {
        error_set(error, "cannot connect: %s", strerror(errno));
        link_close(link);
        return false;
    }
    if (carrier == OVER_TCP) {
        const int sends_at_once = 1;
        setsockopt(link->socket, IPPROTO_TCP, TCP_NODELAY, &sends_at_once, sizeof sends_at_once);
    }
    return true;
}

void link_close(const Link *link)
{
    if (link->socket >= 0) {
        close(link->socket);
    }
}

bool link_send(const Link *link, const ShortPacket *packet, Error *error)
{
    const size_t size = ntohl(packet->big_endian_size);
    const ssize_t sent =
        link->carrier == OVER_TCP
            ? send(link->socket, packet, sizeof packet->big_endian_size + size, MSG_NOSIGNAL)
            : send(link->socket, packet->bytes, size, 0);
    return sent >= 0 || FAIL(error, "cannot send: %s", strerror(errno));
}

/* The message's text lasts until the next call. */
static bool receive(const Link *link, Message *message, Error *error)
{
    static _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
    uint32_t prefix = 0;
    ssize_t size = 0;
    if (link->carrier == OVER_UDP) {
        size = recv(link->socket, packet, sizeof packet, 0);
    } else if (recv(link->socket, &prefix, sizeof prefix, MSG_WAITALL) == sizeof prefix &&
               ntohl(prefix) <= sizeof packet) {
        size = recv(link->socket, packet, ntohl(prefix), MSG_WAITALL);
    }
    if (size <= 0) {
        return FAIL(error, "the receiver has gone");
    }
    return packet_decode(&(Element){.data = packet, .size = (size_t)size}, message, error);
}

bool link_catch_up(const Link *link, Tally *tally, Error *error)
{
    const ShortPacket question = short_message("/status", NULL, 0);
    struct pollfd watched = {.fd = link->socket, .events = POLLIN};
    for (size_t retries = 0; retries < MOST_RETRIES; retries++) {
        const bool should_ask = retries == 0 || link->carrier == OVER_UDP;
        if (should_ask && !link_send(link, &question, error)) {
            return false;
        }
        while (poll(&watched, 1, RETRY_MILLISECONDS) > 0) {
            Message answer;
            if (!receive(link, &answer, error)) {
                return false;
            }
            if (strcmp(answer.address, "/status") == 0) {
                *tally = (Tally){message_number_named(&answer, "lost"),
                                 message_number_named(&answer, "rejected")};
                return true;
            }
        }
    }
    return FAIL(error, "no answer to /status");
}
