#include "dsp/convolution/block_worker.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>

#include "base/bounds.h"
#include "base/os/cpu.h"
#include "base/os/thread.h"

enum {
    BLOCK_COUNT = 4
};

struct BlockWorker {
    Segment *segment;
    ConvolutionBlock blocks[BLOCK_COUNT];
    /* The blocks from `done` up to `submitted` belong to the thread that has set `is_claimed`. */
    atomic_size_t submitted;
    atomic_size_t done;
    atomic_bool is_claimed;
    atomic_bool should_stop;
    sem_t wake;
    pthread_t thread;
};

/* Processes all submitted blocks. Returns false if the other thread is already doing so. */
REALTIME static bool process_blocks(BlockWorker *worker)
{
    if (atomic_exchange(&worker->is_claimed, true)) {
        return false;
    }
    const size_t frames = worker->segment->bank->tick_frames;
    while (worker->done != worker->submitted && !worker->should_stop) {
        const ConvolutionBlock *block = &worker->blocks[worker->done % BLOCK_COUNT];
        if (block->clears_history) {
            segment_clear(worker->segment);
        }
        const Bus inputs = block->is_broadcast ? bus_broadcast(&block->inputs) : block->inputs;
        segment_run(worker->segment, &inputs, &block->outputs, (Span){0, frames, frames});
        worker->done++;
    }
    worker->is_claimed = false;
    return true;
}

static void *run_thread(void *argument)
{
    BlockWorker *worker = argument;
    float_mode_flush_denormals();
    while (!worker->should_stop) {
        if (sem_wait(&worker->wake) == 0) {
            process_blocks(worker);
        }
    }
    return NULL;
}

static void release(BlockWorker *worker)
{
    for (size_t i = 0; i < BLOCK_COUNT; i++) {
        free(worker->blocks[i].inputs.samples);
        free(worker->blocks[i].outputs.samples);
    }
    sem_destroy(&worker->wake);
    free(worker);
}

static bool start(BlockWorker *worker, int priority, Error *error)
{
    const Segment *segment = worker->segment;
    for (size_t i = 0; i < BLOCK_COUNT; i++) {
        if (!bus_allocate(&worker->blocks[i].inputs, segment->count, segment->bank->tick_frames) ||
            !bus_allocate(&worker->blocks[i].outputs, segment->count, segment->bank->tick_frames)) {
            return FAIL(error, OUT_OF_MEMORY);
        }
    }
    const int cause = pthread_create(&worker->thread, NULL, run_thread, worker);
    if (cause != 0) {
        return FAIL(error, "cannot start a thread for the reverb: %s", strerror(cause));
    }
    os_thread_set_name(worker->thread, "recinto-tail");
    pthread_setschedparam(worker->thread, SCHED_FIFO, &(struct sched_param){priority});
    return true;
}

BlockWorker *block_worker_create(Segment *segment, int priority, Error *error)
{
    BlockWorker *worker = ALLOCATE(BlockWorker, 1);
    if (worker == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    worker->segment = segment;
    sem_init(&worker->wake, 0, 0);
    if (!start(worker, priority, error)) {
        release(worker);
        return NULL;
    }
    return worker;
}

void block_worker_destroy(BlockWorker *worker)
{
    if (worker != NULL) {
        worker->should_stop = true;
        sem_post(&worker->wake);
        pthread_join(worker->thread, NULL);
        release(worker);
    }
}

REALTIME ConvolutionBlock *block_worker_next(BlockWorker *worker)
{
    const size_t number = worker->submitted;
    if (number - worker->done >= BLOCK_COUNT) {
        return NULL;
    }
    ConvolutionBlock *block = &worker->blocks[number % BLOCK_COUNT];
    block->number = number;
    return block;
}

REALTIME void block_worker_submit(BlockWorker *worker, bool at_once)
{
    worker->submitted++;
    if (!at_once || !process_blocks(worker)) {
        sem_post(&worker->wake);
    }
}

REALTIME bool block_worker_is_done(const BlockWorker *worker, const ConvolutionBlock *block)
{
    return worker->submitted - worker->done < worker->submitted - block->number;
}
