/* /scene/list and /score/list. A worker reads the folder, since a disk that records can be slow. */
#pragma once

#include <limits.h>

#include "daemon/network/replies.h"
#include "engine/control/worker.h"

enum {
    MAX_LISTED_NAMES = 250,
    MAX_WAITING_LISTS = 32,
};

typedef enum {
    SHELF_SCENES,
    SHELF_SCORES,
} ShelfKind;

typedef struct {
    ShelfKind kind;
    Requester requester;
} ListWish;

/* All zeros but for the first three is a fresh one. */
typedef struct {
    Replies *replies;
    const char *folder;
    const char *state; /* which is no scene; NULL for none */

    Worker *worker;
    ListWish waiting[MAX_WAITING_LISTS]; /* the worker has the first */
    size_t waiting_count;

    /* The worker's, while it is busy. */
    ShelfKind kind;
    char names[MAX_LISTED_NAMES][NAME_MAX + 1];
    size_t name_count;
    int failure; /* an errno, or 0 */
} Shelf;

bool shelf_start(Shelf *shelf, Error *error);

/* Safe whatever shelf_start() gave. */
void shelf_release(Shelf *shelf);

/* The requester is answered later, at its address. */
bool shelf_ask(Shelf *shelf, ShelfKind kind, const Requester *requester, Error *error);

/* While a scene is being saved, no list is begun, so that it will be in them. */
void shelf_tend(Shelf *shelf, bool is_saving);
