#include "tests/support/allocation_failure.h"

#include <errno.h>
#include <link.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"

#ifdef __SANITIZE_ADDRESS__
#define REAL(name) __asm__("__interceptor_" #name)
#else
#define REAL(name) __asm__("__libc_" #name)
#endif
/* The replacement functions are called before the sanitiser is ready, so it must not check them. */
#define STANDS_FOR(name) __asm__(#name) __attribute__((no_sanitize_address, used))

void *real_malloc(size_t size) REAL(malloc);
void *real_calloc(size_t count, size_t size) REAL(calloc);
void *real_realloc(void *old, size_t size) REAL(realloc);
void *real_memalign(size_t alignment, size_t size) REAL(memalign);

typedef int ThreadStarter(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);

void *failing_malloc(size_t size) STANDS_FOR(malloc);
void *failing_calloc(size_t count, size_t size) STANDS_FOR(calloc);
void *failing_realloc(void *old, size_t size) STANDS_FOR(realloc);
void *failing_aligned_alloc(size_t alignment, size_t size) STANDS_FOR(aligned_alloc);
ThreadStarter real_pthread_create __asm__("__real_pthread_create");
ThreadStarter failing_pthread_create __asm__("__wrap_pthread_create");

static const char *const exempt_libraries[] = {"libfftw", "libsndfile", "libsoxr"};

static atomic_bool is_on;
static atomic_long successes_left;
/* A sanitiser allocates for a new thread before the thread reaches our code. Those allocations must
 * not fail. */
static _Thread_local bool is_our_thread;

/* qhull leaks one of its two tables if the allocation of the other fails. */
const char *known_leaks(void) __asm__("__lsan_default_suppressions");
const char *known_leaks(void)
{
    return "leak:qh_meminitbuffers";
}

static struct {
    uintptr_t start, end;
} exempt[COUNT_OF(exempt_libraries)];

static int find_exempt(struct dl_phdr_info *library, size_t size, void *unused)
{
    (void)size;
    (void)unused;
    for (size_t i = 0; i < COUNT_OF(exempt_libraries); i++) {
        if (strstr(library->dlpi_name, exempt_libraries[i]) == NULL) {
            continue;
        }
        exempt[i].start = library->dlpi_addr;
        for (size_t segment = 0; segment < library->dlpi_phnum; segment++) {
            const ElfW(Phdr) *header = &library->dlpi_phdr[segment];
            exempt[i].end =
                larger(exempt[i].end, library->dlpi_addr + header->p_vaddr + header->p_memsz);
        }
    }
    return 0;
}

void allocation_failure_begin(long successes)
{
    dl_iterate_phdr(find_exempt, NULL);
    is_our_thread = true;
    successes_left = successes;
    is_on = true;
}

bool allocation_failure_end(void)
{
    is_on = false;
    return successes_left < 0;
}

static bool is_exempt(const void *caller)
{
    for (size_t i = 0; i < COUNT_OF(exempt); i++) {
        if ((uintptr_t)caller >= exempt[i].start && (uintptr_t)caller < exempt[i].end) {
            return true;
        }
    }
    return false;
}

__attribute__((no_sanitize_address)) static bool must_fail(const void *caller)
{
    if (!is_on || !is_our_thread || successes_left < 0 || is_exempt(caller) ||
        successes_left-- != 0) {
        return false;
    }
    errno = ENOMEM;
    return true;
}

#define MUST_FAIL must_fail(__builtin_return_address(0))

void *failing_malloc(size_t size)
{
    return MUST_FAIL ? NULL : real_malloc(size);
}

void *failing_calloc(size_t count, size_t size)
{
    return MUST_FAIL ? NULL : real_calloc(count, size);
}

void *failing_realloc(void *old, size_t size)
{
    return MUST_FAIL ? NULL : real_realloc(old, size);
}

void *failing_aligned_alloc(size_t alignment, size_t size)
{
    return MUST_FAIL ? NULL : real_memalign(alignment, size);
}

typedef struct {
    void *(*run)(void *);
    void *argument;
} Start;

static void *start_thread(void *argument)
{
    const Start start = *(Start *)argument;
    free(argument);
    is_our_thread = true;
    return start.run(start.argument);
}

int failing_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                           void *(*run)(void *), void *argument)
{
    Start *start = MUST_FAIL ? NULL : real_malloc(sizeof *start);
    if (start == NULL) {
        return EAGAIN;
    }
    *start = (Start){run, argument};
    const int status = real_pthread_create(thread, attributes, start_thread, start);
    if (status != 0) {
        free(start);
    }
    return status;
}
