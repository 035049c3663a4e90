#include "daemon/show/shelf.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/file_path.h"
#include "base/text.h"
#include "config/show/recall.h"
#include "config/show/score.h"

bool shelf_start(Shelf *shelf, Error *error)
{
    shelf->worker = worker_create(error);
    return shelf->worker != NULL;
}

void shelf_release(Shelf *shelf)
{
    worker_destroy(shelf->worker);
}

static bool is_listed(const Shelf *shelf, const struct dirent *entry)
{
    const char *name = entry->d_name;
    if (name[0] == '.' || entry->d_type == DT_DIR || !text_is_utf8(name)) {
        return false;
    }
    if (shelf->kind == SHELF_SCORES) {
        return text_has_ending(name, SCORE_ENDING);
    }
    char file_path[TEXT_SIZE + NAME_MAX + 1];
    snprintf(file_path, sizeof file_path, "%s/%s", shelf->folder, name);
    return (text_has_ending(name, SCENE_ENDING) || text_has_ending(name, OTHER_SCENE_ENDING)) &&
           (shelf->state == NULL || !files_are_same(file_path, shelf->state));
}

/* In order, with "act 2" before "act 10". When the list is full, its last falls off. */
static void insert(Shelf *shelf, const char *name)
{
    size_t place = shelf->name_count;
    while (place > 0 && strverscmp(shelf->names[place - 1], name) > 0) {
        place--;
    }
    if (place < MAX_LISTED_NAMES) {
        shelf->name_count = smaller(shelf->name_count + 1, MAX_LISTED_NAMES);
        memmove(shelf->names + place + 1, shelf->names + place,
                (shelf->name_count - 1 - place) * sizeof shelf->names[0]);
        text_copy(shelf->names[place], sizeof shelf->names[place], name);
    }
}

static void read_folder(void *data)
{
    Shelf *shelf = data;
    DIR *folder = opendir(shelf->folder);
    shelf->name_count = 0;
    shelf->failure = folder == NULL ? errno : 0;
    if (folder == NULL) {
        return;
    }
    for (const struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder)) {
        if (is_listed(shelf, entry)) {
            insert(shelf, entry->d_name);
        }
    }
    closedir(folder);
}

bool shelf_ask(Shelf *shelf, ShelfKind kind, const Requester *requester, Error *error)
{
    if (shelf->waiting_count == MAX_WAITING_LISTS) {
        return FAIL(error, "%d lists are waiting to be read; try again", MAX_WAITING_LISTS);
    }
    shelf->waiting[shelf->waiting_count++] = (ListWish){kind, *requester};
    return true;
}

static void answer(const Shelf *shelf, const Requester *requester)
{
    if (shelf->failure != 0) {
        Error error;
        error_set(&error, "cannot read the show's folder: %s", strerror(shelf->failure));
        replies_report(shelf->replies, requester, &error);
        return;
    }
    Message message = {requester->address, {whole_argument((double)shelf->name_count)}, 1};
    for (size_t i = 0; i < shelf->name_count; i++) {
        message_add(&message, text_argument(shelf->names[i]));
    }
    replies_send(shelf->replies, &requester->sender, &message);
}

void shelf_tend(Shelf *shelf, bool is_saving)
{
    if (worker_is_done(shelf->worker)) {
        worker_finish(shelf->worker);
        answer(shelf, &shelf->waiting[0].requester);
        memmove(shelf->waiting, shelf->waiting + 1, --shelf->waiting_count * sizeof(ListWish));
    }
    if (shelf->waiting_count > 0 && !is_saving && !worker_is_busy(shelf->worker)) {
        shelf->kind = shelf->waiting[0].kind;
        worker_start(shelf->worker, read_folder, shelf);
    }
}
