#include "osc/udp.h"

#include <errno.h>

enum {
    /* A large receive buffer absorbs a burst of messages. A large send buffer leaves room beside
     * the packets that wait for a host that has vanished. The kernel grants no more than
     * net.core.rmem_max and net.core.wmem_max. */
    BUFFER_BYTES = 4 * 1024 * 1024
};

static int with_large_buffers(int opened)
{
    if (opened >= 0) {
        setsockopt(opened, SOL_SOCKET, SO_RCVBUF, &(int){BUFFER_BYTES}, sizeof(int));
        setsockopt(opened, SOL_SOCKET, SO_SNDBUF, &(int){BUFFER_BYTES}, sizeof(int));
    }
    return opened;
}

int udp_listen(Endpoint *endpoint)
{
    const int opened = with_large_buffers(endpoint_bind(endpoint, SOCK_DGRAM));
    if (opened >= 0) {
        os_udp_keep_errors(opened);
    }
    return opened;
}

int udp_connect(const Endpoint *endpoint)
{
    const int opened = os_socket_open(endpoint->any.sa_family, SOCK_DGRAM);
    if (opened >= 0 && connect(opened, &endpoint->any, endpoint_size(endpoint)) != 0) {
        return socket_close_on_error(opened);
    }
    return with_large_buffers(opened);
}

ssize_t udp_receive(int socket, unsigned char *buffer, Peer *sender)
{
    socklen_t size = sizeof sender->endpoint;
    *sender = (Peer){.socket = socket};
    return recvfrom(socket, buffer, MAX_PACKET_SIZE, 0, &sender->endpoint.any, &size);
}

size_t udp_receive_many(int socket, Datagram datagrams[DATAGRAMS_AT_ONCE])
{
    DatagramBuffer buffers[DATAGRAMS_AT_ONCE];
    for (size_t i = 0; i < DATAGRAMS_AT_ONCE; i++) {
        Datagram *datagram = &datagrams[i];
        datagram->sender = (Peer){.socket = socket};
        buffers[i] = (DatagramBuffer){datagram->packet, MAX_PACKET_SIZE,
                                      &datagram->sender.endpoint.any, sizeof(Endpoint)};
    }
    const size_t count = os_udp_receive_many(socket, buffers);
    for (size_t i = 0; i < count; i++) {
        datagrams[i].size = buffers[i].size;
    }
    return count;
}

bool udp_take_bounce(int socket, Peer *unreachable)
{
    *unreachable = (Peer){.socket = socket};
    return os_udp_take_error(socket, &unreachable->endpoint.any, sizeof unreachable->endpoint);
}

bool udp_send_packet(const Peer *peer, const unsigned char *packet, size_t size)
{
    const Endpoint *endpoint = &peer->endpoint;
    return sendto(peer->socket, packet, size, 0, &endpoint->any, endpoint_size(endpoint)) >= 0;
}

bool udp_send(const Peer *peer, const Message *message)
{
    _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
    const size_t size = packet_encode(message, packet);
    if (size == 0) {
        errno = EMSGSIZE;
        return false;
    }
    return udp_send_packet(peer, packet, size);
}
