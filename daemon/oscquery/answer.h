/* Writes the JSON answer to one OSCQuery request over HTTP. A whole tree can take 40 MB, so it is
 * written a few nodes at a time, and the scene may change in between. */
#pragma once

#include <stdio.h>

#include "daemon/oscquery/attributes.h"

enum {
    STATUS_OK = 200,
    STATUS_NO_CONTENT = 204,
    STATUS_BAD_REQUEST = 400,
    STATUS_NOT_FOUND = 404,
};

/* Holds everything that a request can ask about. */
typedef struct {
    const TreeNode *root;
    const Readings *readings;
    const char *name;
    const Endpoint *osc;
} QueryContext;

/* A zeroed struct has nothing left to write. */
typedef struct {
    unsigned status;
    /* This stack holds the containers that are still open, each with the last child that was
     * written. */
    struct Opened {
        TreeCursor cursor, child;
    } opened[MAX_ADDRESS_PARTS];
    size_t depth;
} Answer;

/* An empty `attribute` asks for the whole node. Both functions return false when out of memory. */
bool answer_begin(Answer *answer, const QueryContext *context, const char *address,
                  const char *attribute, FILE *body);
bool answer_continue(Answer *answer, const QueryContext *context, FILE *body);

static inline bool answer_is_complete(const Answer *answer)
{
    return answer->depth == 0;
}
