/* Linked into the sanitised programs. Page faults are much of a short run: the sanitiser maps each
 * large block and its shadow anew, and its check for leaks reads all of its own tables. So this
 * gives it huge pages for those, and its other pages in bulk. No address is given out twice, and it
 * checks all that it did. */
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

/* __sanitizer::internal_mmap() and internal_munmap(), which the linker is told to wrap. */
#define MAP_SYMBOL "_ZN11__sanitizer13internal_mmapEPvmiiiy"
#define UNMAP_SYMBOL "_ZN11__sanitizer15internal_munmapEPvm"
/* __sanitizer::internal_memset(), which may write to the shadow. */
#define FILL_SYMBOL "_ZN11__sanitizer15internal_memsetEPvim"

enum {
    PAGE_BYTES = 4096,
    HUGE_PAGE_BYTES = 2 << 20,
    /* Only what is touched counts, and rehearsing a score alone asks for 55 MiB. */
    POOL_BYTES = 1 << 30,
};

typedef void *Map(void *address, size_t bytes, int access, int flags, int file, uint64_t offset);
typedef size_t Unmap(void *address, size_t bytes);

/* Weak, as meson's own trial programs have no sanitiser. */
Map map_plainly __asm__("__real_" MAP_SYMBOL) __attribute__((weak));
Unmap unmap_plainly __asm__("__real_" UNMAP_SYMBOL) __attribute__((weak));
void *fill(void *address, int byte, size_t bytes) __asm__(FILL_SYMBOL) __attribute__((weak));
void find_shadow(size_t *shift, char **start) __asm__("__asan_get_shadow_mapping")
    __attribute__((weak));

Map map_sparingly __asm__("__wrap_" MAP_SYMBOL);
Unmap unmap_sparingly __asm__("__wrap_" UNMAP_SYMBOL);

/* The ends of the program's data that is zero at the start, as in end(3). */
extern char edata[], end[];

typedef struct {
    char *start;
    size_t bytes;
} Area;

static Area pool;
/* Empty until the sanitiser has set itself up. */
static Area pool_shadow;

static bool holds(Area area, const void *address, size_t bytes)
{
    const size_t place = (uintptr_t)address - (uintptr_t)area.start;
    return place < area.bytes && bytes <= area.bytes - place;
}

static void use_huge_pages(char *first, const char *last)
{
    first += PAGE_BYTES - 1 - ((uintptr_t)first + PAGE_BYTES - 1) % PAGE_BYTES;
    madvise(first, (size_t)(last - first), MADV_HUGEPAGE);
}

__attribute__((constructor)) static void prepare_pool_shadow(void)
{
    if (pool.start == NULL) {
        return;
    }
    size_t shift = 0;
    char *shadow = NULL;
    find_shadow(&shift, &shadow);
    pool_shadow = (Area){shadow + ((uintptr_t)pool.start >> shift), pool.bytes >> shift};
    use_huge_pages(pool_shadow.start - HUGE_PAGE_BYTES,
                   pool_shadow.start + pool_shadow.bytes + HUGE_PAGE_BYTES);
}

/* The heap has a region for each size of small block. The blocks lie in its first half, and the
 * check for leaks reads every one that is mapped. The addresses are those on x86-64. */
static bool is_for_small_blocks(const void *address)
{
    const uint64_t heap_start = 0x600000000000;
    const uint64_t heap_bytes = 0x40000000000;
    const uint64_t region_bytes = 0x1000000000;
    const uint64_t place = (uintptr_t)address - heap_start;
    return place < heap_bytes && place % region_bytes < region_bytes / 2;
}

/* NULL once it is used up. */
static void *take_from_pool(size_t bytes)
{
    static atomic_size_t used;
    /* The first call comes before there is a second thread. */
    if (pool.start == NULL) {
        pool.start = map_plainly(NULL, POOL_BYTES, PROT_READ | PROT_WRITE,
                                 MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        pool.bytes = POOL_BYTES;
        use_huge_pages(pool.start, pool.start + pool.bytes);
        use_huge_pages(edata, end);
    }
    const size_t rounded = (bytes + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES;
    const size_t start = atomic_fetch_add(&used, rounded);
    return start + rounded <= pool.bytes ? pool.start + start : NULL;
}

void *map_sparingly(void *address, size_t bytes, int access, int flags, int file, uint64_t offset)
{
    if (access != (PROT_READ | PROT_WRITE)) {
        return map_plainly(address, bytes, access, flags, file, offset);
    }
    /* The sanitiser clears a long stretch of shadow by mapping it anew. */
    if (holds(pool_shadow, address, bytes)) {
        return fill(address, 0, bytes);
    }
    if (is_for_small_blocks(address)) {
        return map_plainly(address, bytes, access, flags | MAP_POPULATE, file, offset);
    }
    const bool suits_pool =
        address == NULL && flags == (MAP_PRIVATE | MAP_ANONYMOUS) && bytes <= POOL_BYTES;
    void *block = suits_pool ? take_from_pool(bytes) : NULL;
    return block != NULL ? block : map_plainly(address, bytes, access, flags, file, offset);
}

/* A hole would break up a huge page, so what the sanitiser gives back as it sets itself up stays.
 * The program's own memory always goes. */
size_t unmap_sparingly(void *address, size_t bytes)
{
    const bool is_setting_up = pool_shadow.start == NULL;
    return is_setting_up && holds(pool, address, bytes) ? 0 : unmap_plainly(address, bytes);
}
