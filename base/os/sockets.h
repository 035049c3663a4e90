/* Wraps the calls for TCP and UDP sockets and network interfaces that POSIX lacks. */
#pragma once

#include <netinet/in.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/socket.h>

/* These two work like socket() and accept(). The new socket never blocks, and no child process
 * inherits it. */
int os_socket_open(int family, int type);
int os_socket_accept(int listener, struct sockaddr *caller, socklen_t size);

/* Reads and throws away up to `size` bytes that have arrived, with `buffer` as scratch. It never
 * waits. */
void os_socket_discard_input(int socket, void *buffer, size_t size);

/* Makes a TCP connection fail when its peer has vanished. After `quiet_seconds` with no traffic the
 * system sends up to `probe_count` probes, `probe_seconds` apart. */
void os_tcp_keep_alive(int socket, int quiet_seconds, int probe_seconds, int probe_count);

enum {
    DATAGRAMS_AT_ONCE = 16
};

/* Describes the buffers for one incoming datagram and its sender's address. */
typedef struct {
    void *data;
    size_t size; /* This is the room in `data`, and afterwards the size of the datagram. */
    struct sockaddr *sender;
    socklen_t sender_size;
} DatagramBuffer;

/* Receives the datagrams that are waiting with one system call, and returns how many there were. */
size_t os_udp_receive_many(int socket, DatagramBuffer buffers[DATAGRAMS_AT_ONCE]);

/* Makes the socket keep the ICMP errors that its packets cause, such as "port unreachable". poll()
 * then reports POLLERR. */
void os_udp_keep_errors(int socket);

/* Takes one such error, and writes the address that could not be reached. It returns false if there
 * are no more. */
bool os_udp_take_error(int socket, struct sockaddr *unreachable, socklen_t size);

/* Returns how many packets the system has dropped because they came faster than they were read. */
unsigned long os_udp_drop_count(int socket);

/* Calls `visit` with the IPv4 address of each network interface that is up, except loopback. */
void os_for_each_own_address(void (*visit)(struct in_addr address, void *context), void *context);
