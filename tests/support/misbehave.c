/* Commits a fault on purpose, to show that a sanitised build finds it. Usage: misbehave FAULT */
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* These are volatile, so that the compiler neither removes a fault nor warns of it. */
static char *volatile block;
static volatile size_t block_bytes = 24;
static volatile int integer = INT_MAX;
static volatile double huge = 1e30;

static void *write_integer(void *unused)
{
    integer = 0;
    return unused;
}

static void race(void)
{
    pthread_t thread;
    if (pthread_create(&thread, NULL, write_integer, NULL) == 0) {
        write_integer(NULL);
        pthread_join(thread, NULL);
    }
}

int main(int count, char **arguments)
{
    if (count != 2) {
        return EXIT_FAILURE;
    }
    const char *fault = arguments[1];
    /* The leak has several blocks, because a stale copy of one address may stay on the stack. */
    for (int i = strcmp(fault, "leak") == 0 ? 8 : 1; i > 0; i--) {
        block = malloc(block_bytes);
    }
    if (strcmp(fault, "buffer-overflow") == 0) {
        block[block_bytes] = 1;
    } else if (strcmp(fault, "use-after-free") == 0) {
        free(block);
        block[block_bytes / 2] = 1; // NOLINT(clang-analyzer-unix.Malloc): that is the fault
    } else if (strcmp(fault, "integer-overflow") == 0) {
        integer++;
    } else if (strcmp(fault, "cast-overflow") == 0) {
        integer = (int)huge;
    } else if (strcmp(fault, "race") == 0) {
        race();
    }
    return EXIT_SUCCESS;
}
