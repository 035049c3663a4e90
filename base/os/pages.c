#include "base/os/pages.h"

#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

void *os_pages_allocate(size_t bytes)
{
    void *pages = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return pages != MAP_FAILED ? pages : NULL;
}

void os_pages_release(void *pages, size_t bytes)
{
    munmap(pages, bytes);
}

size_t os_mapped_bytes(void)
{
    FILE *sizes = fopen("/proc/self/statm", "r");
    if (sizes == NULL) {
        return 0;
    }
    char line[32];
    const double pages = fgets(line, sizeof line, sizes) != NULL ? strtod(line, NULL) : 0;
    fclose(sizes);
    return (size_t)pages * (size_t)sysconf(_SC_PAGESIZE);
}

/* Returns true if the process may lock any amount of memory. With CAP_IPC_LOCK the limit does not
 * apply, so this also tries to lock one byte more than the limit. */
static bool has_no_limit(void)
{
    struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
    if (setrlimit(RLIMIT_MEMLOCK, &limit) == 0) {
        return true;
    }
    getrlimit(RLIMIT_MEMLOCK, &limit);
    const size_t size = limit.rlim_cur + 1;
    void *probe = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_LOCKED, -1, 0);
    return probe != MAP_FAILED && munmap(probe, size) == 0;
}

/* Without MCL_ONFAULT, each thread would get its whole stack at once. */
bool os_lock_all_pages(void)
{
    return has_no_limit() && mlockall(MCL_CURRENT | MCL_FUTURE | MCL_ONFAULT) == 0;
}

static int lock_if_listed(struct dl_phdr_info *object, size_t size, void *libraries)
{
    (void)size;
    /* The program itself has no name here. */
    bool is_listed = object->dlpi_name[0] == '\0';
    for (const char *const *name = libraries; *name != NULL; name++) {
        is_listed |= strstr(object->dlpi_name, *name) != NULL;
    }
    for (size_t i = 0; is_listed && i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD) {
            /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers */
            mlock((const void *)(object->dlpi_addr + segment->p_vaddr), segment->p_filesz);
        }
    }
    return 0;
}

void os_lock_code_pages(const char *const *libraries)
{
    dl_iterate_phdr(lock_if_listed, (void *)libraries);
}
