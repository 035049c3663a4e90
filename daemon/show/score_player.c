#include "daemon/show/score_player.h"

#include "base/text.h"
#include "config/show/cues.h"

bool score_player_init(ScorePlayer *player, Error *error)
{
    player->worker = worker_create(error);
    return player->worker != NULL;
}

void score_player_release(ScorePlayer *player)
{
    worker_destroy(player->worker);
    score_destroy(player->job.score);
    score_destroy(player->playing);
    cue_list_destroy(player->retired_cues);
    for (size_t i = 0; i < player->file_path_count; i++) {
        free(player->file_paths[i]);
    }
    free((void *)player->file_paths);
}

/* Returns a copy of the file path that lasts as long as the player, or NULL when out of memory. */
static const char *intern_file_path(ScorePlayer *player, const char *file_path)
{
    for (size_t i = 0; i < player->file_path_count; i++) {
        if (strcmp(player->file_paths[i], file_path) == 0) {
            return player->file_paths[i];
        }
    }
    char **file_paths = memory_grow((void *)player->file_paths, &player->file_path_capacity,
                                    player->file_path_count, sizeof(char *));
    if (file_paths == NULL) {
        return NULL;
    }
    player->file_paths = file_paths;
    file_paths[player->file_path_count] = strdup(file_path);
    return file_paths[player->file_path_count] != NULL ? file_paths[player->file_path_count++]
                                                       : NULL;
}

static bool find_score(const ScorePlayer *player, const char *name, char *file_path, Error *error)
{
    const MessageContext context = {.provenance = FROM_NETWORK, .folder = player->folder};
    char full_name[TEXT_SIZE];
    text_copy(full_name, sizeof full_name, name);
    Error ignored;
    return (text_end_with(full_name, sizeof full_name, SCORE_ENDING, &ignored) &&
            context_find_file(&context, full_name, FIND_FILE, file_path, &ignored)) ||
           context_find_file(&context, name, FIND_FILE, file_path, error);
}

bool score_player_play(ScorePlayer *player, const char *name, const Peer *sender, Error *error)
{
    char file_path[TEXT_SIZE];
    if (!find_score(player, name, file_path, error)) {
        return false;
    }
    if (sender == NULL) {
        return true;
    }
    const char *stored = intern_file_path(player, file_path);
    if (stored == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    player->waiting = (ScoreRequest){stored, requester_of(sender, "/score/play")};
    return true;
}

static void change_score(ScorePlayer *player, Score *score, uint64_t start_frame)
{
    score_destroy(player->playing);
    player->playing = score;
    player->session->score = score;
    player->session->score_start = session_nearest_tick(player->session, start_frame);
}

void score_player_stop(ScorePlayer *player)
{
    change_score(player, NULL, 0);
    player->waiting.file_path = NULL;
    player->is_job_cancelled = true;
}

/* Of the cue lists that are retired while a job runs, the job can only be using the first. */
void score_player_retire_cues(ScorePlayer *player, CueList *cues)
{
    if (worker_is_busy(player->worker) && player->retired_cues == NULL) {
        player->retired_cues = cues;
    } else {
        cue_list_destroy(cues);
    }
}

bool score_player_is_loading(const ScorePlayer *player)
{
    return player->waiting.file_path != NULL || worker_is_busy(player->worker);
}

static void read_score(void *data)
{
    static const Capacity none;
    struct ScoreJob *job = data;
    job->score = job->scene != NULL ? score_read(job->request.file_path, &job->error) : NULL;
    job->has_failed =
        job->score == NULL || !score_dry_run(job->score, job->scene, &none, &job->error);
    free(job->scene);
}

static void finish(ScorePlayer *player, uint64_t earliest_frame)
{
    struct ScoreJob *job = &player->job;
    worker_finish(player->worker);
    if (job->has_failed) {
        replies_report(player->replies, &job->request.requester, &job->error);
    }
    if (job->has_failed || player->is_job_cancelled) {
        score_destroy(job->score);
    } else {
        change_score(player, job->score, earliest_frame);
    }
    job->score = NULL;
    cue_list_destroy(player->retired_cues);
    player->retired_cues = NULL;
}

void score_player_poll(ScorePlayer *player, uint64_t earliest_frame)
{
    if (worker_is_done(player->worker)) {
        finish(player, earliest_frame);
    }
    if (player->waiting.file_path != NULL && !worker_is_busy(player->worker)) {
        player->job.request = player->waiting;
        player->job.scene = scene_copy(player->session->scene, &player->job.error);
        player->waiting.file_path = NULL;
        player->is_job_cancelled = false;
        worker_start(player->worker, read_score, &player->job);
    }
}
