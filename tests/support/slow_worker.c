/* This library is preloaded into the daemon to stall its worker threads. While the file that
 * SLOW_WORKER_FLAG names exists, the convolution reverb's threads do not return from their wait,
 * and disk access stalls for playback and recording. */
#include <dlfcn.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    THREAD_NAME_SIZE = 16,
    POLL_MICROSECONDS = 1000,
};

static void stall(const char *thread)
{
    char name[THREAD_NAME_SIZE] = "";
    const char *flag = getenv("SLOW_WORKER_FLAG");
    pthread_getname_np(pthread_self(), name, sizeof name);
    while (flag != NULL && strcmp(name, thread) == 0 && access(flag, F_OK) == 0) {
        usleep(POLL_MICROSECONDS);
    }
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc uses reserved names */
int sem_wait(sem_t *semaphore)
{
    int (*real)(sem_t *) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "sem_wait");
    const int result = real(semaphore);
    stall("recinto-tail");
    return result;
}

ssize_t read(int descriptor, void *data, size_t size)
{
    ssize_t (*real)(int, void *, size_t) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "read");
    stall("recinto-disk");
    return real(descriptor, data, size);
}

ssize_t write(int descriptor, const void *data, size_t size)
{
    ssize_t (*real)(int, const void *, size_t) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "write");
    stall("recinto-record");
    return real(descriptor, data, size);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
