/* A web channel carries one HTTP request or one WebSocket between two threads. The web thread owns
 * the socket, and the control thread writes the answers. The lock is held only to link or unlink a
 * frame. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#include "osc/endpoint.h"
#include "osc/message.h"

typedef enum {
    FRAME_PACKET,    /* Holds OSC, for a binary WebSocket frame. */
    FRAME_TEXT,      /* Holds JSON, for a text WebSocket frame. */
    FRAME_QUERY,     /* Holds an HttpQuery. */
    FRAME_BODY,      /* Holds a piece of the answer to an HTTP request. */
    FRAME_LAST_BODY, /* Holds the last piece of that answer. */
} FrameKind;

/* Describes an HTTP request. Text that is too long is cut off, as it could not be valid anyway. */
typedef struct {
    char address[ADDRESS_SIZE];
    char attribute[ADDRESS_SIZE]; /* This is empty to ask for the whole node. */
} HttpQuery;

/* Release a frame with free(). */
typedef struct WebFrame {
    struct WebFrame *next;
    FrameKind kind;
    unsigned status; /* This is the HTTP status, if the frame is a piece of an answer. */
    size_t size;
    unsigned char data[];
} WebFrame;

typedef enum {
    TO_DAEMON,
    TO_CLIENT,
} FrameDirection;

typedef struct {
    WebFrame *first, *last;
    atomic_size_t bytes;
} FrameQueue;

typedef struct {
    Peer peer;
    bool is_websocket;
    /* The control thread has dropped the client, so the web thread must close the connection. */
    atomic_bool is_dropped;
    /* The web thread has closed the connection. What the client had sent is still carried out. */
    atomic_bool is_closed;
    /* The web thread has stopped reading, and waits until the queue has room. */
    atomic_bool is_paused;

    /* The fields below are private to web_channel.c. */
    pthread_mutex_t lock;
    FrameQueue queues[2];
    atomic_uint reference_count;
} WebChannel;

/* Both functions return NULL when out of memory. */
WebChannel *web_channel_create(const Peer *peer, bool is_websocket);
WebFrame *web_frame_create(FrameKind kind, const void *data, size_t size);

/* Each of the two threads calls this once, and the second call frees the channel. */
void web_channel_release(WebChannel *channel);

/* Takes ownership of the frame. Returns false if the frame is NULL. */
bool web_channel_post(WebChannel *channel, FrameDirection direction, WebFrame *frame);

/* Only the thread that receives frames in this direction may call these two functions. They return
 * NULL if the queue is empty. */
const WebFrame *web_channel_peek(WebChannel *channel, FrameDirection direction);
WebFrame *web_channel_take(WebChannel *channel, FrameDirection direction);

/* Returns how many bytes of memory the queued frames take. */
size_t web_channel_backlog(const WebChannel *channel, FrameDirection direction);
