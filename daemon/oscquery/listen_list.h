/* What one client has asked to LISTEN to, and what it was last told of each. */
#pragma once

#include "daemon/notify/notification.h"

typedef struct {
    bool is_wanted[MAX_SOURCES];
    uint64_t fingerprints[MAX_SOURCES];
} ListenRow;

/* All zeros has none. */
typedef struct {
    ListenRow *rows[MAX_PARAMETERS]; /* NULL for a row that was never asked for */
    unsigned long rejections_sent;

    /* A parameter of the scene needs a look only when one of these has changed. */
    unsigned long revision;
    bool has_unsent;

    /* The round in hand. */
    bool checks_scene;
    size_t rows_left;
    size_t index, index_count;
} ListenList;

void listen_list_release(ListenList *listen_list);

/* LISTEN and IGNORE. The address may be a pattern. What is listened to is told in the next
 * round, unless it is a command. */
bool listen_list_change(ListenList *listen_list, const Scene *scene, const char *address,
                        bool is_wanted, Error *error);

/* Has all of that scope told again. */
void listen_list_resend(ListenList *listen_list, Scope scope);

void listen_list_begin_round(ListenList *listen_list, const Scene *scene);

static inline bool listen_list_is_in_round(const ListenList *listen_list)
{
    return listen_list->rows_left > 0;
}

/* Looks at one more value of the round. True if that is news. */
bool listen_list_check_next(ListenList *listen_list, const Readings *readings,
                            Notification *notification);
