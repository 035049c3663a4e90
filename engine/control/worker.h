/* A worker is a background thread that does one slow job at a time. Only the control thread calls
 * these functions. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

typedef struct Worker Worker;
typedef void Job(void *data);

/* Returns NULL on failure. */
Worker *worker_create(Error *error);

/* Waits for the current job to end first. */
void worker_destroy(Worker *worker);

/* Returns true from worker_start() until worker_finish(). During that time the worker owns the
 * job's data. */
bool worker_is_busy(const Worker *worker);
void worker_start(Worker *worker, Job *job, void *data);

/* Returns true if the worker is busy but its job is done, so that worker_finish() would not
 * wait. */
bool worker_is_done(Worker *worker);

/* Waits until the job is done. */
void worker_finish(Worker *worker);

/* Returns a file descriptor for poll(), which becomes readable when a job is done. */
int worker_descriptor(const Worker *worker);
