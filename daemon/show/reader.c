#include "daemon/show/reader.h"

#include "base/log.h"
#include "base/text.h"
#include "config/cues.h"
#include "config/morph.h"

bool show_reader_start(ShowReader *reader, Error *error)
{
    reader->worker = worker_create(error);
    return reader->worker != NULL;
}

void show_reader_stop(ShowReader *reader)
{
    worker_destroy(reader->worker);
    reader->worker = NULL;
}

void show_reader_release(ShowReader *reader)
{
    setup_release(&reader->job.result);
    score_destroy(reader->playing);
    free(reader->opening);
    for (size_t i = 0; i < reader->path_count; i++) {
        free(reader->paths[i]);
    }
    free((void *)reader->paths);
}

void show_reader_reload(ShowReader *reader, Requester requester)
{
    reader->reload = (ReadingWish){.is_waiting = true, .requester = requester};
}

/* NULL when out of memory. */
static const char *keep_path(ShowReader *reader, const char *path)
{
    for (size_t i = 0; i < reader->path_count; i++) {
        if (strcmp(reader->paths[i], path) == 0) {
            return reader->paths[i];
        }
    }
    char **paths = memory_grow((void *)reader->paths, &reader->path_capacity, reader->path_count,
                               sizeof(char *));
    if (paths == NULL) {
        return NULL;
    }
    reader->paths = paths;
    paths[reader->path_count] = strdup(path);
    return paths[reader->path_count] != NULL ? paths[reader->path_count++] : NULL;
}

static bool find_score(const ShowReader *reader, const char *name, char *path, Error *error)
{
    const Context context = {.channel = FROM_NETWORK, .folder = reader->folder};
    char whole_name[TEXT_SIZE];
    text_copy(whole_name, sizeof whole_name, name);
    Error unheard;
    return (text_end_with(whole_name, sizeof whole_name, SCORE_ENDING, &unheard) &&
            context_find_file(&context, whole_name, FIND_FILE, path, &unheard)) ||
           context_find_file(&context, name, FIND_FILE, path, error);
}

bool show_reader_play(ShowReader *reader, const char *name, const Peer *sender, Error *error)
{
    char path[TEXT_SIZE];
    if (!find_score(reader, name, path, error)) {
        return false;
    }
    if (sender == NULL) {
        return true;
    }
    const char *kept = keep_path(reader, path);
    if (kept == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    reader->score = (ReadingWish){true, requester_of(sender, "/score/play"), kept};
    return true;
}

static void change_score(ShowReader *reader, Score *score, uint64_t start_frame)
{
    score_destroy(reader->playing);
    reader->playing = score;
    reader->session->score = score;
    reader->session->score_start = session_nearest_tick(reader->session, start_frame);
}

void show_reader_stop_score(ShowReader *reader)
{
    change_score(reader, NULL, 0);
    reader->score.is_waiting = false;
    reader->is_job_cancelled = true;
}

bool show_reader_is_busy(const ShowReader *reader)
{
    return reader->reload.is_waiting || reader->score.is_waiting || worker_is_busy(reader->worker);
}

static void read_show(void *data)
{
    struct ReadingJob *job = data;
    SceneOptions options = *job->options;
    options.score = NULL;
    job->has_failed = !setup_load(&job->result, &options, 0, &job->error);
}

static void read_score(void *data)
{
    struct ReadingJob *job = data;
    job->result.score = job->scene != NULL ? score_read(job->wish.path, &job->error) : NULL;
    job->has_failed = job->result.score == NULL || !score_rehearse(job->result.score, job->scene,
                                                                   &job->result.needs, &job->error);
    free(job->scene);
}

void show_reader_order(ShowReader *reader)
{
    ReadingWish *wish = reader->reload.is_waiting ? &reader->reload : &reader->score;
    if (worker_is_busy(reader->worker) || !wish->is_waiting) {
        return;
    }
    struct ReadingJob *job = &reader->job;
    job->wish = *wish;
    job->options = reader->options;
    job->scene = wish->path != NULL ? scene_copy(reader->session->scene, &job->error) : NULL;
    wish->is_waiting = false;
    reader->is_job_cancelled = false;
    worker_start(reader->worker, wish->path != NULL ? read_score : read_show, job);
}

/* Leaves the old cues and the old opening in `fresh`, to be released. */
static bool take_show(ShowReader *reader, Setup *fresh, Error *error)
{
    Scene *scene = reader->session->scene;
    Scene *opening = fresh->scene;
    if (opening->source_count > scene->source_count) {
        return FAIL(error,
                    "the show now has %zu sources, and recintod was started with %zu; restart it",
                    opening->source_count, scene->source_count);
    }
    opening->source_count = scene->source_count;
    morph(scene, opening, MORPH_RELOAD, &(Context){.origin.file = reader->options->show});
    fresh->scene = reader->opening;
    fresh->scene->cues = scene->cues;
    scene->cues = opening->cues;
    reader->opening = opening;
    log_line("reloaded the show");
    return true;
}

Requester show_reader_finish(ShowReader *reader, uint64_t earliest_frame)
{
    struct ReadingJob *job = &reader->job;
    worker_finish(reader->worker);
    if (!job->has_failed && job->wish.path == NULL) {
        job->has_failed = !take_show(reader, &job->result, &job->error);
    } else if (!job->has_failed && !reader->is_job_cancelled) {
        change_score(reader, job->result.score, earliest_frame);
        job->result.score = NULL;
    }
    if (job->has_failed) {
        replies_report(reader->replies, &job->wish.requester, &job->error);
    }
    setup_release(&job->result);
    return job->wish.requester;
}
