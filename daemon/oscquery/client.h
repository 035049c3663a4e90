/* Handles the control thread's end of one web channel, which carries either an HTTP request or a
 * WebSocket. */
#pragma once

#include "daemon/oscquery/accept_queue.h"
#include "daemon/oscquery/answer.h"
#include "daemon/oscquery/listen_list.h"

/* Describes the branches of the tree whose numbered nodes can change while the daemon runs. */
typedef struct {
    bool has_speaker[MAX_OUTPUTS];
    size_t output_count;
    size_t cue_count;
} TreeShape;

/* To initialise this struct, fill in the channel and zero the rest. */
typedef struct {
    WebChannel *channel;
    bool needs_wakeup;   /* The web thread has work to do for this client. */
    const char *failure; /* This says why the client must be dropped, or is NULL. */
    Answer answer;
    ListenList listen_list;
    TreeShape tree_shape; /* This is the shape that the client last learned of. */
} Client;

TreeShape tree_shape_of(const Scene *scene);

/* Returns false if the client has failed or disconnected. */
bool client_send(Client *client, FrameKind kind, const void *data, size_t size);

/* Handles the next frame that the client has sent. Returns false if there is none. */
bool client_read(Client *client, const QueryContext *context, Replies *replies,
                 const Receiver *receiver);

/* Returns true while the answer to the client's HTTP request is incomplete. */
bool client_is_being_answered(const Client *client);
/* Returns true if the client reads fast enough to be sent more. */
bool client_has_room(const Client *client);

/* Writes more of the answer to an HTTP request, until the monotonic clock reaches `until`. */
void client_write_answer(Client *client, const QueryContext *context, double until);

/* Sends PATH_CHANGED for each branch that has gained or lost nodes, and starts a round of the
 * client's listen list. */
void client_begin_round(Client *client, const Scene *scene, const TreeShape *tree_shape);

/* Returns true if there is nothing more to do for the client. */
bool client_is_finished(const Client *client);
