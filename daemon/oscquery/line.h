/* One HTTP request or one WebSocket, between the web thread, which has its socket, and the control
 * thread, which answers it. The lock is held only to link or unlink a letter. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#include "osc/endpoint.h"
#include "osc/message.h"

typedef enum {
    LETTER_PACKET,    /* OSC, in a binary frame */
    LETTER_TEXT,      /* JSON, in a text frame */
    LETTER_QUESTION,  /* an HTTP request */
    LETTER_BODY,      /* a piece of the answer to a request */
    LETTER_LAST_BODY, /* the last piece */
} LetterKind;

/* What is cut off could have meant nothing anyway. */
typedef struct {
    char address[ADDRESS_SIZE];
    char attribute[ADDRESS_SIZE]; /* empty for the whole node */
} Question;

/* Release with free(). */
typedef struct Letter {
    struct Letter *next;
    LetterKind kind;
    unsigned status; /* of HTTP, for a body */
    size_t size;
    unsigned char data[];
} Letter;

typedef enum {
    TO_DAEMON,
    TO_CLIENT,
} Heading;

typedef struct {
    Letter *first, *last;
    atomic_size_t bytes;
} LetterQueue;

typedef struct {
    Peer peer;
    bool is_socket;
    /* The control thread has given it up, so the web thread is to hang up. */
    atomic_bool is_dropped;
    /* The web thread has. What the client had sent is still carried out. */
    atomic_bool has_hung_up;
    /* The web thread has stopped reading, and waits to hear that there is room. */
    atomic_bool is_paused;

    /* For line.c alone. */
    pthread_mutex_t lock;
    LetterQueue queues[2];
    atomic_uint holder_count;
} Line;

/* NULL when out of memory, for both. */
Line *line_create(const Peer *peer, bool is_socket);
Letter *letter_create(LetterKind kind, const void *data, size_t size);

/* Each of the two threads calls it once, and the second call frees the line. */
void line_release(Line *line);

/* Takes the letter. False if that is NULL. */
bool line_post(Line *line, Heading heading, Letter *letter);

/* Both are for the thread that the letters are heading for, and give NULL if nothing waits. */
const Letter *line_peek(Line *line, Heading heading);
Letter *line_take(Line *line, Heading heading);

/* The memory that the waiting letters take. */
size_t line_backlog(const Line *line, Heading heading);
