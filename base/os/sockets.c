#include "base/os/sockets.h"

#include <ifaddrs.h>
#include <linux/sock_diag.h>
#include <net/if.h>
#include <netinet/tcp.h>
#include <stdint.h>
#include <string.h>

static void set_option(int socket, int level, int name, int value)
{
    setsockopt(socket, level, name, &value, sizeof value);
}

int os_socket_open(int family, int type)
{
    return socket(family, type | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
}

int os_socket_accept(int listener, struct sockaddr *caller, socklen_t size)
{
    return accept4(listener, caller, &size, SOCK_NONBLOCK | SOCK_CLOEXEC);
}

void os_socket_discard_input(int socket, void *buffer, size_t size)
{
    recv(socket, buffer, size, MSG_DONTWAIT);
}

void os_tcp_keep_alive(int socket, int quiet_seconds, int probe_seconds, int probe_count)
{
    set_option(socket, SOL_SOCKET, SO_KEEPALIVE, 1);
    set_option(socket, IPPROTO_TCP, TCP_KEEPIDLE, quiet_seconds);
    set_option(socket, IPPROTO_TCP, TCP_KEEPINTVL, probe_seconds);
    set_option(socket, IPPROTO_TCP, TCP_KEEPCNT, probe_count);
}

size_t os_udp_receive_many(int socket, DatagramBuffer buffers[DATAGRAMS_AT_ONCE])
{
    struct iovec vectors[DATAGRAMS_AT_ONCE];
    struct mmsghdr headers[DATAGRAMS_AT_ONCE];
    for (size_t i = 0; i < DATAGRAMS_AT_ONCE; i++) {
        vectors[i] = (struct iovec){buffers[i].data, buffers[i].size};
        headers[i].msg_hdr = (struct msghdr){.msg_name = buffers[i].sender,
                                             .msg_namelen = buffers[i].sender_size,
                                             .msg_iov = &vectors[i],
                                             .msg_iovlen = 1};
    }
    const int count = recvmmsg(socket, headers, DATAGRAMS_AT_ONCE, 0, NULL);
    for (int i = 0; i < count; i++) {
        buffers[i].size = headers[i].msg_len;
    }
    return count > 0 ? (size_t)count : 0;
}

void os_udp_keep_errors(int socket)
{
    set_option(socket, IPPROTO_IP, IP_RECVERR, 1);
    set_option(socket, IPPROTO_IPV6, IPV6_RECVERR, 1);
}

bool os_udp_take_error(int socket, struct sockaddr *unreachable, socklen_t size)
{
    return recvfrom(socket, NULL, 0, MSG_ERRQUEUE, unreachable, &size) >= 0;
}

unsigned long os_udp_drop_count(int socket)
{
    uint32_t counters[SK_MEMINFO_VARS] = {0};
    socklen_t size = sizeof counters;
    getsockopt(socket, SOL_SOCKET, SO_MEMINFO, counters, &size);
    return counters[SK_MEMINFO_DROPS];
}

void os_for_each_own_address(void (*visit)(struct in_addr address, void *context), void *context)
{
    struct ifaddrs *all = NULL;
    getifaddrs(&all);
    for (const struct ifaddrs *entry = all; entry != NULL; entry = entry->ifa_next) {
        if (entry->ifa_addr != NULL && entry->ifa_addr->sa_family == AF_INET &&
            (entry->ifa_flags & (IFF_UP | IFF_LOOPBACK)) == IFF_UP) {
            struct sockaddr_in address;
            memcpy(&address, entry->ifa_addr, sizeof address);
            visit(address.sin_addr, context);
        }
    }
    freeifaddrs(all);
}
