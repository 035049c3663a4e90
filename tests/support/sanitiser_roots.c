/* Linked into the sanitised programs. The check for leaks looks for pointers in all static data,
 * of which they have 11 MB. This leaves out the pages that were never written to, which can hold
 * none. A page left out wrongly could only raise a false alarm, and never hide a leak. */
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/syscall.h>
#include <unistd.h>

/* __lsan::ScanGlobalRange(), which the linker is told to wrap, and GetAllocatorGlobalRange(). */
#define SCAN_SYMBOL "_ZN6__lsan15ScanGlobalRangeEmmPN11__sanitizer18InternalMmapVectorImEE"
#define ALLOCATOR_SYMBOL "_ZN6__lsan23GetAllocatorGlobalRangeEPmS0_"

enum {
    PAGE_BYTES = 4096,
    /* Fewer are read sooner than asked about. */
    LEAST_PAGES = 64,
    MOST_PAGES = 16384,
};

typedef void Scan(uintptr_t start, uintptr_t end, void *found);

/* Weak, as meson's own trial programs have no sanitiser. */
Scan scan_plainly __asm__("__real_" SCAN_SYMBOL) __attribute__((weak));
void find_allocator(uintptr_t *start, uintptr_t *end) __asm__(ALLOCATOR_SYMBOL)
    __attribute__((weak));

Scan scan_written_pages __asm__("__wrap_" SCAN_SYMBOL);

/* By bare system calls: the sanitiser watches the usual ones, and has stopped every thread. */
static bool read_page_states(uint64_t *states, size_t first_page, size_t count)
{
    const long file = syscall(SYS_openat, AT_FDCWD, "/proc/self/pagemap", O_RDONLY);
    if (file < 0) {
        return false;
    }
    const size_t bytes = count * sizeof *states;
    const long result = syscall(SYS_pread64, file, states, bytes, first_page * sizeof *states);
    syscall(SYS_close, file);
    return result == (long)bytes;
}

/* The bits are in proc(5). */
static bool may_be_written(uint64_t state)
{
    const uint64_t present_or_swapped = UINT64_C(3) << 62U;
    const uint64_t as_in_its_file = UINT64_C(1) << 61U;
    return (state & present_or_swapped) != 0 && (state & as_in_its_file) == 0;
}

/* The allocator points to lost blocks too, so the sanitiser leaves it out. It does that only for a
 * range that holds the whole of it. */
static void scan_around_allocator(uintptr_t start, uintptr_t end, void *found)
{
    uintptr_t allocator_start = 0;
    uintptr_t allocator_end = 0;
    find_allocator(&allocator_start, &allocator_end);
    if (start < allocator_start) {
        scan_plainly(start, end < allocator_start ? end : allocator_start, found);
    }
    if (end > allocator_end) {
        scan_plainly(start > allocator_end ? start : allocator_end, end, found);
    }
}

void scan_written_pages(uintptr_t start, uintptr_t end, void *found)
{
    static uint64_t states[MOST_PAGES];
    const size_t first_page = start / PAGE_BYTES;
    const size_t count = (end + PAGE_BYTES - 1) / PAGE_BYTES - first_page;
    if (count < LEAST_PAGES || count > MOST_PAGES || getpagesize() != PAGE_BYTES ||
        !read_page_states(states, first_page, count)) {
        scan_plainly(start, end, found);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const uintptr_t page = (first_page + i) * PAGE_BYTES;
        if (may_be_written(states[i])) {
            scan_around_allocator(i == 0 ? start : page, i == count - 1 ? end : page + PAGE_BYTES,
                                  found);
        }
    }
}
