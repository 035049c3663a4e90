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
    LIST_SCENES,
    LIST_SCORES,
} FileListKind;

typedef struct {
    FileListKind kind;
    Requester requester;
} ListRequest;

/* All zeros but for the first three is a fresh one. */
typedef struct {
    Replies *replies;
    const char *folder;
    const char *state; /* which is no scene; NULL for none */

    Worker *worker;
    ListRequest waiting[MAX_WAITING_LISTS]; /* the worker has the first */
    size_t waiting_count;

    /* The worker's, while it is busy. */
    FileListKind kind;
    char names[MAX_LISTED_NAMES][NAME_MAX + 1];
    size_t name_count;
    int failure; /* an errno, or 0 */
} FileList;

bool file_list_start(FileList *file_list, Error *error);

/* Safe whatever file_list_start() gave. */
void file_list_release(FileList *file_list);

/* The requester is answered later, at its address. */
bool file_list_request(FileList *file_list, FileListKind kind, const Requester *requester,
                       Error *error);

/* While a scene is being saved, no list is begun, so that it will be in them. */
void file_list_poll(FileList *file_list, bool is_saving);
