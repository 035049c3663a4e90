#include "osc/udp.h"

#include <errno.h>
#include <linux/sock_diag.h>

enum {
    /* Rides out a burst of messages coming in; going out, it leaves room beside the packets that
     * wait for a host that has vanished. The kernel grants no more than net.core.rmem_max and
     * wmem_max. */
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
        setsockopt(opened, IPPROTO_IP, IP_RECVERR, &(int){1}, sizeof(int));
        setsockopt(opened, IPPROTO_IPV6, IPV6_RECVERR, &(int){1}, sizeof(int));
    }
    return opened;
}

int udp_connect(const Endpoint *endpoint)
{
    const int opened =
        socket(endpoint->any.sa_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (opened >= 0 && connect(opened, &endpoint->any, endpoint_size(endpoint)) != 0) {
        return socket_abandon(opened);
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
    struct iovec buffers[DATAGRAMS_AT_ONCE];
    struct mmsghdr headers[DATAGRAMS_AT_ONCE];
    for (size_t i = 0; i < DATAGRAMS_AT_ONCE; i++) {
        datagrams[i].sender = (Peer){.socket = socket};
        buffers[i] = (struct iovec){datagrams[i].packet, MAX_PACKET_SIZE};
        headers[i].msg_hdr = (struct msghdr){.msg_name = &datagrams[i].sender.endpoint,
                                             .msg_namelen = sizeof(Endpoint),
                                             .msg_iov = &buffers[i],
                                             .msg_iovlen = 1};
    }
    const int count = recvmmsg(socket, headers, DATAGRAMS_AT_ONCE, 0, NULL);
    for (int i = 0; i < count; i++) {
        datagrams[i].size = headers[i].msg_len;
    }
    return count > 0 ? (size_t)count : 0;
}

bool udp_take_bounce(int socket, Peer *absent)
{
    socklen_t size = sizeof absent->endpoint;
    *absent = (Peer){.socket = socket};
    return recvfrom(socket, NULL, 0, MSG_ERRQUEUE, &absent->endpoint.any, &size) >= 0;
}

unsigned long udp_lost_count(int socket)
{
    uint32_t figures[SK_MEMINFO_VARS] = {0};
    socklen_t size = sizeof figures;
    getsockopt(socket, SOL_SOCKET, SO_MEMINFO, figures, &size);
    return figures[SK_MEMINFO_DROPS];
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
