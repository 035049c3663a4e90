/* Lists scene and score files, for /scene/list and /score/list. A worker reads the folder, because
 * a disk can be slow while it records. */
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

/* To initialise this struct, fill in the first three fields and zero the rest. */
typedef struct {
    Replies *replies;
    const char *folder;
    const char *state; /* The --state file is not listed as a scene. This may be NULL. */

    Worker *worker;
    ListRequest waiting[MAX_WAITING_LISTS]; /* The worker handles the first request. */
    size_t waiting_count;

    /* The fields below belong to the worker while it is busy. */
    FileListKind kind;
    char names[MAX_LISTED_NAMES][NAME_MAX + 1];
    size_t name_count;
    int failure; /* This is an errno, or 0. */
} FileList;

bool file_list_start(FileList *file_list, Error *error);

/* This is safe even if file_list_start() has failed. */
void file_list_release(FileList *file_list);

/* The answer is sent later, under the requester's OSC address. */
bool file_list_request(FileList *file_list, FileListKind kind, const Requester *requester,
                       Error *error);

/* No list is started while a scene is being saved, so that the list will include that scene. */
void file_list_poll(FileList *file_list, bool is_saving);
