/* Linked into the sanitised programs. Page faults are a third of a short run: the sanitiser maps
 * each large block anew, and its check for leaks reads all of its own tables. So this gives it huge
 * pages for both. No address is given out twice, and it checks all that it did. */
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

/* __sanitizer::internal_mmap(), which the linker is told to wrap. */
#define MAP_SYMBOL "_ZN11__sanitizer13internal_mmapEPvmiiiy"

enum {
    PAGE_BYTES = 4096,
    POOL_BYTES = 64 << 20,
};

typedef void *Map(void *address, size_t bytes, int access, int flags, int file, uint64_t offset);

/* Weak, as meson's own trial programs have no sanitiser. */
Map map_plainly __asm__("__real_" MAP_SYMBOL) __attribute__((weak));
Map map_from_pool __asm__("__wrap_" MAP_SYMBOL);

/* The ends of the program's data that is zero at the start, as in end(3). */
extern char edata[], end[];

static void use_huge_pages(char *first, const char *last)
{
    first += PAGE_BYTES - 1 - ((uintptr_t)first + PAGE_BYTES - 1) % PAGE_BYTES;
    madvise(first, (size_t)(last - first), MADV_HUGEPAGE);
}

void *map_from_pool(void *address, size_t bytes, int access, int flags, int file, uint64_t offset)
{
    static char *pool;
    static atomic_size_t used;
    if (address != NULL || access != (PROT_READ | PROT_WRITE) ||
        flags != (MAP_PRIVATE | MAP_ANONYMOUS) || bytes > POOL_BYTES) {
        return map_plainly(address, bytes, access, flags, file, offset);
    }
    /* The first call comes before there is a second thread. */
    if (pool == NULL) {
        pool = map_plainly(NULL, POOL_BYTES, access, flags, file, offset);
        use_huge_pages(pool, pool + POOL_BYTES);
        use_huge_pages(edata, end);
    }
    const size_t rounded = (bytes + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES;
    const size_t start = atomic_fetch_add(&used, rounded);
    if (start + rounded > POOL_BYTES) {
        return map_plainly(address, bytes, access, flags, file, offset);
    }
    return pool + start;
}
