#include "engine/playback/disk.h"

#include <pthread.h>
#include <semaphore.h>

#include "base/os/thread.h"
#include "base/ring_buffer.h"

enum {
    MAX_FAULTS = 4
};

static const double poll_seconds = 0.02;

struct Disk {
    Stream *streams;
    _Atomic(Stream *) new_streams;
    RingBuffer *faults;

    bool has_thread;
    pthread_t thread;
    sem_t wake;
    atomic_bool should_end;
};

Disk *disk_create(void)
{
    Disk *disk = ALLOCATE(Disk, 1);
    if (disk == NULL) {
        return NULL;
    }
    sem_init(&disk->wake, 0, 0);
    disk->faults = ring_buffer_create(MAX_FAULTS, sizeof(Error));
    if (disk->faults == NULL) {
        disk_destroy(disk);
        return NULL;
    }
    return disk;
}

static void take_new_streams(Disk *disk)
{
    Stream *stream = atomic_exchange(&disk->new_streams, NULL);
    while (stream != NULL) {
        Stream *next = stream->next;
        stream->next = disk->streams;
        disk->streams = stream;
        stream = next;
    }
}

void disk_destroy(Disk *disk)
{
    if (disk == NULL) {
        return;
    }
    if (disk->has_thread) {
        disk->should_end = true;
        sem_post(&disk->wake);
        pthread_join(disk->thread, NULL);
    }
    take_new_streams(disk);
    while (disk->streams != NULL) {
        Stream *first = disk->streams;
        disk->streams = first->next;
        stream_destroy(first);
    }
    sem_destroy(&disk->wake);
    ring_buffer_destroy(disk->faults);
    free(disk);
}

/* Reads one block for each stream, so that no stream runs empty while another fills. Destroys the
 * released streams. Returns false if all streams were full. */
static bool fill_streams_once(Disk *disk)
{
    bool has_read = false;
    take_new_streams(disk);
    for (Stream **link = &disk->streams; *link != NULL;) {
        Stream *stream = *link;
        if (stream->is_released) {
            *link = stream->next;
            stream_destroy(stream);
            continue;
        }
        Error fault;
        if (stream_has_room(stream)) {
            has_read = true;
            if (!stream_fill(stream, &fault)) {
                ring_buffer_write(disk->faults, &fault, 1);
            }
        }
        link = &stream->next;
    }
    return has_read;
}

void disk_work(Disk *disk)
{
    while (fill_streams_once(disk) && !disk->should_end) {
    }
}

static void *run(void *argument)
{
    Disk *disk = argument;
    os_thread_set_name(pthread_self(), "recinto-disk");
    while (!disk->should_end) {
        disk_work(disk);
        if (disk->streams == NULL) {
            sem_wait(&disk->wake);
        } else {
            os_semaphore_wait_within(&disk->wake, poll_seconds);
        }
    }
    return NULL;
}

bool disk_start_thread(Disk *disk, Error *error)
{
    const int error_code = pthread_create(&disk->thread, NULL, run, disk);
    disk->has_thread = error_code == 0;
    return disk->has_thread ||
           FAIL(error, "cannot start the disk thread: %s", strerror(error_code));
}

void disk_add(Disk *disk, Stream *stream)
{
    stream->next = disk->new_streams;
    while (!atomic_compare_exchange_weak(&disk->new_streams, &stream->next, stream)) {
    }
    sem_post(&disk->wake);
}

bool disk_take_fault(Disk *disk, Error *error)
{
    return ring_buffer_read(disk->faults, error);
}
