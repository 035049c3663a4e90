/* Records rejected messages and other errors. They are counted, logged at a few lines a second, and
 * kept for subscribers. */
#pragma once

#include "osc/endpoint.h"
#include "osc/message.h"

#define REJECTED_ADDRESS "/rejected"

enum {
    KEPT_REJECTIONS = 8
};

/* Each kind has its own rate limit in the log, so that a flood of typing errors cannot hide a full
 * disk. */
typedef enum {
    REJECTED_AT_ONCE,
    FAILED_LATER,
    REJECTION_KIND_COUNT,
} RejectionKind;

typedef struct {
    char address[ADDRESS_SIZE];
    char reason[ERROR_SIZE];
    char from[ENDPOINT_TEXT_SIZE];
} Rejection;

/* A zeroed struct is ready for use. */
typedef struct {
    unsigned long count;
    /* Holds the last rejections that were logged. Rejection n, counted from 0, is at index n %
     * KEPT_REJECTIONS. */
    Rejection kept[KEPT_REJECTIONS];
    unsigned long kept_count;

    double window_start;
    unsigned lines_in_window[REJECTION_KIND_COUNT];
    unsigned long lines_suppressed;
} Rejections;

/* If `sender` is NULL, the message came from the show itself. An empty address means that a whole
 * packet was rejected. */
void rejections_record(Rejections *rejections, RejectionKind kind, const Peer *sender,
                       const char *address, const char *reason);

/* Logs how many lines the rate limit has suppressed, once their one-second window is over. */
void rejections_flush_log(Rejections *rejections);

/* Adds the address, the reason and the sender of a kept rejection to `message`. `number` counts
 * from 1. Before the first rejection, number 0 gives three empty strings. */
void rejections_describe(const Rejections *rejections, unsigned long number, Message *message);

/* Puts the first kept rejection after number `*last_sent` into `message`, and advances `*last_sent`
 * to it. Returns false if there is none. */
bool rejections_next(const Rejections *rejections, unsigned long *last_sent, Message *message);
