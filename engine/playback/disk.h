/* Streams sound files from disk: it keeps every stream filled, and destroys the streams that the
 * audio thread has released. In live use it has its own thread. Offline, the caller does the work
 * between periods. */
#pragma once

#include "engine/playback/stream.h"

typedef struct Disk Disk;

/* Returns NULL when out of memory. */
Disk *disk_create(void);

/* Destroys all streams too. Call this only once the audio thread has stopped. */
void disk_destroy(Disk *disk);

/* Either start the thread (live) or call disk_work() regularly (offline). Do not do both. */
bool disk_start_thread(Disk *disk, Error *error);
void disk_work(Disk *disk);

/* Takes ownership of the stream. */
void disk_add(Disk *disk, Stream *stream);

/* Returns true, and fills in the error, if a file has turned out to be damaged. */
bool disk_take_fault(Disk *disk, Error *error);
