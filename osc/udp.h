/* Sends and receives OSC over non-blocking UDP sockets. */
#pragma once

#include "base/os/sockets.h"
#include "osc/endpoint.h"
#include "osc/packet.h"

typedef struct {
    Peer sender;
    size_t size;
    _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
} Datagram;

/* Both functions return the socket, or -1 with errno set. For udp_listen(), port 0 means any free
 * port, and the chosen port is written to `endpoint`. */
int udp_listen(Endpoint *endpoint);
int udp_connect(const Endpoint *endpoint);

/* Returns the packet's size, or -1 with errno set. `buffer` must hold MAX_PACKET_SIZE bytes. */
ssize_t udp_receive(int socket, unsigned char *buffer, Peer *sender);

/* Receives several waiting packets with one system call, and returns how many there were. */
size_t udp_receive_many(int socket, Datagram datagrams[DATAGRAMS_AT_ONCE]);

/* A bounce is an ICMP error for a packet that we sent. Call this when a listening socket has
 * POLLERR, to learn which peer could not be reached. Returns false when there are no more bounces.
 * A bounce also makes the socket's next call fail, whichever peer that call is for. */
bool udp_take_bounce(int socket, Peer *unreachable);

/* Both functions return false, with errno set, if the packet could not be sent. */
bool udp_send_packet(const Peer *peer, const unsigned char *packet, size_t size);
bool udp_send(const Peer *peer, const Message *message);
