#include "tools/bench/bare_receiver.h"

#include <errno.h>
#include <fcntl.h>
#include <lo/lo_lowlevel.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "osc/packet.h"

static void answer_status(const Peer *sender)
{
    Message status = {.address = "/status"};
    message_add(&status, text_argument("lost"));
    message_add(&status,
                number_argument(ARGUMENT_INTEGER, (double)os_udp_drop_count(sender->socket)));
    udp_send(sender, &status);
}

static void serve(int socket)
{
    static _Alignas(uint64_t) unsigned char packet[MAX_PACKET_SIZE];
    /* A blocking socket saves a poll() for each packet. */
    fcntl(socket, F_SETFL, 0);
    Peer sender;
    ssize_t size = 0;
    while ((size = udp_receive(socket, packet, &sender)) >= 0) {
        lo_message message = lo_message_deserialise(packet, (size_t)size, NULL);
        if (message == NULL) {
            continue;
        }
        if (lo_message_get_argc(message) == 0) {
            answer_status(&sender);
        }
        lo_message_free(message);
    }
}

bool bare_receiver_start(ReceiverProcess *receiver, Error *error)
{
    if (!endpoint_resolve(&receiver->endpoint, DEFAULT_OSC_HOST, 0, error)) {
        return false;
    }
    const int socket = udp_listen(&receiver->endpoint);
    if (socket < 0) {
        return FAIL(error, "the bare receiver cannot listen: %s", strerror(errno));
    }
    receiver->process = fork();
    if (receiver->process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        serve(socket);
        _exit(EXIT_FAILURE);
    }
    close(socket);
    return receiver->process > 0 || FAIL(error, "cannot start the bare receiver");
}

void bare_receiver_stop(const ReceiverProcess *receiver)
{
    kill(receiver->process, SIGTERM);
    waitpid(receiver->process, NULL, 0);
}
