/* What has gone wrong: counted, logged at a few lines a second, and kept for subscribers. */
#pragma once

#include "osc/endpoint.h"
#include "osc/message.h"

#define REJECTED_ADDRESS "/rejected"

enum {
    KEPT_REJECTIONS = 8
};

/* Each kind has its own share of the log, so that a flood of typing errors hides no full disk. */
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

/* All zeros is a fresh one. */
typedef struct {
    unsigned long count;
    /* The last that were logged: number n of `kept_count` is at n % KEPT_REJECTIONS. */
    Rejection kept[KEPT_REJECTIONS];
    unsigned long kept_count;

    double window_start;
    unsigned lines_in_window[REJECTION_KIND_COUNT];
    unsigned long lines_suppressed;
} Rejections;

/* With no sender, it came from the show itself. With an empty address it was a whole packet. */
void rejections_record(Rejections *rejections, RejectionKind kind, const Peer *sender,
                       const char *address, const char *reason);

/* Logs how many lines were held back, once their second is over. */
void rejections_flush_log(Rejections *rejections);

/* Adds the address, the reason and the sender of one that is kept, counting from 1. Those of number
 * 0 are empty. */
void rejections_describe(const Rejections *rejections, unsigned long number, Message *message);

/* Makes `message` the first that is kept after number `*told`, and counts it as told. False if
 * there is none. */
bool rejections_next(const Rejections *rejections, unsigned long *last_sent, Message *message);
