/* Preloaded into the daemon: while the file that SLOW_WORKER_FLAG names exists, the convolution
 * reverb's threads do not get out of their wait. */
#include <dlfcn.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    THREAD_NAME_SIZE = 16,
    NAP_MICROSECONDS = 1000,
};

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved */
int sem_wait(sem_t *semaphore)
{
    int (*real)(sem_t *) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "sem_wait");
    const int result = real(semaphore);

    char name[THREAD_NAME_SIZE] = "";
    const char *flag = getenv("SLOW_WORKER_FLAG");
    pthread_getname_np(pthread_self(), name, sizeof name);
    while (flag != NULL && strcmp(name, "recinto-tail") == 0 && access(flag, F_OK) == 0) {
        usleep(NAP_MICROSECONDS);
    }
    return result;
}
