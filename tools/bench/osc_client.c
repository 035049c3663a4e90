#include "tools/bench/osc_client.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum {
    /* Over UDP a request is dropped if the queue is full, so it is sent again after this time. */
    RETRY_MILLISECONDS = 20,
    MAX_RETRIES = 250,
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

bool osc_client_open(OscClient *client, const Endpoint *endpoint, Transport transport, Error *error)
{
    const int type = transport == OVER_TCP ? SOCK_STREAM : SOCK_DGRAM;
    *client = (OscClient){socket(endpoint->any.sa_family, type, 0), transport};
    if (client->socket < 0 || connect(client->socket, &endpoint->any, sizeof *endpoint) != 0) {
        error_set(error, "cannot connect: %s", strerror(errno));
        osc_client_close(client);
        return false;
    }
    if (transport == OVER_TCP) {
        const int sends_at_once = 1;
        setsockopt(client->socket, IPPROTO_TCP, TCP_NODELAY, &sends_at_once, sizeof sends_at_once);
    }
    return true;
}

void osc_client_close(const OscClient *client)
{
    if (client->socket >= 0) {
        close(client->socket);
    }
}

bool osc_client_send(const OscClient *client, const ShortPacket *packet, Error *error)
{
    const size_t size = ntohl(packet->big_endian_size);
    const ssize_t sent =
        client->transport == OVER_TCP
            ? send(client->socket, packet, sizeof packet->big_endian_size + size, MSG_NOSIGNAL)
            : send(client->socket, packet->bytes, size, 0);
    return sent >= 0 || FAIL(error, "cannot send: %s", strerror(errno));
}

/* The message's text is valid until the next call. */
static bool receive(const OscClient *client, Message *message, Error *error)
{
    static _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
    uint32_t prefix = 0;
    ssize_t size = 0;
    if (client->transport == OVER_UDP) {
        size = recv(client->socket, packet, sizeof packet, 0);
    } else if (recv(client->socket, &prefix, sizeof prefix, MSG_WAITALL) == sizeof prefix &&
               ntohl(prefix) <= sizeof packet) {
        size = recv(client->socket, packet, ntohl(prefix), MSG_WAITALL);
    }
    if (size <= 0) {
        return FAIL(error, "the receiver has gone");
    }
    return packet_decode(&(BundleElement){.data = packet, .size = (size_t)size}, message, error);
}

bool osc_client_sync(const OscClient *client, StatusCounts *counts, Error *error)
{
    const ShortPacket request = short_message("/status", NULL, 0);
    struct pollfd watched = {.fd = client->socket, .events = POLLIN};
    for (size_t retries = 0; retries < MAX_RETRIES; retries++) {
        const bool should_ask = retries == 0 || client->transport == OVER_UDP;
        if (should_ask && !osc_client_send(client, &request, error)) {
            return false;
        }
        while (poll(&watched, 1, RETRY_MILLISECONDS) > 0) {
            Message answer;
            if (!receive(client, &answer, error)) {
                return false;
            }
            if (strcmp(answer.address, "/status") == 0) {
                *counts = (StatusCounts){message_number_named(&answer, "lost"),
                                         message_number_named(&answer, "rejected")};
                return true;
            }
        }
    }
    return FAIL(error, "no answer to /status");
}
