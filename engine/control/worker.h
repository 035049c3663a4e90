/* A thread that does one slow job at a time for the control thread, which alone calls these. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

typedef struct Worker Worker;
typedef void Job(void *data);

/* NULL on failure. */
Worker *worker_create(Error *error);

/* Waits for the job in hand. */
void worker_destroy(Worker *worker);

/* True from worker_start() until worker_finish(). Meanwhile the job's data is the worker's. */
bool worker_is_busy(const Worker *worker);
void worker_start(Worker *worker, Job *job, void *data);

/* Whether it is busy with a job that is done, so that worker_finish() would not have to wait. */
bool worker_is_done(Worker *worker);

/* Waits until the job is done. */
void worker_finish(Worker *worker);

/* For poll(): readable when a job is done. */
int worker_descriptor(const Worker *worker);
