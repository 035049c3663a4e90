/* A scene and similar structs have room for the largest show, and most of their memory is never
 * touched. But AddressSanitizer marks every byte of a block when it is allocated and freed, which
 * would take nine tenths of a run. So the linker redirects the allocations here, and these few
 * sizes are mapped in huge pages with inaccessible memory on both sides. A buffer overflow, a use
 * after free() and a leak still stop the run. */
#include <sys/mman.h>

#include "config/show/dry_run.h"
#include "tests/fuzz/support/harness.h"

enum {
    HUGE_PAGE_BYTES = 2 * MEBIBYTE,
    /* Each block gets its own slot of address space, and the slots are used in turn. */
    SLOT_BYTES = 128 * MEBIBYTE,
    SLOT_COUNT = 16,
};

static const size_t large_sizes[] = {sizeof(Scene), sizeof(Outbox), sizeof(DryRunScene),
                                     sizeof(Venue), sizeof(StoredDecoder)};

void *plain_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *plain_allocate(size_t count, size_t size) __asm__("__real_memory_allocate");
void plain_free(void *block) __asm__("__real_free");
void *guarded_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *guarded_allocate(size_t count, size_t size) __asm__("__wrap_memory_allocate");
void guarded_free(void *block) __asm__("__wrap_free");

static char *slots;
static bool is_taken[SLOT_COUNT];

static bool is_large(size_t count, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(large_sizes) && count == 1; i++) {
        if (size == large_sizes[i]) {
            return true;
        }
    }
    return false;
}

static char *reserve(void *address, size_t bytes)
{
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    char *area = mmap(address, bytes, PROT_NONE, flags | (address != NULL ? MAP_FIXED : 0), -1, 0);
    REQUIRE(area != MAP_FAILED);
    return area;
}

static size_t take_slot(void)
{
    static size_t last = 0;
    for (size_t tried = 0; tried < SLOT_COUNT; tried++) {
        last = (last + 1) % SLOT_COUNT;
        if (!is_taken[last]) {
            is_taken[last] = true;
            return last;
        }
    }
    fuzz_fail("scenes or other large blocks have been leaked");
}

static void *map_block(size_t size)
{
    if (slots == NULL) {
        slots = reserve(NULL, (size_t)SLOT_COUNT * SLOT_BYTES + HUGE_PAGE_BYTES);
        slots += HUGE_PAGE_BYTES - (uintptr_t)slots % HUGE_PAGE_BYTES;
    }
    const size_t bytes = (size / HUGE_PAGE_BYTES + 1) * HUGE_PAGE_BYTES;
    REQUIRE(bytes < SLOT_BYTES);
    char *start = slots + take_slot() * SLOT_BYTES;
    REQUIRE(mprotect(start, bytes, PROT_READ | PROT_WRITE) == 0);
    madvise(start, bytes, MADV_HUGEPAGE);
    return start + bytes - size;
}

void *guarded_calloc(size_t count, size_t size)
{
    return is_large(count, size) ? map_block(size) : plain_calloc(count, size);
}

void *guarded_allocate(size_t count, size_t size)
{
    return is_large(count, size) ? map_block(size) : plain_allocate(count, size);
}

void guarded_free(void *block)
{
    const size_t slot = ((uintptr_t)block - (uintptr_t)slots) / SLOT_BYTES;
    if (slots == NULL || slot >= SLOT_COUNT) {
        plain_free(block);
        return;
    }
    REQUIRE(is_taken[slot]);
    is_taken[slot] = false;
    reserve(slots + slot * SLOT_BYTES, SLOT_BYTES);
}
