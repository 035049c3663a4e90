#include "daemon/show/state.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file_path.h"
#include "base/log.h"
#include "base/os/files.h"
#include "config/show/dry_run.h"
#include "config/show/recall.h"
#include "daemon/recording/exclusive_file.h"

static bool resolve_file_path(const char *name, const char *show, char *file_path, Error *error)
{
    const MessageContext context = {.provenance = FROM_COMMAND_LINE, .folder = "."};
    if (name[0] == '\0' || !context_resolve_new_file(&context, name, file_path, error)) {
        return FAIL(error, "there is no such folder");
    }
    struct stat status;
    if (stat(file_path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return FAIL(error, "it is not a regular file");
    }
    if (show != NULL && files_are_same(show, file_path)) {
        return FAIL(error, "it would replace the show; name a file of its own");
    }
    char folder[TEXT_SIZE];
    folder_of(file_path, folder);
    return access(folder, W_OK) == 0 || FAIL(error, "cannot write there: %s", strerror(errno));
}

static bool rename_unreadable(const char *file_path, const Error *fault, Error *error)
{
    char ending[TEXT_SIZE];
    exclusive_file_name("unread", ending);
    char new_path[2 * TEXT_SIZE];
    snprintf(new_path, sizeof new_path, "%s.%s", file_path, ending);
    if (!os_rename_without_replacing(file_path, new_path)) {
        *error = *fault;
        return false;
    }
    log_line("%s", fault->text);
    log_line("starting without that state, which is now %s", new_path);
    return true;
}

/* The files that the state names may have become unusable since it was saved. */
static bool dry_run(const Scene *scene, Scene *stored, const MessageContext *context, Error *error)
{
    DryRunScene *copy = dry_run_scene_create(scene);
    if (copy == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    scene_recall(&copy->scene, stored, RECALL_RESTORE, context);
    const bool is_good = dry_run_check_step(&(DryRun){0}, copy, error);
    dry_run_scene_destroy(copy);
    return is_good;
}

bool state_restore(Scene *scene, const char *name, const char *show, char *file_path, Error *error)
{
    if (!resolve_file_path(name, show, file_path, error)) {
        return FAIL_AT(error, "--state '%s'", name);
    }
    if (access(file_path, F_OK) != 0) {
        return true;
    }
    const MessageContext context = {.origin.file = file_path};
    Error fault;
    Scene *stored = recall_load(scene, file_path, &fault);
    if (stored == NULL || !dry_run(scene, stored, &context, &fault)) {
        free(stored);
        return rename_unreadable(file_path, &fault, error);
    }
    scene_recall(scene, stored, RECALL_RESTORE, &context);
    free(stored);
    log_line("restored the state from %s; /reload goes back to the show", file_path);
    return true;
}
