/* The answer to one HTTP request. A whole tree can be 40 MB, so it is written a few nodes at a
 * time, and the scene may change in between. */
#pragma once

#include <stdio.h>

#include "daemon/oscquery/attributes.h"

enum {
    STATUS_OK = 200,
    STATUS_NO_CONTENT = 204,
    STATUS_BAD_REQUEST = 400,
    STATUS_NOT_FOUND = 404,
};

/* What there is to ask about. */
typedef struct {
    const Node *root;
    const Readings *readings;
    const char *name;
    const Endpoint *osc;
} QueryContext;

/* All zeros has nothing left to write. */
typedef struct {
    unsigned status;
    /* The containers that have been opened and not closed, and the last child written of each. */
    struct Opened {
        Place cursor, child;
    } opened[MOST_ADDRESS_PARTS];
    size_t depth;
} Answer;

/* `attribute` is empty for the whole node. Both are false when out of memory. */
bool answer_begin(Answer *answer, const QueryContext *context, const char *address,
                  const char *attribute, FILE *body);
bool answer_continue(Answer *answer, const QueryContext *context, FILE *body);

static inline bool answer_is_complete(const Answer *answer)
{
    return answer->depth == 0;
}
