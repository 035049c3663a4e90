#include "daemon/show/file_list.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/file_path.h"
#include "base/os/files.h"
#include "base/text.h"
#include "config/show/recall.h"
#include "config/show/score.h"

bool file_list_start(FileList *file_list, Error *error)
{
    file_list->worker = worker_create(error);
    return file_list->worker != NULL;
}

void file_list_release(FileList *file_list)
{
    worker_destroy(file_list->worker);
}

static bool is_listed(const FileList *file_list, const struct dirent *entry)
{
    const char *name = entry->d_name;
    if (name[0] == '.' || os_entry_is_folder(entry) || !text_is_utf8(name)) {
        return false;
    }
    if (file_list->kind == LIST_SCORES) {
        return text_has_ending(name, SCORE_ENDING);
    }
    char file_path[TEXT_SIZE + NAME_MAX + 1];
    snprintf(file_path, sizeof file_path, "%s/%s", file_list->folder, name);
    return (text_has_ending(name, SCENE_ENDING) || text_has_ending(name, OTHER_SCENE_ENDING)) &&
           (file_list->state == NULL || !files_are_same(file_path, file_list->state));
}

/* Keeps the names in natural order, with "act 2" before "act 10". When the list is full, its last
 * name is dropped. */
static void insert(FileList *file_list, const char *name)
{
    size_t index = file_list->name_count;
    while (index > 0 && os_compare_file_names(file_list->names[index - 1], name) > 0) {
        index--;
    }
    if (index < MAX_LISTED_NAMES) {
        file_list->name_count = smaller(file_list->name_count + 1, MAX_LISTED_NAMES);
        memmove(file_list->names + index + 1, file_list->names + index,
                (file_list->name_count - 1 - index) * sizeof file_list->names[0]);
        text_copy(file_list->names[index], sizeof file_list->names[index], name);
    }
}

static void read_folder(void *data)
{
    FileList *file_list = data;
    DIR *folder = opendir(file_list->folder);
    file_list->name_count = 0;
    file_list->failure = folder == NULL ? errno : 0;
    if (folder == NULL) {
        return;
    }
    for (const struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder)) {
        if (is_listed(file_list, entry)) {
            insert(file_list, entry->d_name);
        }
    }
    closedir(folder);
}

bool file_list_request(FileList *file_list, FileListKind kind, const Requester *requester,
                       Error *error)
{
    if (file_list->waiting_count == MAX_WAITING_LISTS) {
        return FAIL(error, "%d lists are waiting to be read; try again", MAX_WAITING_LISTS);
    }
    file_list->waiting[file_list->waiting_count++] = (ListRequest){kind, *requester};
    return true;
}

static void answer(const FileList *file_list, const Requester *requester)
{
    if (file_list->failure != 0) {
        Error error;
        error_set(&error, "cannot read the show's folder: %s", strerror(file_list->failure));
        replies_report(file_list->replies, requester, &error);
        return;
    }
    Message message = {requester->address, {integer_argument((double)file_list->name_count)}, 1};
    for (size_t i = 0; i < file_list->name_count; i++) {
        message_add(&message, text_argument(file_list->names[i]));
    }
    replies_send(file_list->replies, &requester->sender, &message);
}

void file_list_poll(FileList *file_list, bool is_saving)
{
    if (worker_is_done(file_list->worker)) {
        worker_finish(file_list->worker);
        answer(file_list, &file_list->waiting[0].requester);
        memmove(file_list->waiting, file_list->waiting + 1,
                --file_list->waiting_count * sizeof(ListRequest));
    }
    if (file_list->waiting_count > 0 && !is_saving && !worker_is_busy(file_list->worker)) {
        file_list->kind = file_list->waiting[0].kind;
        worker_start(file_list->worker, read_folder, file_list);
    }
}
