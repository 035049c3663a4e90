/* One HTTP request or one WebSocket, between the web thread, which has its socket, and the control
 * thread, which answers it. The lock is held only to link or unlink a letter. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#include "osc/endpoint.h"
#include "osc/message.h"

typedef enum {
    FRAME_PACKET,    /* OSC, in a binary frame */
    FRAME_TEXT,      /* JSON, in a text frame */
    FRAME_QUERY,     /* an HTTP request */
    FRAME_BODY,      /* a piece of the answer to a request */
    FRAME_LAST_BODY, /* the last piece */
} FrameKind;

/* What is cut off could have meant nothing anyway. */
typedef struct {
    char address[ADDRESS_SIZE];
    char attribute[ADDRESS_SIZE]; /* empty for the whole node */
} HttpQuery;

/* Release with free(). */
typedef struct WebFrame {
    struct WebFrame *next;
    FrameKind kind;
    unsigned status; /* of HTTP, for a body */
    size_t size;
    unsigned char data[];
} WebFrame;

typedef enum {
    TO_DAEMON,
    TO_CLIENT,
} Direction;

typedef struct {
    WebFrame *first, *last;
    atomic_size_t bytes;
} FrameQueue;

typedef struct {
    Peer peer;
    bool is_websocket;
    /* The control thread has given it up, so the web thread is to hang up. */
    atomic_bool is_dropped;
    /* The web thread has. What the client had sent is still carried out. */
    atomic_bool is_closed;
    /* The web thread has stopped reading, and waits to hear that there is room. */
    atomic_bool is_paused;

    /* For line.c alone. */
    pthread_mutex_t lock;
    FrameQueue queues[2];
    atomic_uint reference_count;
} WebChannel;

/* NULL when out of memory, for both. */
WebChannel *web_channel_create(const Peer *peer, bool is_websocket);
WebFrame *web_frame_create(FrameKind kind, const void *data, size_t size);

/* Each of the two threads calls it once, and the second call frees the line. */
void web_channel_release(WebChannel *channel);

/* Takes the letter. False if that is NULL. */
bool web_channel_post(WebChannel *channel, Direction direction, WebFrame *frame);

/* Both are for the thread that the letters are heading for, and give NULL if nothing waits. */
const WebFrame *web_channel_peek(WebChannel *channel, Direction direction);
WebFrame *web_channel_take(WebChannel *channel, Direction direction);

/* The memory that the waiting letters take. */
size_t web_channel_backlog(const WebChannel *channel, Direction direction);
