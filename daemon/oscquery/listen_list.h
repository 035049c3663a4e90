/* Holds the addresses that one OSCQuery client has asked to LISTEN to, each with a fingerprint of
 * the value that was last sent. */
#pragma once

#include "daemon/notify/notification.h"

typedef struct {
    bool is_wanted[MAX_SOURCES];
    uint64_t fingerprints[MAX_SOURCES];
} ListenRow;

/* A zeroed struct listens to nothing. */
typedef struct {
    ListenRow *rows[MAX_PARAMETERS]; /* A row that was never requested is NULL. */
    unsigned long rejections_sent;

    /* The scene's parameters are checked only if its revision has changed or `has_unsent` is
     * set. */
    unsigned long revision;
    bool has_unsent;

    /* The fields below describe the current round. */
    bool checks_scene;
    size_t rows_left;
    size_t index, index_count;
} ListenList;

void listen_list_release(ListenList *listen_list);

/* Carries out LISTEN or IGNORE. The address may be a pattern. After LISTEN, the value is sent in
 * the next round, unless the address is a command. */
bool listen_list_change(ListenList *listen_list, const Scene *scene, const char *address,
                        bool is_wanted, Error *error);

/* Makes the next round send all the wanted values of this scope again. */
void listen_list_resend(ListenList *listen_list, Scope scope);

void listen_list_begin_round(ListenList *listen_list, const Scene *scene);

static inline bool listen_list_is_in_round(const ListenList *listen_list)
{
    return listen_list->rows_left > 0;
}

/* Checks the next value of the round. Returns true if it has filled in a notification. */
bool listen_list_check_next(ListenList *listen_list, const Readings *readings,
                            Notification *notification);
