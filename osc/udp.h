/* UDP sockets. None of them blocks. */
#pragma once

#include "base/os/sockets.h"
#include "osc/endpoint.h"
#include "osc/packet.h"

typedef struct {
    Peer sender;
    size_t size;
    _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
} Datagram;

/* Both return the socket, or -1 with errno set. Port 0 is any free one, and is filled in. */
int udp_listen(Endpoint *endpoint);
int udp_connect(const Endpoint *endpoint);

/* `buffer` has MAX_PACKET_SIZE. Returns the packet's size, or -1 with errno set. */
ssize_t udp_receive(int socket, unsigned char *buffer, Peer *sender);

/* The same for a flood, with one system call. Returns how many there were. */
size_t udp_receive_many(int socket, Datagram datagrams[DATAGRAMS_AT_ONCE]);

/* For a listening socket with POLLERR: who could not be reached by a packet that it sent. False
 * when there are no more. A bounce also fails the socket's next call, whoever that is for. */
bool udp_take_bounce(int socket, Peer *unreachable);

/* Both are false, with errno set, if it could not leave. */
bool udp_send_packet(const Peer *peer, const unsigned char *packet, size_t size);
bool udp_send(const Peer *peer, const Message *message);
