/* What one client has asked to LISTEN to, and what it was last told of each. */
#pragma once

#include "daemon/notify/item.h"

typedef struct {
    bool is_wanted[MAX_SOURCES];
    uint64_t fingerprints[MAX_SOURCES];
} Interest;

/* All zeros has none. */
typedef struct {
    Interest *rows[MAX_PARAMETERS]; /* NULL for a row that was never asked for */
    unsigned long rejections_told;

    /* A parameter of the scene needs a look only when one of these has changed. */
    unsigned long revision;
    bool has_untold;

    /* The round in hand. */
    bool looks_at_scene;
    size_t rows_left;
    size_t index, index_count;
} Interests;

void interests_release(Interests *interests);

/* LISTEN and IGNORE. The address may be a pattern. What is listened to is told in the next
 * round, unless it is a command. */
bool interests_change(Interests *interests, const Scene *scene, const char *address, bool is_wanted,
                      Error *error);

/* Has all of that scope told again. */
void interests_forget(Interests *interests, Scope scope);

void interests_begin_round(Interests *interests, const Scene *scene);

static inline bool interests_are_in_round(const Interests *interests)
{
    return interests->rows_left > 0;
}

/* Looks at one more value of the round. True if that is news. */
bool interests_look(Interests *interests, const Gauges *gauges, NewsItem *item);
