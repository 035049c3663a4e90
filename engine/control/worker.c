#include "engine/control/worker.h"

#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/os/events.h"
#include "base/os/thread.h"

struct Worker {
    pthread_t thread;
    /* These two semaphores pass the job and its data to the thread and back. */
    sem_t started;
    sem_t finished;
    int done_event;
    Job *job; /* NULL tells the thread to end. */
    void *data;
    bool is_busy;
};

static void wait_for(sem_t *semaphore)
{
    while (sem_wait(semaphore) != 0 && errno == EINTR) {
    }
}

static void *work(void *argument)
{
    Worker *worker = argument;
    os_thread_set_name(pthread_self(), "recinto-worker");
    for (wait_for(&worker->started); worker->job != NULL; wait_for(&worker->started)) {
        worker->job(worker->data);
        os_event_signal(worker->done_event);
        sem_post(&worker->finished);
    }
    return NULL;
}

static void release(Worker *worker)
{
    close(worker->done_event);
    sem_destroy(&worker->started);
    sem_destroy(&worker->finished);
    free(worker);
}

Worker *worker_create(Error *error)
{
    Worker *worker = ALLOCATE(Worker, 1);
    if (worker == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    sem_init(&worker->started, 0, 0);
    sem_init(&worker->finished, 0, 0);
    worker->done_event = os_event_create();
    const int error_code =
        worker->done_event < 0 ? errno : pthread_create(&worker->thread, NULL, work, worker);
    if (error_code != 0) {
        error_set(error, "cannot start a worker thread: %s", strerror(error_code));
        release(worker);
        return NULL;
    }
    return worker;
}

void worker_destroy(Worker *worker)
{
    if (worker == NULL) {
        return;
    }
    if (worker->is_busy) {
        worker_finish(worker);
    }
    worker_start(worker, NULL, NULL);
    pthread_join(worker->thread, NULL);
    release(worker);
}

bool worker_is_busy(const Worker *worker)
{
    return worker->is_busy;
}

void worker_start(Worker *worker, Job *job, void *data)
{
    worker->job = job;
    worker->data = data;
    worker->is_busy = true;
    sem_post(&worker->started);
}

bool worker_is_done(Worker *worker)
{
    int count = 0;
    return worker->is_busy && sem_getvalue(&worker->finished, &count) == 0 && count > 0;
}

void worker_finish(Worker *worker)
{
    wait_for(&worker->finished);
    os_event_clear(worker->done_event);
    worker->is_busy = false;
}

int worker_descriptor(const Worker *worker)
{
    return worker->done_event;
}
