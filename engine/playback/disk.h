/* Keeps every stream filled, and destroys those that have been let go. Live it has a thread of its
 * own; offline the caller does its work in step. */
#pragma once

#include "engine/playback/stream.h"

typedef struct Disk Disk;

/* NULL when out of memory. */
Disk *disk_create(void);

/* Only once the audio thread has stopped. Destroys all streams. */
void disk_destroy(Disk *disk);

/* One or the other. */
bool disk_start_thread(Disk *disk, Error *error);
void disk_work(Disk *disk);

/* Takes the stream. */
void disk_add(Disk *disk, Stream *stream);

/* True, with the error, if a file has turned out to be damaged. */
bool disk_take_fault(Disk *disk, Error *error);
