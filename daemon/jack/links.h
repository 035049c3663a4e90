/* The connections of one of our ports, whoever made them, remembered so that they can be made
 * again: after the server has been away, or when the port at the other end comes back. */
#pragma once

#include <jack/jack.h>
#include <stdbool.h>

typedef struct Link Link;

/* All zeros has none. Without the memory for it, a connection is simply not remembered. */
typedef struct {
    Link *first;
} Links;

typedef struct {
    jack_client_t *client;
    jack_port_t *port;
} OwnPort;

/* What a review has found. */
typedef struct {
    size_t made_count;
    size_t waiting_count;
    bool is_unsure; /* a connection has just gone, and it is too early to say why */
} Review;

/* Connects the port to `peer` now, or else when that is there, and whenever it comes back. False if
 * that has to wait. */
bool links_add(Links *links, OwnPort own, const char *peer);

/* Disconnects, and forgets. */
void links_remove(Links *links, OwnPort own, const char *peer);

/* Learns what others have connected and disconnected, and makes the connections that have been
 * waiting. Adds to `review`. */
void links_review(Links *links, OwnPort own, double now, Review *review);

/* The server has gone: all of them wait from now on. */
void links_suspend(Links *links);

void links_release(Links *links);
