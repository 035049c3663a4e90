#include "daemon/jack/memory_lock.h"

#include <link.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "base/bounds.h"

/* With the program itself they take 5 MiB, and an ordinary user may lock 8. The pages that it needs
 * of libc and libjack are in use all the time. */
static const char *const audio_libraries[] = {"/libm.so", "/libfftw3f.so"};

static bool has_audio_code(const char *file_path)
{
    bool has_some = file_path[0] == '\0'; /* the program */
    for (size_t i = 0; i < COUNT_OF(audio_libraries); i++) {
        has_some |= strstr(file_path, audio_libraries[i]) != NULL;
    }
    return has_some;
}

static int lock_if_audio_code(struct dl_phdr_info *object, size_t size, void *context)
{
    (void)size;
    (void)context;
    for (size_t i = 0; has_audio_code(object->dlpi_name) && i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD) {
            /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers */
            mlock((const void *)(object->dlpi_addr + segment->p_vaddr), segment->p_filesz);
        }
    }
    return 0;
}

/* With CAP_IPC_LOCK the limit does not count, which shows in being able to lock a byte more. */
static bool has_no_limit(void)
{
    struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
    if (setrlimit(RLIMIT_MEMLOCK, &limit) == 0) {
        return true;
    }
    getrlimit(RLIMIT_MEMLOCK, &limit);
    const size_t size = limit.rlim_cur + 1;
    void *trial = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_LOCKED, -1, 0);
    return trial != MAP_FAILED && munmap(trial, size) == 0;
}

/* Under a limit, locking everything would make a later allocation fail. Pages are locked only once
 * they are used, or each thread would have all of its stack. */
bool memory_lock(void)
{
    const bool is_locked = has_no_limit() && mlockall(MCL_CURRENT | MCL_FUTURE | MCL_ONFAULT) == 0;
    dl_iterate_phdr(lock_if_audio_code, NULL);
    return is_locked;
}
