#include "daemon/network/connection.h"

#include <errno.h>
#include <netinet/tcp.h>
#include <string.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/os/sockets.h"

enum {
    READ_BYTES = 4096,
    /* With these keep-alive settings, a client that has vanished is detected in half a minute. */
    QUIET_SECONDS = 15,
    PROBE_SECONDS = 5,
    PROBE_COUNT = 3,
};

Connection *connection_create(Peer peer)
{
    Connection *connection = ALLOCATE(Connection, 1);
    if (connection == NULL) {
        close(peer.socket);
        return NULL;
    }
    connection->peer = peer;
    setsockopt(peer.socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    os_tcp_keep_alive(peer.socket, QUIET_SECONDS, PROBE_SECONDS, PROBE_COUNT);
    return connection;
}

void connection_destroy(Connection *connection)
{
    close(connection->peer.socket);
    free(connection->unsent);
    free(connection);
}

static bool would_block(void)
{
    return errno == EAGAIN || errno == EINTR;
}

bool connection_read(Connection *connection, const Receiver *receiver)
{
    unsigned char bytes[READ_BYTES];
    const ssize_t count = recv(connection->peer.socket, bytes, sizeof bytes, 0);
    if (count == 0 || (count < 0 && !would_block())) {
        connection->has_ended = true;
    }
    Deframer *deframer = &connection->deframer;
    for (size_t done = 0; (ssize_t)done < count && !connection->has_ended;) {
        Error error;
        const size_t taken = deframer_take(deframer, bytes + done, (size_t)count - done, &error);
        done += taken;
        if (taken == 0) {
            error_append(&error, " (the connection is closed)");
            receiver->on_refusal(receiver->context, &connection->peer, error.text);
            connection->has_ended = true;
        } else if (deframer->is_complete) {
            connection->has_sent_packet = true;
            receiver->on_packet(receiver->context, deframer->packet, deframer->size,
                                &connection->peer);
        }
    }
    return count == sizeof bytes && !connection->has_ended;
}

static bool make_room(Connection *connection)
{
    const size_t needed = connection->unsent_size + MAX_FRAMED_SIZE;
    if (needed <= connection->unsent_capacity) {
        return true;
    }
    const size_t capacity = larger(needed, 2 * connection->unsent_capacity);
    unsigned char *moved = realloc(connection->unsent, capacity);
    if (moved != NULL) {
        connection->unsent = moved;
        connection->unsent_capacity = capacity;
    }
    return moved != NULL;
}

bool connection_send(Connection *connection, const unsigned char *packet, size_t size)
{
    if (connection->unsent_size > (size_t)MAX_UNSENT_MEBIBYTES * MEBIBYTE ||
        !make_room(connection)) {
        connection->has_stalled = true;
        connection->has_ended = true;
        return false;
    }
    connection->unsent_size += framing_wrap(connection->deframer.framing, packet, size,
                                            connection->unsent + connection->unsent_size);
    return true;
}

/* A client that sends and then disconnects cannot be answered, but all that it sent is still
 * read. */
void connection_flush(Connection *connection)
{
    if (connection->unsent_size == 0) {
        return;
    }
    const ssize_t count =
        send(connection->peer.socket, connection->unsent, connection->unsent_size, MSG_NOSIGNAL);
    if (count > 0) {
        connection->unsent_size -= (size_t)count;
        memmove(connection->unsent, connection->unsent + count, connection->unsent_size);
    } else if (!would_block()) {
        connection->unsent_size = 0;
    }
}
