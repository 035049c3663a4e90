/* The control thread's end of one line: an HTTP request that it answers, or a WebSocket. */
#pragma once

#include "daemon/oscquery/accept_queue.h"
#include "daemon/oscquery/answer.h"
#include "daemon/oscquery/listen_list.h"

/* The scopes whose numbers can change while the daemon runs. */
typedef struct {
    bool has_speaker[MAX_OUTPUTS];
    size_t output_count;
    size_t cue_count;
} TreeShape;

/* All zeros but for the line is a new one. */
typedef struct {
    WebChannel *channel;
    bool needs_wakeup;   /* the web thread has something to do for it */
    const char *failure; /* why it is to be dropped; NULL if it is not */
    Answer answer;
    ListenList listen_list;
    TreeShape tree_shape; /* as it has been told */
} Client;

TreeShape tree_shape_of(const Scene *scene);

/* False if that is the end of the client. */
bool client_send(Client *client, FrameKind kind, const void *data, size_t size);

/* Carries out the next thing that it has sent. False if there is none. */
bool client_read(Client *client, const QueryContext *context, Replies *replies,
                 const Receiver *receiver);

/* Whether it has yet to get an answer whole, and whether it keeps up with what it is sent. */
bool client_is_being_answered(const Client *client);
bool client_has_room(const Client *client);

/* Writes more of that answer, until the monotonic clock says `until`. */
void client_write_answer(Client *client, const QueryContext *context, double until);

/* Tells it of nodes that have come or gone, and starts on the values that it listens to. */
void client_begin_round(Client *client, const Scene *scene, const TreeShape *tree_shape);

/* Whether there is nothing more to do for it. */
bool client_is_finished(const Client *client);
