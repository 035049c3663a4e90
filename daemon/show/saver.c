#include "daemon/show/saver.h"

#include "base/file_path.h"
#include "base/os/clock.h"
#include "base/text.h"
#include "config/formats/show.h"
#include "config/show/recall.h"

/* The state is written this often while it keeps changing. The first change after a pause is
 * written at once. */
static const double state_interval_seconds = 0.25;

bool saver_start(Saver *saver, Error *error)
{
    saver->worker = worker_create(error);
    return saver->worker != NULL;
}

static void write_scene(void *data)
{
    SaveJob *save = data;
    save->has_failed = !show_save(save->scene, save->file_path, &save->error);
    free(save->scene);
}

static void begin(Saver *saver, const SaveJob *save)
{
    saver->current = *save;
    worker_start(saver->worker, write_scene, &saver->current);
}

/* If the state cannot be written, the error is reported only once, but the saver keeps trying. */
static void finish(Saver *saver)
{
    const SaveJob *save = &saver->current;
    worker_finish(saver->worker);
    if (save->has_failed && !(save->is_state && saver->is_state_failing)) {
        replies_report(saver->replies, &save->requester, &save->error);
    }
    if (save->is_state) {
        saver->is_state_failing = save->has_failed;
        saver->has_written_state = !save->has_failed;
    }
}

static void begin_next_scene(Saver *saver)
{
    if (!worker_is_busy(saver->worker) && saver->waiting_count > 0) {
        begin(saver, &saver->waiting[0]);
        memmove(saver->waiting, saver->waiting + 1, --saver->waiting_count * sizeof(SaveJob));
    }
}

bool saver_has_pending_scenes(const Saver *saver)
{
    return saver->waiting_count > 0 || (worker_is_busy(saver->worker) && !saver->current.is_state);
}

void saver_finish_scenes(Saver *saver)
{
    while (saver_has_pending_scenes(saver)) {
        begin_next_scene(saver);
        finish(saver);
    }
}

static bool is_in_use(const Saver *saver, const char *file_path)
{
    const char *const used[] = {saver->show, saver->state,
                                saver->session->scene->rig_config.venue.name};
    for (size_t i = 0; i < COUNT_OF(used); i++) {
        if (used[i] != NULL && files_are_same(used[i], file_path)) {
            return true;
        }
    }
    return false;
}

bool saver_save(Saver *saver, const char *name, const Peer *sender, Error *error)
{
    const MessageContext context = {.provenance = FROM_NETWORK, .folder = saver->folder};
    SaveJob save = {.requester = requester_of(sender, "/scene/save")};
    char full_name[TEXT_SIZE];
    text_copy(full_name, sizeof full_name, name);
    if (!recall_complete_name(full_name, error) ||
        !context_resolve_new_file(&context, full_name, save.file_path, error)) {
        return false;
    }
    if (is_in_use(saver, save.file_path)) {
        return FAIL(error, "'%s' is the show, its layout or its state; choose another name",
                    full_name);
    }
    if (saver->waiting_count == MAX_WAITING_SAVES) {
        return FAIL(error, "%d scenes are waiting to be written; try again", MAX_WAITING_SAVES);
    }
    if (sender == NULL) {
        return true;
    }
    save.scene = scene_copy(saver->session->scene, error);
    if (save.scene == NULL) {
        return false;
    }
    /* An OSC message may select a convolution reverb that has no file, but a show file may not. */
    ReverbConfig *reverb = &save.scene->rig_config.reverb;
    reverb->type = rig_config_playable_reverb(reverb, saver->session->reverb_type);
    saver->waiting[saver->waiting_count++] = save;
    return true;
}

static unsigned long revision_of(const Session *session)
{
    return session->scene->revision + session->progress_count;
}

static bool has_state_changed(const Saver *saver)
{
    const Scene *scene = saver->session->scene;
    for (size_t i = 0; scene->last_stream_id > 0 && i < scene->source_count; i++) {
        const Playback *playback = &scene->sources[i].playback;
        if (playback->play != 0 && playback->file.name[0] != '\0') {
            return true;
        }
    }
    return !saver->has_written_state || revision_of(saver->session) != saver->state_revision;
}

static void begin_state(Saver *saver)
{
    SaveJob save = {.requester = requester_of(NULL, "--state"), .is_state = true};
    text_copy(save.file_path, sizeof save.file_path, saver->state);
    save.scene = session_last_good(saver->session, &save.error);
    saver->state_revision = revision_of(saver->session);
    if (save.scene != NULL) {
        begin(saver, &save);
    }
}

static double poll_state(Saver *saver)
{
    if (saver->state == NULL || worker_is_busy(saver->worker)) {
        return HUGE_VAL;
    }
    const double now = clock_seconds(CLOCK_MONOTONIC);
    if (now < saver->next_state_time) {
        return saver->next_state_time - now;
    }
    if (has_state_changed(saver)) {
        saver->next_state_time = now + state_interval_seconds;
        begin_state(saver);
        /* The saved state lacks what is still loading, so it must be written again. */
        saver->state_revision -= session_is_loading(saver->session) ? 1 : 0;
    }
    return HUGE_VAL;
}

double saver_poll(Saver *saver)
{
    if (worker_is_done(saver->worker)) {
        finish(saver);
    }
    begin_next_scene(saver);
    return poll_state(saver);
}

void saver_release(Saver *saver)
{
    if (saver->worker == NULL) {
        return;
    }
    if (worker_is_busy(saver->worker)) {
        finish(saver);
    }
    saver_finish_scenes(saver);
    if (saver->state != NULL && has_state_changed(saver)) {
        begin_state(saver);
    }
    if (worker_is_busy(saver->worker)) {
        finish(saver);
    }
    worker_destroy(saver->worker);
}
